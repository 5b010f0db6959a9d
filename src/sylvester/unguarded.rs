//! What xTRSYL does with a solution that is not representable.
//!
//! The reference's xTRSYL guards only its divisions. So it scales some such solutions, and overflows on the others. SciPy and
//! Octave misuse SCALE, and the Inf or NaN is then all that warns their users. We scale only where the reference would.
//!
//! That depends on which comes first in the reference's order, column after column: an overflow, or an entry that makes it
//! scale. So once a tile has an entry that is not representable, X is solved on in that order by plain substitution. That
//! must be unfused, because a fused multiply-add would pass over a product that overflows.

use super::partition::SolvedPart;
use super::side::Side;
use super::substitution::{Shifted, solve_columns};
use super::thresholds::Thresholds;
use crate::kernel::minus_axpy;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::small::blocks::{Block, Cell, block_steps, largest_part, map_cell};
use crate::solve::shifted::BlockSolver;
use crate::view::{Columns, zeros_in};
use alloc::vec::Vec;
use bytemuck::Zeroable;
use core::ops::Range;
use num_traits::{One, Zero};

/// What the reference meets first.
#[derive(Clone, Copy, PartialEq)]
pub enum Event {
    Overflow,
    Scaling,
}

/// Solves on at scale 1, and adds the columns that it finishes to `solved`. It stops at the column where the reference would
/// scale. If that would overflow first, it finishes X, with an Inf or NaN in each entry that the overflow reaches.
#[cold]
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    [a, b]: [&Side<T>; 2],
    thresholds: &Thresholds<T::Part>,
    solved: &mut SolvedPart,
    x: &mut Columns<T>,
    is_perturbed: &mut bool,
) -> Event {
    let m = a.n();
    let mut memory = Vec::new();
    let Some(memory) = zeros_in(&mut memory, 4 * m) else { return give_up([a, b], solved, x) };
    let (y, known) = memory.split_at_mut(2 * m);
    let mut event = None;
    while solved.whole_columns < b.n() {
        let columns = block_steps(b.form, &b.op(), solved.whole_columns);
        let known_rows = a.op().unknowns(0..solved.rows_in(columns.start));
        for (j, (sums, known)) in columns.clone().zip(y.chunks_exact_mut(m).zip(known.chunks_exact_mut(m))) {
            // Y(:, j) = C(:, j) - X(:, earlier) op(B)(earlier, j), conjugated if A is.
            known.copy_from_slice(x.column(b.op().unknown(j)));
            sums.copy_from_slice(known);
            // There C is gone. The other terms still show whether the reference's sum would have overflowed.
            sums[known_rows.clone()].fill(T::zeroed());
            for k in 0..columns.start {
                minus_axpy(simd, sums, x.column(b.op().unknown(k)), b.acting(b.op().entry(j, k)));
            }
            a.op().conjugate(sums);
            a.op().conjugate(known);
        }

        // op(A) Y(:, J) + Y(:, J) op(B)(J, J) = Y(:, J)
        let shift = b.diagonal_block(columns.clone()).map(|entry| a.acting(entry));
        let solver = &mut Watched {
            shifted: Shifted { simd, large: a, shift, thresholds, is_perturbed },
            known,
            known_rows,
            scaled_from: T::Part::pow2(T::Part::BIG_EXPONENT) / T::Part::from_count(m * b.n()),
            event: &mut event,
        };
        solve_columns(simd, a, columns.len(), y, solver);
        if event == Some(Event::Scaling) {
            return Event::Scaling;
        }
        for (j, solution) in columns.clone().zip(y.chunks_exact_mut(m)) {
            a.op().conjugate(solution);
            x.column(b.op().unknown(j)).copy_from_slice(solution);
        }
        solved.whole_columns = columns.end;
    }
    Event::Overflow
}

/// Without memory, all that is not yet solved becomes NaN.
fn give_up<T: Element>([a, b]: [&Side<T>; 2], solved: &SolvedPart, x: &mut Columns<T>) -> Event {
    for j in 0..b.n() {
        x.column(b.op().unknown(j))[a.op().unknowns(solved.rows_in(j)..a.n())].fill(T::nan());
    }
    Event::Overflow
}

