//! One small system of a Sylvester equation in each vector lane, with no care for the range.
//!
//! A complex lane holds a system of order 1, and a real lane one of order 4. Either block of a real lane may also be
//! triangular, and so stand for two blocks of order 1. A lane's method depends on nothing but its own blocks.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::blocks::{Block, Cell};
use super::coefficient::{Coefficient, ComplexLanes, RealLanes};
use super::{order_2, order_4};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use bytemuck::{Zeroable, cast_slice};
use num_traits::{One, Zero};

/// A [`Cell`] in each lane, with a vector for each *plane*: a real cell's four entries by rows, or a complex entry's
/// two parts and then two vectors that are not used.
pub type Planes<T, S> = [<S as Simd<<T as Element>::Part>>::Vector; 4];

#[inline(always)]
pub const fn plane_count<T: Element>() -> usize {
    4 / T::PARTS
}

/// What the vector solver has to know of the whole equation.
#[derive(Clone, Copy)]
pub struct PivotRange<R> {
    /// A power of two by which each system is multiplied first. It is 1 but at the ends of the range. The other fields are
    /// for the system after that.
    pub prescale: R,
    /// A lane can be trusted only if every pivot of complete pivoting would exceed this.
    pub safe_pivot: R,
    /// What a plain division takes in place of a pivot that does not. A NaN leaves that to the scalar solver.
    pub replacement: R,
    /// A power of two that takes the largest entry of A and B to near 1.
    pub normalizer: R,
}

/// What may be made of each lane's solution.
#[derive(Clone, Copy)]
pub struct Verdict<Vector> {
    /// Positive where the pivots are safe.
    pub margins: Vector,
    /// Every lane was solved by plain divisions, and a pivot that was not safe was replaced.
    pub replaces_pivots: bool,
}

/// Overwrites `x`, which holds `c`, with the solution of `a x + x b = c` in each lane. Any overflow shows in it.
/// Unlike the scalar solver's, this `b` is not transposed.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    mut a: Planes<T, S>,
    mut b: Planes<T, S>,
    x: &mut Planes<T, S>,
    range: PivotRange<T::Part>,
) -> Verdict<S::Vector> {
    if !range.prescale.is_one() {
        for planes in [&mut a, &mut b, &mut *x] {
            for k in 0..plane_count::<T>() {
                planes[k] = simd.mul(planes[k], simd.splat(range.prescale));
            }
        }
    }
    let least_pivot = if T::COMPLEX {
        solve_complex::<T::Part, S>(simd, a, b, x, range)
    } else if simd.none_positive(simd.larger(simd.abs(a[1]), simd.abs(b[2]))) {
        solve_triangular::<T::Part, S>(simd, a, b, x, range)
    } else {
        return Verdict { margins: solve_blocks::<T::Part, S>(simd, a, b, x, range), replaces_pivots: false };
    };
    Verdict { margins: simd.sub(least_pivot, simd.splat(range.safe_pivot)), replaces_pivots: true }
}

/// The solution of one real `a x + x b^T = c`, if its pivots are safe. The blocks' orders are `M` and `N`, which are not
/// both 1.
#[inline(always)]
pub fn solve_one<T: Element, S: Simd<T::Part>, const M: usize, const N: usize>(
    simd: S,
    a: &Block<T>,
    b: &Block<T>,
    c: Cell<T>,
    range: PivotRange<T::Part>,
) -> Option<Cell<T>> {
    let mut x = splat::<T, S>(simd, c);
    let margin = if M == N {
        let [[b00, b01], [b10, b11]] = b.entries;
        solve::<T, S>(
            simd,
            splat::<T, S>(simd, a.entries),
            splat::<T, S>(simd, [[b00, b10], [b01, b11]]),
            &mut x,
            range,
        )
        .margins
    } else {
        // The block of order 1 is a multiple of the identity, so the matrix is the sum of the two.
        let sum =
            |i: usize, j: usize| a.entries[i][j].times(range.prescale).plus(b.entries[i][j].times(range.prescale));
        let matrix = splat::<T, S>(simd, [[sum(0, 0), sum(0, 1)], [sum(1, 0), sum(1, 1)]]);
        let second = if M == 2 { 2 } else { 1 };
        let mut pair = [simd.mul(x[0], simd.splat(range.prescale)), simd.mul(x[second], simd.splat(range.prescale))];
        let least_pivot = solve_order_2::<T::Part, S>(simd, matrix, &mut pair);
        [x[0], x[second]] = pair;
        simd.sub(least_pivot, simd.splat(range.safe_pivot))
    };
    let first_lane = |vector: S::Vector| cast_slice::<_, T::Part>(&[vector])[0];
    let entry = |plane: usize| T::from_real(first_lane(x[plane]));
    if first_lane(margin) > Zero::zero() { Some([[entry(0), entry(1)], [entry(2), entry(3)]]) } else { None }
}

