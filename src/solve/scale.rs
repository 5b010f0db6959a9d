//! Scaling by powers of two, which is exact short of underflow.

use super::limits::{floor, underflows};
use super::status::Status;
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};

/// Takes a finite `x`, the solution times `2^exponent`, to the largest scale, at most 1, at which
/// no part exceeds `BIG`.
#[inline(always)]
pub fn settle<T: Element>(x: &mut [T], exponent: i64) -> Status {
    let settled = settled_exponent::<T::Part>(ceil_log2_of_largest(x), exponent);
    Shift::new(exponent, settled).apply(x);
    Status::Solved { exponent: settled }
}

/// That scale's exponent, from the [`ceil_log2_of_largest`] of `x`.
#[inline(always)]
pub fn settled_exponent<R: Real>(largest: Option<i32>, exponent: i64) -> i64 {
    largest.map_or(0, |largest| (exponent + i64::from(R::BIG_EXPONENT - largest)).min(0))
}

/// The least `e` with every `|part| <= 2^e`, or `None` if all are zero.
#[inline(always)]
pub fn ceil_log2_of_largest<R: Real>(x: &[impl Element<Part = R>]) -> Option<i32> {
    let parts: &[R] = bytemuck::cast_slice(x);
    // The exponent fields narrow the answer to two values, in loops that vectorise.
    let field = largest_magnitude(parts);
    if field > -R::MAX_EXPONENT {
        let exceeds = parts.iter().fold(false, |any, part| any | (part.abs() > R::pow2(field)));
        return Some(field + i32::from(exceeds));
    }
    let largest = parts.iter().fold(R::zero(), |largest, part| largest.larger(part.abs()));
    let (fraction, exponent) = largest.split();
    (!largest.is_zero()).then(|| exponent - i32::from(fraction == R::pow2(-1)))
}

/// A change of scale. Where the new one is returned as 0, a part that would land under the [`floor`] becomes zero
/// first, since a product that is subnormal costs an Intel core as much as a hundred others.
#[derive(Clone, Copy)]
pub struct Shift<R> {
    /// Smaller parts become zero.
    pub least: R,
    /// Normal numbers. What two of them cannot take down has become zero.
    pub factors: [R; 2],
}

impl<R: Real> Shift<R> {
    /// From a scale of `2^from` to one of `2^to`.
    #[inline(always)]
    pub fn new(from: i64, to: i64) -> Self {
        let widest = R::MAX_EXPONENT - 1;
        let bits = (to - from).clamp((-2 * widest).into(), (2 * widest).into()) as i32;
        let first = bits.clamp(-widest, widest);
        let drops = bits < 0 && underflows::<R>(to);
        let least = if drops { R::pow2((floor::<R>() - bits).min(R::MAX_EXPONENT + 1)) } else { R::zero() };
        Self { least, factors: [R::pow2(first), R::pow2(bits - first)] }
    }

    /// An Inf or NaN stays what it is.
    #[inline(always)]
    pub fn apply<T: Element<Part = R>>(self, x: &mut [T]) {
        let ([first, second], parts) = (self.factors, bytemuck::cast_slice_mut::<T, R>(x));
        if !self.is_one_product() {
            for part in parts {
                *part = if part.abs() < self.least { R::zero() } else { *part } * first * second;
            }
        } else if first != R::one() {
            parts.iter_mut().for_each(|part| *part = *part * first);
        }
    }

    /// Most are, while SCALE may be positive and the steps are short.
    #[inline(always)]
    pub fn is_one_product(self) -> bool {
        self.least.is_zero() && self.factors[1] == R::one()
    }
}