/// Solves the blocks of one or two columns, and notes the first [`Event`].
struct Watched<'w, T: Element, S> {
    shifted: Shifted<'w, T, S>,
    /// Those columns as they were. In the `known_rows` they hold the solution already.
    known: &'w [T],
    known_rows: Range<usize>,
    /// `BIG / (M N)`.
    scaled_from: T::Part,
    event: &'w mut Option<Event>,
}

impl<T: Element, S: Simd<T::Part>, const K: usize> BlockSolver<T, K> for Watched<'_, T, S> {
    #[inline(always)]
    fn solve<const M: usize>(&mut self, row: usize, block: Block<T>, sums: Cell<T>, x: &mut [&mut [T]; K]) -> Cell<T> {
        if self.known_rows.contains(&row) {
            return self.watch_known(row, &block, sums);
        }
        if M * K > 1 {
            return self.solve_system::<M, K>(row, block, sums, x);
        }
        // A single entry needs watching only as it nears overflow.
        let cell = self.shifted.solve::<M>(row, block, sums, x);
        let is_small = cell[0][0].abs1() < self.scaled_from;
        if self.event.is_none() && !is_small {
            self.watch(&block, sums, cell);
        }
        cell
    }
}

impl<T: Element, S: Simd<T::Part>> Watched<'_, T, S> {
    #[inline(never)]
    fn watch_known(&mut self, row: usize, block: &Block<T>, sums: Cell<T>) -> Cell<T> {
        let m = self.shifted.large.n();
        let is_entry = |i: usize, k: usize| i < block.order && k < self.shifted.shift.order;
        let cell =
            [0, 1].map(|i| [0, 1].map(|k| if is_entry(i, k) { self.known[k * m + row + i] } else { T::zeroed() }));
        self.watch(block, sums, cell);
        cell
    }

    #[inline(never)]
    fn solve_system<const M: usize, const K: usize>(
        &mut self,
        row: usize,
        block: Block<T>,
        sums: Cell<T>,
        x: &mut [&mut [T]; K],
    ) -> Cell<T> {
        // It is solved even if its sums have overflowed, since its pivots still decide INFO.
        let finite_sums = if is_finite(sums) { sums } else { Zeroable::zeroed() };
        let cell = self.shifted.solve::<M>(row, block, finite_sums, x);
        self.watch(&block, sums, cell);
        // An overflow within a system may have spoilt any of its entries.
        if is_finite(sums) && is_finite(cell) { cell } else { map_cell(cell, |_| T::nan()) }
    }

    /// Notes what the reference would do for that solution of a `block`'s equation.
    #[inline(never)]
    fn watch(&mut self, block: &Block<T>, sums: Cell<T>, cell: Cell<T>) {
        if self.event.is_some() {
            return;
        }
        let infinity = T::Part::pow2(T::Part::MAX_EXPONENT + 1);
        let size = if is_finite(cell) { largest_part(cell.as_flattened()) } else { infinity };
        let shift = &self.shifted.shift;
        let order = block.order * shift.order;
        // Within a system the reference eliminates before it scales, and that adds two of the sums.
        let share = T::Part::from_count(2) / T::Part::from_count(order);
        let two_sums = sums.as_flattened().iter().fold(T::Part::zero(), |total, sum| total + sum.abs1() * share);
        if !is_finite(sums) || order > 1 && !two_sums.is_finite() {
            *self.event = Some(Event::Overflow);
            return;
        }
        // The small system's matrix, if either block is of order 1.
        let sum = |i: usize, j: usize| block.entries[i][j].plus(shift.entries[i][j]);
        let scales = match order {
            1 => sum(0, 0).abs1() < One::one() && size > self.scaled_from,
            // xLALN2 lets the solution, and its product with the matrix, come within a few bits of overflow.
            2 => {
                let coefficient = largest_part(&[sum(0, 0), sum(0, 1), sum(1, 0), sum(1, 1)]);
                size * coefficient.larger(One::one()) > Real::pow2(T::Part::MAX_EXPONENT - 2)
            }
            _ => size > Real::pow2(T::Part::BIG_EXPONENT - 3),
        };
        if scales {
            *self.event = Some(Event::Scaling);
        } else if size == infinity {
            *self.event = Some(Event::Overflow);
        }
    }
}

#[inline(always)]
fn is_finite<T: Element>(cell: Cell<T>) -> bool {
    cell.as_flattened().iter().all(|entry| entry.is_finite())
}
