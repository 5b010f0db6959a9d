//! Reciprocal condition numbers: one estimator, over the inverse that a matrix's factors supply. This is LAPACK's
//! xGECON and its seven siblings.

mod band_lower;
mod hager;
mod inverse;
mod pivot_bound;
mod triangle_norm;
mod vector_norms;

pub use band_lower::{BandLower, Exchanges};
pub use hager::work_len;

use crate::scalar::{Element, Real, Wide};
use crate::simd::Simd;
use crate::solve::{PivotExponents, Solver, check_pivots};
use crate::view::{Op, View};
use crate::{Norm, Trans};
use hager::Probes;
use inverse::{Factor, Inverse};
use num_traits::{One, Zero};

/// A matrix, as the estimators are given it. `anorm` is its norm, and is not negative.
#[derive(Clone, Copy)]
pub enum Factored<'a, T, R> {
    Triangle(View<'a, T>),
    Cholesky { factor: View<'a, T>, anorm: R },
    Lu { lower: View<'a, T>, upper: View<'a, T>, anorm: R },
    BandLu { lower: BandLower<'a, T>, upper: View<'a, T>, anorm: R },
}

impl<'a, T, R: Copy> Factored<'a, T, R> {
    /// The factor that holds the pivots.
    pub fn pivoted(&self) -> &View<'a, T> {
        match self {
            Self::Triangle(a)
            | Self::Cholesky { factor: a, .. }
            | Self::Lu { upper: a, .. }
            | Self::BandLu { upper: a, .. } => a,
        }
    }

    /// How many of its factors have those pivots.
    fn factors_with_pivots(&self) -> i32 {
        if matches!(self, Self::Cholesky { .. }) { 2 } else { 1 }
    }

    pub fn anorm(&self) -> Option<R> {
        match *self {
            Self::Triangle(_) => None,
            Self::Cholesky { anorm, .. } | Self::Lu { anorm, .. } | Self::BandLu { anorm, .. } => Some(anorm),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Estimate<R> {
    pub rcond: R,
    /// The inverse's norm came out as zero, or `rcond` is not finite.
    pub is_meaningless: bool,
    pub has_subnormal_pivot: bool,
}

impl<R> Estimate<R> {
    /// One that needed no estimating.
    pub fn exactly(rcond: R) -> Self {
        Self { rcond, is_meaningless: false, has_subnormal_pivot: false }
    }
}

/// Estimates `1 / (norm(A) norm(inverse(A)))`. `work` has [`work_len`] entries.
pub fn rcond<T: Solver, S: Simd<T::Part>>(
    simd: S,
    matrix: &Factored<T, T::Part>,
    norm: Norm,
    work: &mut [T],
) -> Estimate<T::Part> {
    match *matrix {
        _ if matrix.pivoted().n() == 0 => Estimate::exactly(One::one()),
        // Unlike xGECON, the others give 0 for factors that are not finite, whatever ANORM is.
        Factored::Lu { anorm, .. } if anorm.is_nan() => Estimate::exactly(anorm),
        _ => estimate(simd, matrix, norm, work).unwrap_or(Estimate::exactly(Zero::zero())),
    }
}

/// `None` if a pivot or the norm is zero, or if anything but a NaN ANORM is not finite.
#[inline(always)]
fn estimate<T: Solver, S: Simd<T::Part>>(
    simd: S,
    matrix: &Factored<T, T::Part>,
    norm: Norm,
    work: &mut [T],
) -> Option<Estimate<T::Part>> {
    let pivots = pivot_exponents(matrix.pivoted())?;
    let anorm = match matrix.anorm() {
        None => triangle_norm::norm(simd.short(), matrix.pivoted(), norm, work)?,
        Some(anorm) if anorm.is_nan() => Wide::split(One::one(), 0),
        Some(anorm) => (anorm.is_finite() && !anorm.is_zero()).then(|| Wide::split(anorm, 0))?,
    };
    // The pivots count toward the matrix's size too, because a caller who wants only the inverse's norm passes any ANORM.
    let size = anorm.exponent.max(matrix.factors_with_pivots() * pivots.largest);
    // The infinity norm is the 1-norm of the adjoint.
    let inverse = if norm == Norm::One { inverse_of(matrix) } else { inverse_of(matrix).adjoint() };
    let probes = &mut Probes::new(simd, &inverse, size.into(), work);
    let mut inverse_norm = hager::one_norm(probes)?;
    let twice = Wide { exponent: inverse_norm.exponent + 1, ..inverse_norm };
    if let Some(bound) = pivot_bound::exceeding(simd.short(), matrix, norm, pivots, twice) {
        let probed = probes.apply_unit_vector(bound.probe)?;
        inverse_norm = if probed.exceeds(bound.norm) { probed } else { bound.norm };
    }

    let rcond = match matrix.anorm() {
        _ if inverse_norm.value.is_zero() => Zero::zero(),
        Some(anorm) if anorm.is_nan() => anorm,
        _ => inverse_norm.reciprocal_over(anorm),
    };
    Some(Estimate {
        rcond,
        is_meaningless: inverse_norm.value.is_zero() || !rcond.is_finite(),
        has_subnormal_pivot: pivots.least == -T::Part::MAX_EXPONENT,
    })
}

fn inverse_of<'a, T: Element>(matrix: &Factored<'a, T, T::Part>) -> Inverse<'a, T> {
    let triangle = Factor::triangle;
    match *matrix {
        Factored::Triangle(a) => Inverse::of(triangle(a), None),
        // U^H U, or L L^H.
        Factored::Cholesky { factor, .. } if factor.is_upper() => {
            Inverse::of(triangle(factor).adjoint(), Some(triangle(factor)))
        }
        Factored::Cholesky { factor, .. } => Inverse::of(triangle(factor), Some(triangle(factor).adjoint())),
        // The row exchanges of a full matrix change neither norm.
        Factored::Lu { lower, upper, .. } => Inverse::of(triangle(lower), Some(triangle(upper))).leaving_image(),
        Factored::BandLu { lower, upper, .. } if lower.is_identity() => Inverse::of(triangle(upper), None),
        Factored::BandLu { lower, upper, .. } => Inverse::of(Factor::band_lower(lower), Some(triangle(upper))),
    }
}

/// `None` if any pivot is zero or not finite: in a solve an infinite one would hide.
fn pivot_exponents<T: Element>(a: &View<T>) -> Option<PivotExponents> {
    let pivots = PivotExponents::of(a, 0..a.n());
    let has_zero = || check_pivots(&Op { stored: *a, trans: Trans::No }, 0).is_err();
    (pivots.are_normal::<T>() || pivots.largest <= T::Part::MAX_EXPONENT && !has_zero()).then_some(pivots)
}
