//! An equation with so few cells that they are best solved one after another, on a copy and unchecked.

use super::Solution;
use super::cells::{self, Planes};
use super::measure::Thresholds;
use super::pivoting::{Block, CELL_ENTRIES, solve_cell};
use super::side::Side;
use crate::kernel::unrolled;
use crate::scalar::{Element, Fusion, Real, divide};
use crate::simd::Simd;
use crate::solve::Status;
use crate::view::Columns;
use bytemuck::cast_slice;

/// One unknown, whose pivot is far from any threshold. `None`, with nothing changed, for anything else.
#[inline(always)]
pub fn solve_single<T: Element>(a: &Side<T>, b: &Side<T>, x: &mut Columns<T>) -> Option<Solution> {
    if a.n() != 1 || b.n() != 1 {
        return None;
    }
    let (a, b, x) = (a.pivot(0), b.pivot(0), &mut x.column(0)[0]);
    let least = (a.abs1() + b.abs1()) * Real::pow2(-T::Part::FRACTION_BITS) + Real::pow2(-T::Part::BIG_EXPONENT);
    let solved = divide(*x, a.plus(b), Fusion::NONE);
    (a.plus(b).abs1() > least && solved.finite()).then(|| {
        *x = solved;
        Solution { status: Status::UNSCALED, is_perturbed: false }
    })
}

/// `None`, with nothing changed, if a side has more than `ROOM - 1` steps, or the result is not finite.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "the indices are the mathematics")]
pub fn solve<T: Element, S: Simd<T::Part>, const ROOM: usize>(
    simd: S,
    a: &Side<T>,
    b: &Side<T>,
    thresholds: Thresholds<T::Part>,
    x: &mut Columns<T>,
) -> Option<Solution> {
    let (a, b, m, n) = (&{ *a }, &{ *b }, a.n(), b.n());
    if m >= ROOM || n >= ROOM {
        return None;
    }
    // By columns. A lone step's twin has a place too, which the next cell overwrites.
    let mut solved = [[T::zeroed(); ROOM]; ROOM];
    let (mut is_perturbed, mut is_finite, mut j) = (false, true, 0);
    while j < n {
        let (right, mut i) = (Block::of(b, b.pair_at(j)), 0);
        while i < m {
            let (left, mut cell) = (Block::of(a, a.pair_at(i)), [[T::zeroed(); 2]; 2]);
            unrolled!(entry in 0..CELL_ENTRIES, {
                let (p, q) = (entry % 2, entry / 2);
                if p < left.len && q < right.len {
                    let mut sum = x.column(b.op().unknown(j + q))[a.op().unknown(i + p)];
                    for k in 0..j {
                        sum = sum.minus_product(b.acting(b.op().entry(j + q, k)), solved[k][i + p], S::FUSION);
                    }
                    for k in 0..i {
                        sum = sum.minus_product(a.acting(a.op().entry(i + p, k)), solved[j + q][k], S::FUSION);
                    }
                    cell[p][q] = sum;
                }
            });
            if !solve_quickly(simd, &left, &right, thresholds.safe_pivot, &mut cell) {
                is_perturbed |= solve_cell(&left, &right, thresholds.least_pivot, &mut cell, S::FUSION);
            }
            unrolled!(entry in 0..CELL_ENTRIES, {
                solved[j + entry / 2][i + entry % 2] = cell[entry % 2][entry / 2];
                is_finite &= cell[entry % 2][entry / 2].finite();
            });
            // Spelt out for one cell, so that its loops vanish.
            i += if ROOM == 3 { 2 } else { left.len };
        }
        j += if ROOM == 3 { 2 } else { right.len };
    }
    if !is_finite {
        return None;
    }
    for j in 0..n {
        let column = x.column(b.op().unknown(j));
        for i in 0..m {
            column[a.op().unknown(i)] = solved[j][i];
        }
    }
    Some(Solution { status: Status::UNSCALED, is_perturbed })
}

/// For a cell with a 2 by 2 block, partial pivoting is faster than complete. Returns whether it solved it.
#[inline(always)]
fn solve_quickly<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Block<T>,
    b: &Block<T>,
    safe_pivot: T::Part,
    cell: &mut [[T; 2]; 2],
) -> bool {
    if !a.is_coupled() && !b.is_coupled() {
        return false;
    }
    if a.len == 1 || b.len == 1 {
        let [[first, beside], [below, _]] = cell;
        let (block, lone, second) = if a.len == 1 { (b, a, beside) } else { (a, b, below) };
        return solve_pair(block, lone.entries[0][0], safe_pivot, [first, second]);
    }
    let ([[b00, b01], [b10, b11]], mut solved) = (b.entries, planes::<T, S>(simd, *cell));
    let (a, b) = (planes::<T, S>(simd, a.entries), planes::<T, S>(simd, [[b00, b10], [b01, b11]]));
    let is_safe = safe_pivot < cast_slice(&[cells::solve::<T, S>(simd, a, b, &mut solved)])[0];
    if is_safe {
        let entry = |plane: usize| T::from_real(cast_slice(&[solved[plane]])[0]);
        *cell = [[entry(0), entry(1)], [entry(2), entry(3)]];
    }
    is_safe
}

/// A real block beside a lone step, with the test that [`cells::solve`] makes.
#[inline(always)]
fn solve_pair<T: Element>(block: &Block<T>, lone: T, safe_pivot: T::Part, [x, y]: [&mut T; 2]) -> bool {
    let ([[a, b], [c, d]], real) = (block.entries, |entry: T| entry.parts().0);
    let (top, bottom) = ([real(a.plus(lone)), real(b), real(*x)], [real(c), real(d.plus(lone)), real(*y)]);
    let (top, bottom) = if top[0].abs() < bottom[0].abs() { (bottom, top) } else { (top, bottom) };
    let (multiplier, size) = (bottom[0] / top[0], top[0].abs() + top[1].abs() + bottom[0].abs() + bottom[1].abs());
    let pivot = bottom[1] - multiplier * top[1];
    let is_safe = safe_pivot < (top[0] / size * pivot).abs() * Real::pow2(-3);
    if is_safe {
        let second = (bottom[2] - multiplier * top[2]) / pivot;
        (*x, *y) = (T::from_real((top[2] - top[1] * second) / top[0]), T::from_real(second));
    }
    is_safe
}

#[inline(always)]
fn planes<T: Element, S: Simd<T::Part>>(simd: S, [[x00, x01], [x10, x11]]: [[T; 2]; 2]) -> Planes<T, S> {
    [simd.splat(x00.parts().0), simd.splat(x01.parts().0), simd.splat(x10.parts().0), simd.splat(x11.parts().0)]
}
