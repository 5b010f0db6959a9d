//! One small system in each vector lane, with partial pivoting and no care for the range.
//!
//! A real lane holds a system of order 4. Each of its blocks may also be lower triangular, and so stand for two blocks
//! of order 1. A complex lane holds a system of order 1.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::Cell;
use super::blocks::Block;
use super::lanes::{Coefficient, RealLanes};
use crate::scalar::{Element, Real, divide};
use crate::simd::Simd;
use bytemuck::cast_slice;
use num_traits::Zero;

pub use super::lanes::ComplexLanes;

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

/// Overwrites `x`, which holds `c`, with the solution of `(a - shift) x = c` in each lane, for a block `a` of order `M`.
/// Any overflow shows in it.
///
/// For order 1 a pivot under `smin` is replaced, and the result is the pivot's size. For order 2 a lane can be trusted
/// only where the result is positive.
#[inline(always)]
pub fn solve_shifted<T: Element, S: Simd<T::Part>, const M: usize>(
    simd: S,
    a: &Block<T>,
    shift: ComplexLanes<S::Vector>,
    smin: S::Vector,
    x: &mut [S::Vector; 2],
) -> S::Vector {
    let zero = simd.splat(Zero::zero());
    let real = |entry: T| ComplexLanes { re: simd.splat(entry.parts().0), im: zero };
    let shifted = |entry: T| {
        let (re, im) = entry.parts();
        ComplexLanes { re: simd.sub(simd.splat(re), shift.re), im: simd.sub(simd.splat_pair(-im, im), shift.im) }
    };
    if M == 1 {
        let pivot = shifted(a.entries[0][0]);
        let size = Coefficient::<T::Part, S>::size(pivot, simd);
        let pivot = Coefficient::<T::Part, S>::pick(simd, size, smin, ComplexLanes { re: smin, im: zero }, pivot);
        x[0] = Coefficient::<T::Part, S>::divide(pivot, simd, x[0]);
        return simd.larger(size, smin);
    }
    let [[a00, a01], [a10, a11]] = a.entries;
    let least = solve_order_2::<T::Part, S, _>(simd, [[shifted(a00), real(a01)], [real(a10), shifted(a11)]], x);
    simd.sub(least, simd.larger(smin, simd.splat(Real::pow2(-T::Part::BIG_EXPONENT))))
}

/// The solution of one such system, unless a pivot may be under `smin`. With `IS_REAL`, all of it is real.
#[inline(always)]
pub fn solve_one_shifted<T: Element, S: Simd<T::Part>, const M: usize, const IS_REAL: bool>(
    simd: S,
    a: &Block<T>,
    shift: <T::Part as Real>::Complex,
    c: [<T::Part as Real>::Complex; 2],
    smin: T::Part,
) -> Option<[<T::Part as Real>::Complex; 2]> {
    let (re, im) = shift.parts();
    if IS_REAL && M == 2 {
        let [first, second] = c.map(|c| [T::from_real(c.parts().0), T::zeroed()]);
        let safe_pivot = smin.larger(Real::pow2(-T::Part::BIG_EXPONENT));
        let x = solve_one::<T, S, 2, 1>(simd, a, &Block::single(T::from_real(-re)), [first, second], safe_pivot)?;
        return Some(x.map(|row| Element::from_real(row[0].parts().0)));
    }
    if M == 1 {
        let (a_re, a_im) = a.entries[0][0].parts();
        let pivot = <T::Part as Real>::Complex::from_parts(a_re - re, a_im - im);
        return (smin <= pivot.abs1() && pivot.is_finite()).then(|| [divide(c[0], pivot, S::FUSION), c[1]]);
    }
    let shift = ComplexLanes { re: simd.splat(re), im: simd.splat_pair(-im, im) };
    let mut x = [simd.splat_pair(c[0].parts().0, c[0].parts().1), simd.splat_pair(c[1].parts().0, c[1].parts().1)];
    let margin = solve_shifted::<T, S, M>(simd, a, shift, simd.splat(smin), &mut x);
    let first_value = |vector: S::Vector| cast_slice(&[vector])[0];
    (cast_slice::<_, T::Part>(&[margin])[0] > Zero::zero()).then(|| [first_value(x[0]), first_value(x[1])])
}

/// Overwrites `x`, which holds `c`, with the solution of `matrix x = c` in each lane. Returns what [`solve`] does.
#[inline(always)]
fn solve_order_2<R: Real, S: Simd<R>, C: Coefficient<R, S>>(
    simd: S,
    matrix: [[C; 2]; 2],
    x: &mut [S::Vector; 2],
) -> S::Vector {
    let [first, second] = matrix;
    let own = first[0].size(simd);
    let other = second[0].size(simd);
    let top = [C::pick(simd, own, other, second[0], first[0]), C::pick(simd, own, other, second[1], first[1])];
    let bottom = [C::pick(simd, own, other, first[0], second[0]), C::pick(simd, own, other, first[1], second[1])];
    let top_sum = simd.pick(own, other, x[1], x[0]);
    let bottom_sum = simd.pick(own, other, x[0], x[1]);

    let multiplier = bottom[0].over(simd, top[0]);
    let pivot = bottom[1].minus_product(simd, multiplier, top[1]);
    x[1] = pivot.divide(simd, multiplier.subtract_times(simd, bottom_sum, top_sum));
    x[0] = top[0].divide(simd, top[1].subtract_times(simd, top_sum, x[1]));

    // Complete pivoting's second pivot is the determinant over the largest entry, and its first at least half of that.
    // The rest of the margin is for rounding, and for sizes that are not moduli.
    let size = simd.add(simd.add(own, other), simd.add(first[1].size(simd), second[1].size(simd)));
    simd.mul(simd.mul(simd.div(top[0].size(simd), size), pivot.size(simd)), simd.splat(R::pow2(-3)))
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
        let matrix = [[RealLanes(m00), RealLanes(m01)], [RealLanes(m10), RealLanes(m11)]];
        let least = solve_order_2::<T::Part, S, _>(simd, matrix, &mut pair);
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

/// `x = c / (a + b)`.
#[inline(always)]
fn solve_complex<R: Real, S: Simd<R>>(
    simd: S,
    a: [S::Vector; 4],
    b: [S::Vector; 4],
    x: &mut [S::Vector; 4],
) -> S::Vector {
    let pivot = ComplexLanes { re: simd.add(a[0], b[0]), im: simd.add(a[1], b[1]) };
    ComplexLanes { re: x[0], im: x[1] } = Coefficient::<R, S>::over(ComplexLanes { re: x[0], im: x[1] }, simd, pivot);
    Coefficient::<R, S>::size(pivot, simd)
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