#[inline(always)]
fn splat<T: Element, S: Simd<T::Part>>(simd: S, [[x00, x01], [x10, x11]]: Cell<T>) -> Planes<T, S> {
    [simd.splat(x00.parts().0), simd.splat(x01.parts().0), simd.splat(x10.parts().0), simd.splat(x11.parts().0)]
}

/// `x = c / (a + b)`. Returns the pivot's size before any replacement.
#[inline(always)]
fn solve_complex<R: Real, S: Simd<R>>(
    simd: S,
    a: Planes<R, S>,
    b: Planes<R, S>,
    x: &mut Planes<R, S>,
    range: PivotRange<R>,
) -> S::Vector {
    let pivot = ComplexLanes { re: simd.add(a[0], b[0]), im: simd.add(a[1], b[1]) };
    let size = Coefficient::<R, S>::size(pivot, simd);
    let replacement = ComplexLanes { re: simd.splat(range.replacement), im: Zeroable::zeroed() };
    let pivot = Coefficient::<R, S>::pick(simd, simd.splat(range.safe_pivot), size, pivot, replacement);
    ComplexLanes { re: x[0], im: x[1] } = Coefficient::<R, S>::over(ComplexLanes { re: x[0], im: x[1] }, simd, pivot);
    size
}

/// `a` is triangular where `a01` is zero, and `b` where `b10` is. A lane in which neither is, is *coupled*. Returns the
/// margins.
#[inline(always)]
fn solve_blocks<R: Real, S: Simd<R>>(
    simd: S,
    a: Planes<R, S>,
    b: Planes<R, S>,
    x: &mut Planes<R, S>,
    range: PivotRange<R>,
) -> S::Vector {
    let zero = Zeroable::zeroed();
    let safe_pivot = simd.splat(range.safe_pivot);
    let [a01, b10] = [simd.abs(a[1]), simd.abs(b[2])];
    let coupling = simd.smaller(a01, b10);
    let mut coupled = *x;
    let mut coupled_margin = zero;
    if !simd.none_positive(coupling) {
        for k in 0..4 {
            coupled[k] = simd.pick(zero, coupling, x[k], zero);
        }
        coupled_margin = order_4::solve::<R, S>(simd, a, b, &mut coupled, safe_pivot, simd.splat(range.normalizer));
        // That has also solved any other lane whose c is zero, as in the lanes that lie outside a tile.
        let c_size = simd.add(simd.add(simd.abs(x[0]), simd.abs(x[1])), simd.add(simd.abs(x[2]), simd.abs(x[3])));
        let unsolved = simd.pick(zero, coupled_margin, c_size, simd.splat(R::one()));
        if simd.none_positive(simd.pick(zero, coupling, zero, unsolved)) {
            *x = coupled;
            return coupled_margin;
        }
    }
    let margin = simd.sub(solve_in_halves::<R, S>(simd, a, b, x), safe_pivot);
    for k in 0..4 {
        x[k] = simd.pick(zero, coupling, coupled[k], x[k]);
    }
    simd.pick(zero, coupling, coupled_margin, margin)
}

