//! Scaling by powers of two, which is exact short of underflow.

use super::status::Status;
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real, pow2_factors};

/// Takes a finite `x`, the solution times `2^exponent`, to the largest scale, at most 1, at which
/// no part exceeds `BIG`.
#[inline(always)]
pub fn settle<T: Element>(x: &mut [T], exponent: i64) -> Status {
    let settled = match ceil_log2_of_largest(bytemuck::cast_slice::<T, T::Part>(x)) {
        Some(largest) => (exponent + i64::from(T::Part::BIG_EXPONENT - largest)).min(0),
        None => 0,
    };
    shift(x, settled - exponent);
    Status::Solved { exponent: settled }
}

/// The least `e` with every `|part| <= 2^e`, or `None` if all are zero.
#[inline(always)]
fn ceil_log2_of_largest<R: Real>(parts: &[R]) -> Option<i32> {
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

/// Multiplies `x` by `2^bits`. An Inf or NaN stays one or the other.
#[inline(always)]
pub fn shift<T: Element>(x: &mut [T], bits: i64) {
    let parts = bytemuck::cast_slice_mut::<T, T::Part>(x);
    let widest = i64::from(T::Part::MAX_EXPONENT - 1);
    if bits.abs() > widest && bits > -3 * widest {
        let [first, second, third] = pow2_factors(bits);
        for part in parts {
            *part = *part * first * second * third;
        }
    } else if bits != 0 {
        let factor = T::Part::pow2(bits.max(-3 * widest) as i32);
        for part in parts {
            *part = *part * factor;
        }
    }
}
