//! The eigenvectors of a Schur form.

use super::triangular::check_leading_dimension;
use super::{Error, Scalar, Schur};
use crate::eigenvectors::{self, Request, Wanted};
use crate::routines;
use crate::view::Columns;

impl<T: Scalar> Schur<'_, T> {
    /// Fills the `n` by `n` matrix `v` with the eigenvectors of `op(A)`, as LAPACK's `xTREVC3` does. Entry `(i, j)` is
    /// `v[i + j * ldv]`. With [`Trans::ConjugateTranspose`](crate::Trans) they are the left eigenvectors of `A`.
    ///
    /// Column `j` belongs to the `j`-th diagonal entry, and its largest entry has `|re| + |im| = 1`. A real 2 by 2 block
    /// must be in standard form, with equal diagonal entries and off-diagonal ones of opposite sign. Its two columns are
    /// the real and the imaginary part of one vector: that for the eigenvalue of `A` whose imaginary part is positive,
    /// or with `ConjugateTranspose` for its conjugate. An Inf or NaN in `A` fills the vectors that depend on it with NaN.
    ///
    /// It allocates room for up to 128 vectors. Without that memory it still completes.
    ///
    /// ```
    /// use latrs::{Schur, Trans};
    ///
    /// // A = [1 1; 0 2], column by column. Its eigenvectors are (1, 0) and (1, 1).
    /// let a = Schur::new(Trans::No, 2, &[1.0, 0.0, 1.0, 2.0], 2)?;
    /// let mut v = [0.0; 4];
    /// a.eigenvectors(&mut v, 2)?;
    /// assert_eq!(v, [1.0, 0.0, 1.0, 1.0]);
    ///
    /// // Those of Q A Q^H, for a Q that exchanges the two rows.
    /// let mut q = [0.0, 1.0, 1.0, 0.0];
    /// a.back_transformed_eigenvectors(&mut q, 2)?;
    /// assert_eq!(q, [0.0, 1.0, 1.0, 1.0]);
    /// # Ok::<(), latrs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `ldv < n`, or `v` ends before its last column does.
    pub fn eigenvectors(&self, v: &mut [T], ldv: usize) -> Result<(), Error> {
        self.fill(Wanted::All, v, ldv)
    }

    /// Overwrites the Schur vectors `q` with `Q` times the [`eigenvectors`](Self::eigenvectors), each normalised after
    /// that product. If `A` is the Schur form of `Q A Q^H`, these are that matrix's eigenvectors.
    ///
    /// It allocates room for one complex vector, and for up to 256 more if that can be had.
    ///
    /// # Errors
    /// If `ldq < n`, or `q` ends before its last column does.
    pub fn back_transformed_eigenvectors(&self, q: &mut [T], ldq: usize) -> Result<(), Error> {
        self.fill(Wanted::BackTransformed, q, ldq)
    }

    fn fill(&self, wanted: Wanted, v: &mut [T], ldv: usize) -> Result<(), Error> {
        let n = self.form.n();
        let found = v.len();
        check_leading_dimension(n, ldv)?;
        let mut v = Columns::new(v, n, n, ldv).map_err(|needed| Error::TooShort { needed, found })?;
        let mut work = alloc::vec![T::zeroed(); eigenvectors::work_len::<T, T::Real>(n, wanted)];
        routines::eigenvectors(&Request { form: self.form, trans: self.trans, wanted }, &mut v, &mut work);
        Ok(())
    }
}
