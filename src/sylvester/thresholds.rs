//! The largest entry of A and B, and the thresholds that follow from it.

use super::side::Side;
use crate::kernel::largest_entry;
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, vectorized};
use crate::small::scalar_solver::smin_beside;
use crate::small::vector_solver::PivotRange;

/// Within this many bits of overflow, the vector solver's sums of entries could leave the range.
const OVERFLOW_MARGIN: i32 = 8;

#[derive(Clone, Copy)]
pub struct Thresholds<R> {
    /// The binary exponent of the largest entry's modulus.
    pub largest_exponent: i32,
    /// A pivot that is no larger is replaced by this.
    pub smin: R,
    /// Its safe pivot is SMIN. Its prescaling takes that to at least `1 / BIG`, so that a pivot's reciprocal is finite, and
    /// keeps a sum of a few entries from overflowing.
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
            largest = Wide { value: largest_scaled_modulus(simd.short(), [a, b], exponent)?, exponent };
        }
        let one_over_big = R::pow2(-R::BIG_EXPONENT);
        let smin = if largest.value.is_zero() { one_over_big } else { smin_beside(largest) };
        let largest_exponent = largest.binary_exponent();
        let prescale_exponent = match largest_exponent {
            _ if smin < one_over_big => half_range,
            exponent if exponent >= R::MAX_EXPONENT - OVERFLOW_MARGIN => -2 * OVERFLOW_MARGIN,
            _ => 0,
        };
        let prescale = R::pow2(prescale_exponent);
        let safe_pivot = smin * prescale;
        // There the lanes outside a tile, whose pivots are made up, could have one that is not safe.
        let replacement = if largest_exponent >= R::MAX_EXPONENT - OVERFLOW_MARGIN { R::NAN } else { safe_pivot };
        let normalizer = R::pow2(-(largest_exponent + prescale_exponent).max(-R::BIG_EXPONENT));
        Some(Self { largest_exponent, smin, range: PivotRange { prescale, safe_pivot, replacement, normalizer } })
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
