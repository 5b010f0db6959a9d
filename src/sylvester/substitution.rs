//! Plain substitution, for an equation that is too small, or has too few rows or columns, to fill a wavefront's lanes.
//!
//! Let `L` be the larger of the two sides and `S` the smaller. With `Y` for `X`, or for `X^T` if `L` comes from B, the
//! equation is `L Y + Y S^T = C`. Taken two columns at a time, that is a triangular solve with `L`, shifted by a
//! diagonal block of `S`.
//!
//! The work is done on a copy and checked at the end, so an overflow destroys nothing. The substitution multiplies by `L`
//! as it is stored. So the whole equation is given the sign and the conjugation of `L`, which undo those in `L` itself.
//! [`Side::acting`] does that, and leaves `Y` conjugated if `L` is.

use super::cell;
use super::side::Side;
use super::solution::{Finished, Solution};
use super::thresholds::Thresholds;
use super::workspace::{Stack, zeros};
use crate::kernel::minus_axpy;
use crate::scalar::{Element, Fusion, Real, divide};
use crate::scaling::Status;
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, Cell, map_cell};
use crate::small::vector_solver;
use crate::solve::shifted::{self, BlockSolver};
use crate::tuning;
use crate::view::Columns;
use alloc::vec::Vec;

/// Whether this is faster than tiles for an `m` by `n` X.
#[inline(always)]
pub fn suits(m: usize, n: usize) -> bool {
    m.min(n) <= tuning::MOST_SYLVESTER_LINES_FOR_SUBSTITUTION
        || m.max(n) <= tuning::MOST_SYLVESTER_ORDER_FOR_SUBSTITUTION
}

/// One unknown whose pivot is far from SMIN, and whose value is far from overflow, needs nothing of what follows.
/// Returns whether the equation was that, and is solved.
#[inline(always)]
pub fn divide_if_single<T: Element>(a: &Side<T>, b: &Side<T>, x: &mut Columns<T>) -> bool {
    if a.n() != 1 || b.n() != 1 {
        return false;
    }
    let [a, b] = [a.pivot(0), b.pivot(0)];
    let big = T::Part::pow2(T::Part::BIG_EXPONENT);
    let safe_pivot = (a.abs1() + b.abs1()) * Real::pow2(-T::Part::FRACTION_BITS) + Real::pow2(-T::Part::BIG_EXPONENT);
    let x = &mut x.column(0)[0];
    let quotient = divide(*x, a.plus(b), Fusion::NONE);
    let is_solved = a.plus(b).abs1() > safe_pivot && quotient.abs1() < big;
    if is_solved {
        *x = quotient;
    }
    is_solved
}

/// `None`, with nothing changed, if the result is not finite or there is no memory for the copy.
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Side<T>,
    b: &Side<T>,
    thresholds: &Thresholds<T::Part>,
    x: &mut Columns<T>,
) -> Option<Finished> {
    vectorized!(simd, move || {
        let is_transposed = b.n() > a.n();
        let [large, small] = if is_transposed { [b, a] } else { [a, b] };
        let rows = large.n();
        let mut heap = Vec::new();
        let mut stack = Stack::new();
        let y = zeros(rows * small.n(), &mut heap, stack.buffer())?;
        let mut is_perturbed = false;

        // Y has a column for each step of S. Its rows are in the order of memory.
        let mut columns = 0..0;
        while columns.end < small.n() {
            columns = small.pair_at(columns.end);
            let (solved, later) = y.split_at_mut(columns.start * rows);
            for j in columns.clone() {
                // Y(:, j) = C(:, j) - Y(:, solved) S(j, solved)^T
                let sums = &mut later[(j - columns.start) * rows..][..rows];
                pair_up(x, is_transposed, small.op().unknown(j), sums, |x, sum| *sum = large.acting(*x));
                for k in 0..columns.start {
                    let coefficient = large.acting(small.acting(small.op().entry(j, k)));
                    minus_axpy(simd, sums, &solved[k * rows..][..rows], coefficient);
                }
            }
            // L Y(:, J) + Y(:, J) S(J, J)^T = Y(:, J)
            let shift = small.diagonal_block(columns.clone()).map(|entry| large.acting(entry));
            let solver = &mut Shifted { simd: simd.short(), large, shift, thresholds, is_perturbed: &mut is_perturbed };
            solve_columns(simd, large, columns.len(), later, solver);
        }

        let large_entry = T::Part::pow2(thresholds.safe_exponent());
        let products_are_safe = y.iter().fold(true, |all, entry| all & (entry.abs1() < large_entry));
        if !products_are_safe && !y.iter().all(|entry| entry.is_finite()) {
            return None;
        }
        for j in 0..small.n() {
            pair_up(x, is_transposed, small.op().unknown(j), &mut y[j * rows..][..rows], |x, y| {
                *x = large.conjugated(*y)
            });
        }
        let solution = Solution { status: Status::UNSCALED, is_perturbed };
        Some(Finished { solution, products_are_safe })
    })
}

