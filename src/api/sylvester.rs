//! The Sylvester equation.

use super::triangular::check_leading_dimension;
use super::{Error, Scalar};
use crate::routines;
use crate::scaling::Status;
use crate::sylvester::{Equation, Scaling};
use crate::view::{Columns, SchurView};
use crate::{Sign, Trans};

/// `op(A)` for a borrowed `n` by `n` Schur form, as LAPACK's `xGEES` leaves it.
///
/// That is upper triangular. A real one also has a 2 by 2 block wherever its subdiagonal is not zero, which need not
/// be in standard form. Nothing further down is read.
#[derive(Clone, Copy, Debug)]
pub struct Schur<'a, T> {
    pub(super) form: SchurView<'a, T>,
    pub(super) trans: Trans,
}

/// What [`Schur::solve_sylvester`] left in `x`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use = "x may be scaled, or solve a perturbed equation"]
#[non_exhaustive]
pub struct SylvesterOutcome {
    /// `x` is the solution times `2^exponent`. It is 0 whenever the solution is representable, and beside a NaN.
    /// Otherwise it is the largest that keeps every part of `x` within 2^970 (2^103 in single precision).
    pub exponent: i64,
    /// `op(A)` and `∓op(B)` have eigenvalues so close that a pivot was replaced. This is LAPACK's `INFO = 1`.
    /// As there, it is also set for a badly scaled 2 by 2 block, which is solved all the same, and for an Inf in `A` or `B`.
    pub perturbed: bool,
    /// The input held an Inf or NaN, and `x` is all NaN.
    pub non_finite: bool,
}

impl<'a, T: Scalar> Schur<'a, T> {
    /// Entry `(i, j)` of `A` is `data[i + j * lda]`.
    ///
    /// # Errors
    /// If `lda < n`, or `data` ends before entry `(n - 1, n - 1)`.
    pub fn new(trans: Trans, n: usize, data: &'a [T], lda: usize) -> Result<Self, Error> {
        check_leading_dimension(n, lda)?;
        let form = SchurView::new(data, n, lda).map_err(|needed| Error::TooShort { needed, found: data.len() })?;
        Ok(Self { form, trans })
    }

    /// Solves `op(A) X ± X op(B) = 2^exponent C`, as LAPACK's `xTRSYL` does. `x` holds `C` on entry, with entry
    /// `(i, j)` at `x[i + j * ldx]`. An Inf or NaN in the input fills it with NaN.
    ///
    /// The workspace is proportional to the sum of the two orders. Without that memory the solve still completes.
    ///
    /// ```
    /// use latrs::{Schur, Sign, Trans};
    ///
    /// // A = [0 1; -1 0] is one block, with eigenvalues ±i. B = [2].
    /// let a = Schur::new(Trans::No, 2, &[0.0, -1.0, 1.0, 0.0], 2)?;
    /// let b = Schur::new(Trans::No, 1, &[2.0], 1)?;
    /// let mut x = [4.0, 3.0];
    /// let outcome = a.solve_sylvester(Sign::Plus, &b, &mut x, 2)?;
    /// assert_eq!((x, outcome.exponent, outcome.perturbed), ([1.0, 2.0], 0, false));
    /// # Ok::<(), latrs::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `ldx` is less than the order of `A`, or `x` ends before its last column does.
    pub fn solve_sylvester(
        &self,
        sign: Sign,
        b: &Schur<T>,
        x: &mut [T],
        ldx: usize,
    ) -> Result<SylvesterOutcome, Error> {
        let m = self.form.n();
        let n = b.form.n();
        let found = x.len();
        check_leading_dimension(m, ldx)?;
        let mut x = Columns::new(x, m, n, ldx).map_err(|needed| Error::TooShort { needed, found })?;
        let equation = Equation { a: self.form, trans_a: self.trans, sign, b: b.form, trans_b: b.trans };
        let solution = routines::solve_sylvester(&equation, &mut x, Scaling::Least);
        let exponent = if let Status::Solved { exponent } = solution.status { exponent } else { 0 };
        Ok(SylvesterOutcome {
            exponent,
            perturbed: solution.is_perturbed,
            non_finite: solution.status == Status::NonFinite,
        })
    }
}
