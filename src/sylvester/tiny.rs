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

/// More than the steps of either side.
const ROOM: usize = 7;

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

/// At most two steps on each side. `None`, with nothing changed, if the result is not finite.
#[inline(always)]
pub fn solve_one_cell<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Side<T>,
    b: &Side<T>,
    thresholds: Thresholds<T::Part>,
    x: &mut Columns<T>,
) -> Option<Solution> {
    let (left, right, mut cell) = (Block::of(a, 0..a.n()), Block::of(b, 0..b.n()), [[T::zeroed(); 2]; 2]);
    macro_rules! each_entry {
        (|$stored:ident, $own:ident| $visit:expr) => {
            unrolled!(entry in 0..CELL_ENTRIES, {
                let (p, q) = (entry % 2, entry / 2);
                if p < left.len && q < right.len {
                    let ($stored, $own) = (&mut x.column(b.op().unknown(q))[a.op().unknown(p)], &mut cell[p][q]);
                    $visit;
                }
            });
        };
    }
    each_entry!(|stored, own| *own = *stored);
    let is_perturbed = solve_any_cell(simd, &left, &right, thresholds, &mut cell);
    if !cell.as_flattened().iter().all(|entry| entry.finite()) {
        return None;
    }
    each_entry!(|stored, own| *stored = *own);
    Some(Solution { status: Status::UNSCALED, is_perturbed })
}

/// A loop of fewer than `ROOM` turns. Left to the optimiser, its set-up for long runs would cost more than it does.
macro_rules! short {
    ($index:ident in 0..$end:expr, $body:expr) => {
        'turns: {
            unrolled!($index in 0..ROOM, {
                if $index + 1 == ROOM || $index >= $end {
                    break 'turns;
                }
                $body;
            });
        }
    };
}

/// A side's coefficients as they act, by equation and step. One copy costs less than finding each in place.
struct Coefficients<T>([[T; ROOM]; ROOM]);

impl<T: Element> Coefficients<T> {
    #[inline(always)]
    fn zeros() -> Self {
        Self([[T::zeroed(); ROOM]; ROOM])
    }

    #[inline(always)]
    fn copy(&mut self, side: &Side<T>) {
        let op = side.op();
        for j in 0..side.n() {
            let column = side.form.column(j);
            short!(i in 0..column.len(), {
                let (equation, step) = if op.is_transposed() { (j, i) } else { (i, j) };
                self.0[op.unknown(equation)][op.unknown(step)] = side.acting(column[i]);
            });
        }
    }

    /// The diagonal block of [`Side::pair_at`], among `n` steps.
    #[inline(always)]
    fn block(&self, first: usize, n: usize) -> Block<T> {
        let (rows, next, zero) = (&self.0, first + 1, T::zeroed());
        if next == n || !T::COMPLEX && rows[first][next].vanishes() && !rows[next][next + 1].vanishes() {
            return Block { entries: [[rows[first][first], zero], [zero, rows[first][first]]], len: 1 };
        }
        Block { entries: [[rows[first][first], rows[first][next]], [rows[next][first], rows[next][next]]], len: 2 }
    }
}

/// `None`, with nothing changed, if a side has `ROOM` steps or more, or the result is not finite.
#[inline(always)]
#[allow(clippy::needless_range_loop, reason = "the indices are the mathematics")]
pub fn solve<T: Element, S: Simd<T::Part>>(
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
    let (mut of_a, mut of_b) = (Coefficients::zeros(), Coefficients::zeros());
    of_a.copy(a);
    of_b.copy(b);
    // By columns. A lone step's twin has a place too, which the next cell overwrites.
    let mut solved = [[T::zeroed(); ROOM]; ROOM];
    let (mut is_perturbed, mut is_finite, mut j) = (false, true, 0);
    while j < n {
        let (right, mut i) = (of_b.block(j, n), 0);
        while i < m {
            let (left, mut cell) = (of_a.block(i, m), [[T::zeroed(); 2]; 2]);
            unrolled!(entry in 0..CELL_ENTRIES, {
                let (p, q) = (entry % 2, entry / 2);
                if p < left.len && q < right.len {
                    let mut sum = x.column(b.op().unknown(j + q))[a.op().unknown(i + p)];
                    short!(k in 0..j, sum = sum.minus_product(of_b.0[j + q][k], solved[k][i + p], S::FUSION));
                    short!(k in 0..i, sum = sum.minus_product(of_a.0[i + p][k], solved[j + q][k], S::FUSION));
                    cell[p][q] = sum;
                }
            });
            is_perturbed |= solve_any_cell(simd, &left, &right, thresholds, &mut cell);
            unrolled!(entry in 0..CELL_ENTRIES, {
                solved[j + entry / 2][i + entry % 2] = cell[entry % 2][entry / 2];
                is_finite &= cell[entry % 2][entry / 2].finite();
            });
            i += left.len;
        }
        j += right.len;
    }
    if !is_finite {
        return None;
    }
    for j in 0..n {
        let column = x.column(b.op().unknown(j));
        short!(i in 0..m, column[a.op().unknown(i)] = solved[j][i]);
    }
    Some(Solution { status: Status::UNSCALED, is_perturbed })
}

/// Returns whether a pivot was replaced.
#[inline(always)]
fn solve_any_cell<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Block<T>,
    b: &Block<T>,
    thresholds: Thresholds<T::Part>,
    cell: &mut [[T; 2]; 2],
) -> bool {
    !solve_quickly(simd, a, b, thresholds.safe_pivot, cell) && solve_cell(a, b, thresholds.least_pivot, cell, S::FUSION)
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
