//! Reciprocal condition numbers: one estimator, over the inverse that a matrix's factors supply.

mod eliminations;
mod hager;
mod inverse;
mod measure;
mod triangle_norm;

pub use eliminations::{Eliminations, Pivots};
pub use hager::work_len;

use crate::Norm;
use crate::guard::with_default_mode;
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Dispatch, Job, Simd};
use crate::solve::{Solver, arch_for};
use crate::view::View;
use core::ops::RangeInclusive;
use inverse::{Factor, Inverse};
use num_traits::{One, Zero};

/// A matrix, as the estimators are given it. `anorm` is its norm, and is not negative.
#[derive(Clone, Copy)]
pub enum Form<'a, T: Element> {
    Triangle(View<'a, T>),
    Cholesky { factor: View<'a, T>, anorm: T::Part },
    Lu { lower: View<'a, T>, upper: View<'a, T>, anorm: T::Part },
    BandLu { lower: Eliminations<'a, T>, upper: View<'a, T>, anorm: T::Part },
}

#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "capi"), allow(dead_code))]
pub struct Estimate<R> {
    pub rcond: R,
    /// The inverse's norm came out as zero, or `rcond` is not finite.
    pub is_meaningless: bool,
    pub has_subnormal_pivot: bool,
}

impl<R> Estimate<R> {
    /// One that the arguments alone decide.
    pub fn plain(rcond: R) -> Self {
        Self { rcond, is_meaningless: false, has_subnormal_pivot: false }
    }
}

/// Estimates `1 / (norm(A) norm(inverse(A)))`. `work` has [`work_len`] entries.
pub fn rcond<T: Solver>(form: &Form<T>, norm: Norm, work: &mut [T]) -> Estimate<T::Part> {
    with_default_mode(|| unguarded(form, norm, work))
}

#[inline(never)]
fn unguarded<T: Solver>(form: &Form<T>, norm: Norm, work: &mut [T]) -> Estimate<T::Part> {
    T::Part::dispatch(arch_for(form.pivoted()), Request { form, norm, work })
}

impl<'a, T: Element> Form<'a, T> {
    /// The factor that holds the pivots.
    pub fn pivoted(&self) -> &View<'a, T> {
        match self {
            Self::Triangle(a)
            | Self::Cholesky { factor: a, .. }
            | Self::Lu { upper: a, .. }
            | Self::BandLu { upper: a, .. } => a,
        }
    }

    pub fn anorm(&self) -> Option<T::Part> {
        match *self {
            Self::Triangle(_) => None,
            Self::Cholesky { anorm, .. } | Self::Lu { anorm, .. } | Self::BandLu { anorm, .. } => Some(anorm),
        }
    }

    fn inverse(&self) -> Inverse<'a, T> {
        let plain = Factor::triangle;
        match *self {
            Self::Triangle(a) => Inverse::of(plain(a), None),
            Self::Cholesky { factor, .. } if factor.is_upper() => {
                Inverse::of(plain(factor).adjoint(), Some(plain(factor)))
            }
            Self::Cholesky { factor, .. } => Inverse::of(plain(factor), Some(plain(factor).adjoint())),
            // The row exchanges of a full matrix change neither norm.
            Self::Lu { lower, upper, .. } => Inverse::of(plain(lower), Some(plain(upper))).leaving_image(),
            Self::BandLu { lower, upper, .. } if lower.are_none() => Inverse::of(plain(upper), None),
            Self::BandLu { lower, upper, .. } => Inverse::of(Factor::eliminations(lower), Some(plain(upper))),
        }
    }
}

struct Request<'a, T: Element> {
    form: &'a Form<'a, T>,
    norm: Norm,
    work: &'a mut [T],
}

impl<T: Solver> Job<T::Part> for Request<'_, T> {
    type Output = Estimate<T::Part>;

    fn run<S: Simd<T::Part>>(self, simd: S) -> Self::Output {
        let Self { form, norm, work } = self;
        let (a, plain) = (form.pivoted(), Estimate::plain);
        if a.n() == 0 {
            return plain(One::one());
        }
        if let Form::Lu { anorm, .. } = *form
            && anorm.is_nan()
        {
            return plain(anorm);
        }
        let Some(pivots) = pivot_magnitudes(a) else { return plain(Zero::zero()) };
        let anorm = match form.anorm() {
            None => triangle_norm::norm(simd, a, norm, work),
            // Unlike xGECON, the others give 0 for factors that are not finite, whatever ANORM is.
            Some(anorm) if anorm.is_nan() => Some(Wide::split(One::one(), 0)),
            Some(anorm) => (anorm.is_finite() && !anorm.is_zero()).then(|| Wide::split(anorm, 0)),
        };
        let Some(anorm) = anorm else { return plain(Zero::zero()) };
        // The infinity norm is the 1-norm of the adjoint.
        let inverse = if norm == Norm::One { form.inverse() } else { form.inverse().adjoint() };
        // The pivots count too, because a caller who wants only the inverse's norm passes any ANORM.
        let of_pivots = i64::from(*pivots.end()) * if matches!(form, Form::Cholesky { .. }) { 2 } else { 1 };
        let Some(inverse_norm) = hager::one_norm(simd, &inverse, i64::from(anorm.exponent).max(of_pivots), work) else {
            return plain(Zero::zero());
        };
        let rcond = match form.anorm() {
            _ if inverse_norm.value.is_zero() => Zero::zero(),
            Some(anorm) if anorm.is_nan() => anorm,
            _ => inverse_norm.reciprocal_over(anorm),
        };
        Estimate {
            rcond,
            is_meaningless: inverse_norm.value.is_zero() || !rcond.is_finite(),
            has_subnormal_pivot: *pivots.start() == -T::Part::MAX_EXPONENT,
        }
    }
}

/// `None` if any pivot is zero or not finite. In a solve an infinite one would hide.
fn pivot_magnitudes<T: Element>(a: &View<T>) -> Option<RangeInclusive<i32>> {
    let (mut least, mut largest, mut has_zero) = (i32::MAX, i32::MIN, false);
    for j in 0..a.n() {
        let Some(pivot) = a.pivot(j) else { return Some(0..=0) };
        (least, largest) = (least.min(pivot.magnitude()), largest.max(pivot.magnitude()));
        has_zero |= pivot.vanishes();
    }
    (!has_zero && largest <= T::Part::MAX_EXPONENT).then_some(least..=largest)
}
