//! The largest entry of A and B, and the thresholds that follow from it.

use super::side::Side;
use crate::kernel::largest_entry;
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::small::scalar_solver::smin_beside;
use crate::small::vector_solver::PivotRange;

#[derive(Clone, Copy)]
pub struct Thresholds<R> {
    /// The binary exponent of the largest entry's modulus.
    pub largest_exponent: i32,
    /// A pivot that is no larger is replaced by this.
    pub smin: R,
    /// Its safe pivot is at least SMIN, and at least `1 / BIG`, so that a pivot's reciprocal is finite. It is infinite if
    /// a sum of a few entries could overflow.
    pub range: PivotRange<R>,
}

impl<R: Real> Thresholds<R> {
    /// `None` if A or B holds an Inf or NaN.
    #[inline(always)]
    pub fn new<T: Element<Part = R>, S: Simd<R>>(simd: S, a: &Side<T>, b: &Side<T>) -> Option<Self> {
        let half_range = R::MAX_EXPONENT / 2;
        let mut largest = Wide::new(largest_entry::<T, S, true>(simd, &[a.form, b.form], R::one())?);
        // A complex entry's square may have left the range.
        if T::COMPLEX && (!largest.value.is_finite() || largest.binary_exponent() < R::FRACTION_BITS - half_range) {
            let exponent = if largest.value.is_finite() { R::MIN_EXPONENT + half_range } else { half_range + 3 };
            largest = Wide { value: largest_scaled_modulus(simd.narrow(), [a, b], exponent)?, exponent };
        }
        let one_over_big = R::pow2(-R::BIG_EXPONENT);
        let smin = if largest.value.is_zero() { one_over_big } else { smin_beside(largest) };
        let is_near_overflow = largest.binary_exponent() >= R::MAX_EXPONENT - 8;
        let safe_pivot = if is_near_overflow { R::pow2(R::MAX_EXPONENT + 1) } else { smin.larger(one_over_big) };
        let largest_exponent = largest.binary_exponent();
        let normalizer = R::pow2(-largest_exponent.clamp(-R::BIG_EXPONENT, R::MAX_EXPONENT - 1));
        Some(Self { largest_exponent, smin, range: PivotRange { safe_pivot, normalizer } })
    }

    /// An entry of X with `|re| + |im|` under two to this power cannot overflow in a product with an entry of A or B,
    /// whose modulus is under `2^(largest_exponent + 1)`.
    #[inline(always)]
    pub fn safe_exponent(&self) -> i32 {
        R::MAX_EXPONENT - 2 - self.largest_exponent.clamp(0, R::MAX_EXPONENT)
    }
}

#[cold]
#[inline(never)]
fn largest_scaled_modulus<T: Element, S: Simd<T::Part>>(
    simd: S,
    sides: [&Side<T>; 2],
    exponent: i32,
) -> Option<T::Part> {
    vectorized!(simd, || largest_entry::<T, S, true>(simd, &sides.map(|side| side.form), Real::pow2(-exponent)))
}
