//! Division by a pivot, which for complex numbers is LAPACK's xLADIV. A reciprocal would overflow for tiny pivots, so none is formed.

use super::{Element, Fusion, Instructions, Real};
use num_traits::Zero;

/// `t / pivot`: accurate wherever the quotient is representable, and never finite when `t` is
/// not, or when the pivot is zero or NaN.
///
/// An infinite complex pivot counts as a NaN. The reference's complex estimators give up on one, and their RCOND = 0 is the
/// user's only warning.
#[inline(always)]
pub fn divide<T: Element>(t: T, pivot: T, fusion: Fusion) -> T {
    let (a, b) = t.parts();
    let (c, d) = pivot.parts();
    if d.is_zero() {
        // `c - c` is zero, or NaN for an infinite `c`. A test would slow every complex division.
        #[allow(clippy::eq_op, reason = "see above")]
        let c = if T::COMPLEX { c + (c - c) } else { c };
        return T::from_parts(a / c, b / c);
    }
    // (a + b i) / (c + d i) = ((a c + b d) + (b c - a d) i) / (c^2 + d^2)
    let square = c.times_plus(c, d * d, fusion);
    let re = a.times_plus(c, b * d, fusion);
    let im = b.times_plus(c, -(a * d), fusion);
    if in_safe_range(square) && in_safe_range(re) & in_safe_range(im) {
        T::from_parts(re / square, im / square)
    } else if in_safe_range(square) && t.is_zero() {
        // The next unknown need not wait for a division.
        T::from_parts(re, im)
    } else {
        divide_extreme(t, pivot)
    }
}

/// Whether a sum of two products is finite, and so large that an underflow in either of them
/// is below its rounding error.
#[inline(always)]
fn in_safe_range<R: Real>(sum: R) -> bool {
    (sum.abs() >= R::pow2(-R::BIG_EXPONENT)) & sum.is_finite()
}

/// The same formula with each exponent held apart as an integer, so that nothing leaves the
/// range before the last step.
#[cold]
#[inline(never)]
fn divide_extreme<T: Element>(t: T, pivot: T) -> T {
    let (a, b) = t.parts();
    let (c, d) = pivot.parts();
    if !(t.is_finite() && pivot.is_finite()) {
        return T::nan();
    }
    // A part of the numerator is often just zero. Operands that are far from both ends of the range then need no more.
    let is_moderate = |part: T::Part| part.is_zero() || part.binary_exponent().abs() < T::Part::BIG_EXPONENT / 4;
    if [a, b, c, d].into_iter().all(is_moderate) {
        let square = c * c + d * d;
        return T::from_parts((a * c + b * d) / square, (b * c - a * d) / square);
    }
    let (square, square_exponent) = sum_of_products([c, c], [d, d]);
    let quotient = |(sum, exponent): (T::Part, i32)| (sum / square).times_pow2(exponent - square_exponent);
    T::from_parts(quotient(sum_of_products([a, c], [b, d])), quotient(sum_of_products([b, c], [-a, d])))
}

/// The sum as `(m, e)`, meaning `m 2^e`, with `|m| < 2`.
fn sum_of_products<R: Real>(first: [R; 2], second: [R; 2]) -> (R, i32) {
    let product = |[x, y]: [R; 2]| {
        let (x, x_exponent) = x.split();
        let (y, y_exponent) = y.split();
        // A zero term must not set the common exponent.
        (x * y, if (x * y).is_zero() { 2 * R::MIN_EXPONENT } else { x_exponent + y_exponent })
    };
    let (p, p_exponent) = product(first);
    let (q, q_exponent) = product(second);
    let exponent = p_exponent.max(q_exponent);
    (p.times_pow2(p_exponent - exponent) + q.times_pow2(q_exponent - exponent), exponent)
}