/// The shifted substitution with `large`, for the first one or two `columns` of `y`.
#[inline(always)]
fn solve_columns<T: Element, S: Simd<T::Part>>(
    simd: S,
    large: &Side<T>,
    columns: usize,
    y: &mut [T],
    solver: &mut Shifted<T, S::Short>,
) {
    let (first, rest) = y.split_at_mut(large.n());
    let form = *large.form;
    match (columns == 1, large.op().is_transposed()) {
        (true, false) => shifted::substitute::<T, S, 1, false>(simd, form, [first], solver),
        (true, true) => shifted::substitute::<T, S, 1, true>(simd, form, [first], solver),
        (false, false) => shifted::substitute::<T, S, 2, false>(simd, form, [first, rest], solver),
        (false, true) => shifted::substitute::<T, S, 2, true>(simd, form, [first, rest], solver),
    }
}

/// Calls `visit` with each entry of column `j` of `x`, or of `x^T`, and its place in `y`.
#[inline(always)]
fn pair_up<T: Element>(x: &mut Columns<T>, is_transposed: bool, j: usize, y: &mut [T], visit: impl Fn(&mut T, &mut T)) {
    let mut line = if is_transposed { x.row(j) } else { x.column_entries(j) };
    for y in y {
        visit(line.next().expect("Y is as large as X"), y);
    }
}

/// The diagonal blocks of `L`, each shifted by one block of `S`.
struct Shifted<'s, T: Element, S> {
    simd: S,
    large: &'s Side<'s, T>,
    shift: Block<T>,
    thresholds: &'s Thresholds<T::Part>,
    is_perturbed: &'s mut bool,
}

impl<T: Element, S: Simd<T::Part>, const K: usize> BlockSolver<T, K> for Shifted<'_, T, S> {
    /// `block x + x shift^T = sums`. Any overflow shows in the result.
    #[inline(always)]
    fn solve<const M: usize>(&mut self, _: usize, block: Block<T>, sums: Cell<T>, _: &mut [&mut [T]; K]) -> Cell<T> {
        let Self { simd, large, shift, thresholds, .. } = *self;
        let trusted = if M == 1 && (K == 1 || !shift.is_coupled()) {
            self.divide_in_turn::<K>(block.entries[0][0], sums)
        } else {
            vector_solver::solve_one::<T, S, M, K>(simd, &block, &shift, sums, thresholds.range)
        };
        if let Some(x) = trusted {
            return x;
        }
        // A replaced pivot is +SMIN in the caller's equation, so the scalar solver must see that one.
        let undo = |entry| large.acting(entry);
        let solution = cell::solve(simd, &block.map(undo), &shift.map(undo), map_cell(sums, undo), thresholds.smin);
        *self.is_perturbed |= solution.is_perturbed;
        map_cell(solution.over_pow2(0), |entry| large.conjugated(entry))
    }
}

impl<T: Element, S: Simd<T::Part>> Shifted<'_, T, S> {
    /// Solves `a x + x shift^T = c` for a row of `K` unknowns and a triangular shift, unless a pivot overflows.
    #[inline(always)]
    fn divide_in_turn<const K: usize>(&mut self, a: T, mut c: Cell<T>) -> Option<Cell<T>> {
        let smin = self.thresholds.smin;
        for j in 0..K {
            let mut pivot = a.plus(self.shift.entries[j][j]);
            if pivot.abs1() <= smin {
                pivot = self.large.acting(T::from_real(smin));
                *self.is_perturbed = true;
            } else if !pivot.is_finite() {
                return None;
            }
            let sum =
                if j == 0 { c[0][0] } else { c[0][1].minus_product(self.shift.entries[1][0], c[0][0], S::FUSION) };
            c[0][j] = divide(sum, pivot, S::FUSION);
        }
        Some(c)
    }
}