/// Plain substitution, where both blocks are triangular. Returns the least pivot before any replacement.
#[inline(always)]
fn solve_triangular<R: Real, S: Simd<R>>(
    simd: S,
    a: Planes<R, S>,
    b: Planes<R, S>,
    x: &mut Planes<R, S>,
    range: PivotRange<R>,
) -> S::Vector {
    let [a00, _, a10, a11] = a;
    let [b00, b01, _, b11] = b;
    let mut pivots = [simd.add(a00, b00), simd.add(a00, b11), simd.add(a11, b00), simd.add(a11, b11)];
    let first_row = simd.smaller(simd.abs(pivots[0]), simd.abs(pivots[1]));
    let least = simd.smaller(first_row, simd.smaller(simd.abs(pivots[2]), simd.abs(pivots[3])));
    let safe_pivot = simd.splat(range.safe_pivot);
    if !simd.all_less(safe_pivot, least) {
        for pivot in &mut pivots {
            *pivot = simd.pick(safe_pivot, simd.abs(*pivot), *pivot, simd.splat(range.replacement));
        }
    }
    x[0] = simd.div(x[0], pivots[0]);
    x[1] = simd.div(simd.minus_product(x[1], b01, x[0]), pivots[1]);
    x[2] = simd.div(simd.minus_product(x[2], a10, x[0]), pivots[2]);
    x[3] = simd.div(simd.minus_product(simd.minus_product(x[3], a10, x[1]), b01, x[2]), pivots[3]);
    least
}

/// Where `b` is triangular, the columns of `x` are solved in turn, so that no rounding error flows backward:
///
/// ```text
/// (a + b00) x(:, 0) = c(:, 0)
/// (a + b11) x(:, 1) = c(:, 1) - b01 x(:, 0)
/// ```
///
/// In any other lane `a` is taken to be triangular, and the same is done to `b^T x^T + x^T a^T = c^T`. Returns a lower
/// bound on the pivots.
#[inline(always)]
fn solve_in_halves<R: Real, S: Simd<R>>(simd: S, a: Planes<R, S>, b: Planes<R, S>, x: &mut Planes<R, S>) -> S::Vector {
    let zero = Zeroable::zeroed();
    let b10_size = simd.abs(b[2]);
    // Each of these is its own value where b is triangular, and otherwise its counterpart in the transposed equation.
    let a01 = simd.pick(zero, b10_size, b[2], a[1]);
    let [a10, b01] = exchange_where_positive::<R, S>(simd, b10_size, [a[2], b[1]]);
    let [pivot10, pivot01] =
        exchange_where_positive::<R, S>(simd, b10_size, [simd.add(a[3], b[0]), simd.add(a[0], b[3])]);
    let [c10, c01] = exchange_where_positive::<R, S>(simd, b10_size, [x[2], x[1]]);

    let mut first = [x[0], c10];
    let first_bound = solve_order_2::<R, S>(simd, [simd.add(a[0], b[0]), a01, a10, pivot10], &mut first);
    let mut second = [simd.minus_product(c01, b01, first[0]), simd.minus_product(x[3], b01, first[1])];
    let second_bound = solve_order_2::<R, S>(simd, [pivot01, a01, a10, simd.add(a[3], b[3])], &mut second);

    [x[0], x[3]] = [first[0], second[1]];
    [x[2], x[1]] = exchange_where_positive::<R, S>(simd, b10_size, [first[1], second[0]]);
    // Either may be a NaN, which must stay.
    simd.mul_add(first_bound, zero, simd.smaller(first_bound, second_bound))
}

#[inline(always)]
fn solve_order_2<R: Real, S: Simd<R>>(
    simd: S,
    [m00, m01, m10, m11]: Planes<R, S>,
    x: &mut [S::Vector; 2],
) -> S::Vector {
    order_2::solve::<R, S, _>(simd, [[RealLanes(m00), RealLanes(m01)], [RealLanes(m10), RealLanes(m11)]], x)
}

#[inline(always)]
fn exchange_where_positive<R: Real, S: Simd<R>>(
    simd: S,
    size: S::Vector,
    [one, other]: [S::Vector; 2],
) -> [S::Vector; 2] {
    let zero = Zeroable::zeroed();
    [simd.pick(zero, size, other, one), simd.pick(zero, size, one, other)]
}
