//! A system of order 2 in each vector lane, with no care for the range. This is the usual case of LAPACK's xLALN2.

use super::coefficient::Coefficient;
use crate::scalar::Real;
use crate::simd::Simd;

/// Overwrites `x`, which holds `c`, with the solution of `matrix x = c` in each lane. Any overflow shows in it. Returns a
/// lower bound on both pivots of complete pivoting, or a NaN.
///
/// The rows are exchanged where `|m00 m11| < |m01 m10|`. No scaling of a row or a column changes that choice, and it
/// keeps `|L| |U| <= 3 |M|`. So each equation's residual is small beside its own terms. Partial pivoting would take the
/// tiny diagonal entry of `[1e-7 1e7; -1e-7 1e-7]`, and lose every digit.
#[inline(always)]
pub fn solve<R: Real, S: Simd<R>, C: Coefficient<R, S>>(
    simd: S,
    [first, second]: [[C; 2]; 2],
    x: &mut [S::Vector; 2],
) -> S::Vector {
    let [m00, m01, m10, m11] = [first[0].size(simd), first[1].size(simd), second[0].size(simd), second[1].size(simd)];
    // Both sides are divided by m00, since the two products could overflow or underflow together.
    let crossed = simd.mul(simd.div(m01, m00), m10);
    let top = [C::pick(simd, m11, crossed, second[0], first[0]), C::pick(simd, m11, crossed, second[1], first[1])];
    let bottom = [C::pick(simd, m11, crossed, first[0], second[0]), C::pick(simd, m11, crossed, first[1], second[1])];
    let top_sum = simd.pick(m11, crossed, x[1], x[0]);
    let bottom_sum = simd.pick(m11, crossed, x[0], x[1]);

    // | top0           | | 1  ratio | | x0 |   | top_sum    |
    // | bottom0  pivot | |    1     | | x1 | = | bottom_sum |
    //
    // In this form, Crout's, a result that underflows is never divided by a small `top0` afterwards.
    let ratio = top[1].over(simd, top[0]);
    let pivot = bottom[1].minus_product(simd, bottom[0], ratio);
    let partial = top[0].divide(simd, top_sum);
    x[1] = pivot.divide(simd, bottom[0].subtract_times(simd, bottom_sum, partial));
    x[0] = ratio.subtract_times(simd, partial, x[1]);

    // Complete pivoting's second pivot is the determinant over the largest entry, and its first at least half of that.
    // The rest of the factor 8 is for rounding, and for sizes that are not moduli.
    let size = simd.add(simd.add(m00, m10), simd.add(m01, m11));
    simd.mul(simd.mul(simd.div(top[0].size(simd), size), pivot.size(simd)), simd.splat(R::pow2(-3)))
}
