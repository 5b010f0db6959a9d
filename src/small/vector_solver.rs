//! One small system in each vector lane, with partial pivoting and no care for the range.
//!
//! A real lane holds a system of order 4. Each of its blocks may also be lower triangular, and so stand for two blocks
//! of order 1. A complex lane holds a system of order 1.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::Cell;
use super::blocks::Block;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use bytemuck::cast_slice;

/// A [`Cell`] in each lane, with a vector for each *plane*: a real cell's four entries by rows, or a complex entry's
/// two parts and then two vectors that are not used.
pub type Planes<T, S> = [<S as Simd<<T as Element>::Part>>::Vector; 4];

#[inline(always)]
pub const fn plane_count<T: Element>() -> usize {
    4 / T::PARTS
}

/// Overwrites `x`, which holds `c`, with the solution of `a x + x b = c` in each lane. Any overflow shows in it.
/// Unlike the scalar solver's, this `b` is not transposed.
///
/// Returns a lower bound on every pivot that complete pivoting would meet, or a NaN. A lane's solution can be trusted
/// only if that exceeds both SMIN and `1 / BIG`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: Planes<T, S>,
    b: Planes<T, S>,
    x: &mut Planes<T, S>,
) -> S::Vector {
    if T::COMPLEX { solve_complex::<T::Part, S>(simd, a, b, x) } else { solve_real::<T::Part, S>(simd, a, b, x) }
}

/// Overwrites `x`, which holds `c`, with the solution of the real system `matrix x = c` in each lane. Returns what
/// [`solve`] does.
#[inline(always)]
pub fn solve_order_2<R: Real, S: Simd<R>>(simd: S, matrix: [[S::Vector; 2]; 2], x: &mut [S::Vector; 2]) -> S::Vector {
    let [first, second] = [[matrix[0][0], matrix[0][1], x[0]], [matrix[1][0], matrix[1][1], x[1]]];
    let [own, other] = [simd.abs(first[0]), simd.abs(second[0])];
    let mut top = first;
    let mut bottom = second;
    for j in 0..3 {
        top[j] = simd.pick(own, other, second[j], first[j]);
        bottom[j] = simd.pick(own, other, first[j], second[j]);
    }
    let multiplier = simd.div(bottom[0], top[0]);
    let pivot = simd.minus_product(bottom[1], multiplier, top[1]);
    x[1] = simd.div(simd.minus_product(bottom[2], multiplier, top[2]), pivot);
    x[0] = simd.div(simd.minus_product(top[2], top[1], x[1]), top[0]);

    // Complete pivoting's second pivot is the determinant over the largest entry, and its first at least half of that.
    // The rest of the margin is for rounding.
    let size = simd.add(simd.add(own, other), simd.add(simd.abs(first[1]), simd.abs(second[1])));
    simd.mul(simd.abs(simd.mul(simd.div(top[0], size), pivot)), simd.splat(R::pow2(-3)))
}

/// The solution of one real `a x + x b^T = c`, unless a pivot may be as small as `safe_pivot`. The blocks' orders are
/// `M` and `N`, which are not both 1.
#[inline(always)]
pub fn solve_one<T: Element, S: Simd<T::Part>, const M: usize, const N: usize>(
    simd: S,
    a: &Block<T>,
    b: &Block<T>,
    c: Cell<T>,
    safe_pivot: T::Part,
) -> Option<Cell<T>> {
    let mut x = splat::<T, S>(simd, c);
    let least = if M == N {
        let [[b00, b01], [b10, b11]] = b.entries;
        solve::<T, S>(simd, splat::<T, S>(simd, a.entries), splat::<T, S>(simd, [[b00, b10], [b01, b11]]), &mut x)
    } else {
        // The block of order 1 is a multiple of the identity, so the matrix is the sum of the two.
        let sum = |i: usize, j: usize| a.entries[i][j].plus(b.entries[i][j]);
        let [m00, m01, m10, m11] = splat::<T, S>(simd, [[sum(0, 0), sum(0, 1)], [sum(1, 0), sum(1, 1)]]);
        let second = if M == 2 { 2 } else { 1 };
        let mut pair = [x[0], x[second]];
        let least = solve_order_2::<T::Part, S>(simd, [[m00, m01], [m10, m11]], &mut pair);
        [x[0], x[second]] = pair;
        least
    };
    let first_lane = |vector: S::Vector| cast_slice::<_, T::Part>(&[vector])[0];
    let entry = |plane: usize| T::from_real(first_lane(x[plane]));
    if safe_pivot < first_lane(least) { Some([[entry(0), entry(1)], [entry(2), entry(3)]]) } else { None }
}

#[inline(always)]
fn splat<T: Element, S: Simd<T::Part>>(simd: S, [[x00, x01], [x10, x11]]: Cell<T>) -> Planes<T, S> {
    [simd.splat(x00.parts().0), simd.splat(x01.parts().0), simd.splat(x10.parts().0), simd.splat(x11.parts().0)]
}

