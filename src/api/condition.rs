//! Estimates of reciprocal condition numbers.

use super::{Error, Scalar, Triangular};
use crate::estimate::{self, BandLower, Exchanges, Factored};
use crate::routines;
use crate::view::View;
use crate::{Diag, Norm, Uplo};

impl<T: Scalar> Triangular<'_, T> {
    /// Estimates `1 / (norm(A) norm(inverse(A)))`, as LAPACK's `xTRCON`, `xTPCON` and `xTBCON` do.
    ///
    /// The estimate is never below the true value, but for rounding, and is usually within a factor
    /// of 3. It does not depend on the scale of the matrix. It is 0 if the matrix is singular or
    /// holds an Inf or NaN. Like the other estimates, it allocates at most `3 n` entries.
    ///
    /// ```
    /// use latrs::{Diag, Norm, Triangular, Uplo};
    ///
    /// let tiny = Triangular::packed(Uplo::Upper, Diag::NonUnit, 2, &[1e-307, 0.0, 1e-307])?;
    /// let rcond: f64 = tiny.rcond(Norm::One);
    /// assert!((rcond - 1.0).abs() < 1e-15);
    /// # Ok::<(), latrs::Error>(())
    /// ```
    pub fn rcond(&self, norm: Norm) -> T::Real {
        rcond(Factored::Triangle(self.0), norm)
    }

    /// The same for the matrix that has this Cholesky factor: `U^H U` if it is upper triangular, and
    /// `L L^H` if lower. `anorm` is that matrix's 1-norm. This is `xPOCON`, `xPPCON` and `xPBCON`.
    ///
    /// # Errors
    /// If `anorm` is negative.
    pub fn cholesky_rcond(&self, anorm: T::Real) -> Result<T::Real, Error> {
        checked_rcond(Factored::Cholesky { factor: self.0, anorm }, Norm::One)
    }
}

/// Borrowed LU factors of an `n` by `n` matrix, as LAPACK's `xGETRF` or `xGBTRF` leaves them.
///
/// ```
/// use latrs::{Lu, Norm};
///
/// // [4 2; 2 3] is [1 0; 0.5 1] [4 2; 0 2]. Its 1-norm is 6, and its inverse's is 0.75.
/// let rcond: f64 = Lu::full(2, &[4.0, 0.5, 2.0, 2.0], 2)?.rcond(Norm::One, 6.0)?;
/// assert!((rcond - 1.0 / 4.5).abs() < 1e-15);
/// # Ok::<(), latrs::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Lu<'a, T> {
    lower: View<'a, T>,
    upper: View<'a, T>,
    band_pivots: Option<&'a [i32]>,
}

impl<'a, T: Scalar> Lu<'a, T> {
    /// Full storage: `U` on and above the diagonal, and the unit `L` below it. The row exchanges are
    /// not needed.
    ///
    /// # Errors
    /// If `lda < n`, or `data` ends before entry `(n - 1, n - 1)`.
    pub fn full(n: usize, data: &'a [T], lda: usize) -> Result<Self, Error> {
        let lower = Triangular::full(Uplo::Lower, Diag::Unit, n, data, lda)?.0;
        Ok(Self { lower, upper: Triangular::full(Uplo::Upper, Diag::NonUnit, n, data, lda)?.0, band_pivots: None })
    }

    /// The factors of a band with `kl` subdiagonals and `ku` superdiagonals: entry `(i, j)` of either
    /// is `data[kl + ku + i - j + j * ldab]`. `pivots` is LAPACK's `IPIV`, which counts rows from 1.
    ///
    /// # Errors
    /// If `ldab <= 2 kl + ku`, `data` ends before entry `(n - 1, n - 1)`, `pivots` does not have `n`
    /// entries, or one of them is outside the band.
    pub fn band(n: usize, kl: usize, ku: usize, data: &'a [T], ldab: usize, pivots: &'a [i32]) -> Result<Self, Error> {
        let above = kl.saturating_add(ku);
        if ldab <= above.saturating_add(kl) {
            return Err(Error::LeadingDimension { needed: above.saturating_add(kl).saturating_add(1), found: ldab });
        }
        let upper = Triangular::band(Uplo::Upper, Diag::NonUnit, n, above, data, ldab)?.0;
        let lower = Triangular::band(Uplo::Lower, Diag::Unit, n, kl, data.get(above..).unwrap_or(&[]), ldab)?.0;
        if pivots.len() != n {
            return Err(Error::VectorLength { needed: n, found: pivots.len() });
        }
        let is_within = |j: usize| usize::try_from(pivots[j]).is_ok_and(|row| j < row && row <= lower.rows(j).end);
        match (0..n).find(|&j| !is_within(j)) {
            Some(index) => Err(Error::Pivot { index }),
            None => Ok(Self { lower, upper, band_pivots: Some(pivots) }),
        }
    }

    /// As [`Triangular::rcond`], for the matrix that was factored. `anorm` is its norm of that kind.
    /// This is LAPACK's `xGECON` and `xGBCON`.
    ///
    /// # Errors
    /// If `anorm` is negative.
    pub fn rcond(&self, norm: Norm, anorm: T::Real) -> Result<T::Real, Error> {
        let &Self { lower, upper, band_pivots } = self;
        let matrix = match band_pivots.map(Exchanges::I32) {
            Some(exchanges) => Factored::BandLu { lower: BandLower { multipliers: lower, exchanges }, upper, anorm },
            None => Factored::Lu { lower, upper, anorm },
        };
        checked_rcond(matrix, norm)
    }
}

fn checked_rcond<T: Scalar>(matrix: Factored<T, T::Real>, norm: Norm) -> Result<T::Real, Error> {
    if matrix.anorm().is_some_and(T::latrs_is_negative) { Err(Error::NegativeNorm) } else { Ok(rcond(matrix, norm)) }
}

fn rcond<T: Scalar>(matrix: Factored<T, T::Real>, norm: Norm) -> T::Real {
    let mut work = alloc::vec![T::zeroed(); estimate::work_len::<T, T::Real>(matrix.pivoted().n())];
    routines::rcond(&matrix, norm, &mut work).rcond
}
