//! A checked view of a matrix, and the solves on it.

use super::{Error, Outcome, Scalar};
use crate::routines;
use crate::solve::Norms;
use crate::view::{Columns, Op, Storage, View};
use crate::{Diag, Trans, Uplo};

/// A borrowed `n` by `n` triangular matrix, stored column by column as LAPACK stores it.
///
/// Only the triangle or band is read. The rest of the slice may hold anything.
#[derive(Clone, Copy, Debug)]
pub struct Triangular<'a, T>(pub(super) View<'a, T>);

impl<'a, T: Scalar> Triangular<'a, T> {
    /// Full storage: entry `(i, j)` is `data[i + j * lda]`.
    ///
    /// # Errors
    /// If `lda < n`, or `data` ends before entry `(n - 1, n - 1)`.
    pub fn full(uplo: Uplo, diag: Diag, n: usize, data: &'a [T], lda: usize) -> Result<Self, Error> {
        check_leading_dimension(n, lda)?;
        Self::new(uplo, diag, n, data, Storage::Full { lda })
    }

    /// Packed storage: the columns of the triangle, diagonal included, one after another.
    ///
    /// # Errors
    /// If `data` has fewer than `n (n + 1) / 2` entries.
    pub fn packed(uplo: Uplo, diag: Diag, n: usize, data: &'a [T]) -> Result<Self, Error> {
        Self::new(uplo, diag, n, data, Storage::Packed)
    }

    /// Band storage with `kd` off-diagonals: entry `(i, j)` is `data[kd + i - j + j * ldab]` for an
    /// upper matrix, and `data[i - j + j * ldab]` for a lower one. `kd` may exceed `n`.
    ///
    /// # Errors
    /// If `ldab <= kd`, or `data` ends before entry `(n - 1, n - 1)`.
    pub fn band(uplo: Uplo, diag: Diag, n: usize, kd: usize, data: &'a [T], ldab: usize) -> Result<Self, Error> {
        if ldab <= kd {
            return Err(Error::LeadingDimension { needed: kd.saturating_add(1), found: ldab });
        }
        Self::new(uplo, diag, n, data, Storage::Band { kd, ldab })
    }

    fn new(uplo: Uplo, diag: Diag, n: usize, data: &'a [T], storage: Storage) -> Result<Self, Error> {
        View::new(data, storage, uplo, diag, n)
            .map(Self)
            .map_err(|needed| Error::TooShort { needed, found: data.len() })
    }

    /// Solves `op(A) x = scale b`. `x` holds `b` on entry. Allocates nothing.
    ///
    /// # Errors
    /// If `x` does not have `n` entries.
    pub fn solve(&self, trans: Trans, x: &mut [T]) -> Result<Outcome, Error> {
        self.check_vector(x.len())?;
        Ok(Outcome::of(routines::solve_one(&Op { stored: self.0, trans }, x, Norms::NONE)))
    }

    /// Solves for `outcomes.len()` right-hand sides, each with a scale of its own. Entry `i` of
    /// the `j`-th is `x[i + j * ldx]`.
    ///
    /// Full storage is solved in blocks, with a workspace of up to 128 columns of `x`. Other
    /// storage is solved a column at a time, as is any with too few columns, or without that memory.
    ///
    /// # Errors
    /// If `ldx < n`, or `x` ends before the last right-hand side does.
    pub fn solve_many(&self, trans: Trans, x: &mut [T], ldx: usize, outcomes: &mut [Outcome]) -> Result<(), Error> {
        check_leading_dimension(self.0.n(), ldx)?;
        let found = x.len();
        let mut x =
            Columns::new(x, self.0.n(), outcomes.len(), ldx).map_err(|needed| Error::TooShort { needed, found })?;
        routines::solve_many(&Op { stored: self.0, trans }, &mut x, &mut [], &mut |j, status, _| {
            outcomes[j] = Outcome::of(status)
        });
        Ok(())
    }

    /// LAPACK's `CNORM`: for each column, the sum of `|re| + |im|` over its off-diagonal entries.
    /// The solves do not need it.
    ///
    /// # Errors
    /// If `norms` does not have `n` entries.
    pub fn column_norms(&self, norms: &mut [T::Real]) -> Result<(), Error> {
        self.check_vector(norms.len())?;
        routines::solve_many(&Op { stored: self.0, trans: Trans::No }, &mut Columns::none(), norms, &mut |_, _, _| {});
        Ok(())
    }

    fn check_vector(&self, found: usize) -> Result<(), Error> {
        let needed = self.0.n();
        if found == needed { Ok(()) } else { Err(Error::VectorLength { needed, found }) }
    }
}

pub(super) fn check_leading_dimension(needed: usize, found: usize) -> Result<(), Error> {
    if found >= needed { Ok(()) } else { Err(Error::LeadingDimension { needed, found }) }
}