/// With `p = a + b` and `v = p / (|re p| + |im p|)`, this is `x = (c / (p conj(v))) conj(v)`, where `p conj(v)` is real.
/// No square is formed, and the division comes first, so that a subnormal `c` loses nothing.
#[inline(always)]
fn solve_complex<R: Real, S: Simd<R>>(
    simd: S,
    a: [S::Vector; 4],
    b: [S::Vector; 4],
    x: &mut [S::Vector; 4],
) -> S::Vector {
    let re = simd.add(a[0], b[0]);
    let im = simd.add(a[1], b[1]);
    let size = simd.add(simd.abs(re), simd.abs(im));
    let v_re = simd.div(re, size);
    let v_im = simd.div(im, size);
    let divisor = simd.mul_add(re, v_re, simd.mul(im, v_im));
    let quotient_re = simd.div(x[0], divisor);
    let quotient_im = simd.div(x[1], divisor);
    x[0] = simd.mul_add(quotient_re, v_re, simd.mul(quotient_im, v_im));
    x[1] = simd.minus_product(simd.mul(quotient_im, v_re), quotient_re, v_im);
    size
}

/// The unknowns go in reverse, with the right-hand side as a fifth column:
///
/// ```text
///   x11       x10       x01       x00
/// | a11+b11   b01       a10       0        | c11 |
/// | b10       a11+b00   0         a10      | c10 |
/// | a01       0         a00+b11   b01      | c01 |
/// | 0         a01       b10       a00+b00  | c00 |
/// ```
///
/// If `a` is triangular, `a01` is zero and the matrix is block upper triangular. Pivoting then never takes an equation
/// of row 1 of `x` to solve for row 0, which comes first, and so no rounding error flows backward. To the same end, a
/// lane whose `b` is triangular solves the transposed equation `b^T x^T + x^T a^T = c^T`.
#[inline(always)]
fn solve_real<R: Real, S: Simd<R>>(simd: S, a: [S::Vector; 4], b: [S::Vector; 4], x: &mut [S::Vector; 4]) -> S::Vector {
    let zero = simd.splat(R::zero());
    let b10_size = simd.abs(b[2]);
    let [a01, b10] = swap_where_zero::<R, S>(simd, b10_size, [a[1], b[2]]);
    let [a10, b01] = swap_where_zero::<R, S>(simd, b10_size, [a[2], b[1]]);
    let [pivot10, pivot01] = swap_where_zero::<R, S>(simd, b10_size, [simd.add(a[3], b[0]), simd.add(a[0], b[3])]);
    let [c10, c01] = swap_where_zero::<R, S>(simd, b10_size, [x[2], x[1]]);
    let mut rows = [
        [simd.add(a[3], b[3]), b01, a10, zero, x[3]],
        [b10, pivot10, zero, a10, c10],
        [a01, zero, pivot01, b01, c01],
        [zero, a01, b10, simd.add(a[0], b[0]), x[0]],
    ];

    // The matrix is a diagonal and two permuted ones, so this bounds its largest singular value.
    let mut size = simd.abs(rows[0][0]);
    for k in 1..4 {
        size = simd.larger(size, simd.abs(rows[k][k]));
    }
    size = simd.add(size, simd.larger(simd.abs(a[1]), simd.abs(a[2])));
    size = simd.add(size, simd.larger(simd.abs(b[1]), simd.abs(b[2])));

    eliminate::<R, S, 0, 2>(simd, &mut rows);
    eliminate::<R, S, 1, 3>(simd, &mut rows);
    eliminate::<R, S, 2, 3>(simd, &mut rows);
    for k in (0..4).rev() {
        x[3 - k] = simd.div(rows[k][4], rows[k][k]);
        for i in 0..k {
            rows[i][4] = simd.minus_product(rows[i][4], rows[i][k], x[3 - k]);
        }
    }
    [x[2], x[1]] = swap_where_zero::<R, S>(simd, b10_size, [x[2], x[1]]);

    // The least singular value is at least the determinant over the cube of the largest, and no pivot of complete
    // pivoting is under a quarter of it. The rest of the margin is for rounding.
    let reciprocal = simd.div(simd.splat(R::one()), size);
    let mut least = simd.splat(R::pow2(-3));
    for k in 0..3 {
        least = simd.mul(least, simd.mul(rows[k][k], reciprocal));
    }
    least = simd.abs(simd.mul(least, rows[3][3]));
    // A subnormal pivot's reciprocal may make the next one infinite. This turns that into a NaN.
    simd.mul_add(least, zero, least)
}

/// Step `K` of elimination with partial pivoting. Column `K` is zero below row `LAST`.
#[inline(always)]
fn eliminate<R: Real, S: Simd<R>, const K: usize, const LAST: usize>(simd: S, rows: &mut [[S::Vector; 5]; 4]) {
    for i in K + 1..LAST + 1 {
        let own = simd.abs(rows[K][K]);
        let other = simd.abs(rows[i][K]);
        for j in K..5 {
            let [upper, lower] = [rows[K][j], rows[i][j]];
            rows[K][j] = simd.pick(own, other, lower, upper);
            rows[i][j] = simd.pick(own, other, upper, lower);
        }
    }
    let reciprocal = simd.div(simd.splat(R::one()), rows[K][K]);
    for i in K + 1..LAST + 1 {
        let multiplier = simd.mul(rows[i][K], reciprocal);
        for j in K + 1..5 {
            rows[i][j] = simd.minus_product(rows[i][j], multiplier, rows[K][j]);
        }
    }
}

/// The pair, exchanged in the lanes where `size` is zero.
#[inline(always)]
fn swap_where_zero<R: Real, S: Simd<R>>(simd: S, size: S::Vector, [first, second]: [S::Vector; 2]) -> [S::Vector; 2] {
    let zero = simd.splat(R::zero());
    [simd.pick(zero, size, first, second), simd.pick(zero, size, second, first)]
}
