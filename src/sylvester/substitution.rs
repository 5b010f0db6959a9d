//! Plain substitution, for an equation that is too small or too narrow to fill a wavefront's lanes.
//!
//! Let `L` be the larger of the two sides and `S` the smaller. With `Y` for `X`, or for `X^T` if `L` comes from B, the
//! equation is `L Y + Y S^T = C`. Taken two columns at a time, that is a triangular solve with `L`, shifted by a
//! diagonal block of `S`.
//!
//! The work is done on a copy and checked at the end, so an overflow destroys nothing. The kernels multiply by `L` as
//! it is stored. So the whole copy is conjugated if `L` is, and a solved entry is kept times the sign of `L`.
//! [`Side::acting`] does both, and undoes both.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::cell;
use super::side::Side;
use super::thresholds::Thresholds;
use super::workspace::{Stack, zeros};
use super::{Finished, Solution};
use crate::kernel::{minus_axpy, minus_dot, run_length};
use crate::scalar::{Element, Fusion, Real, divide};
use crate::scaling::Status;
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, is_block_at};
use crate::small::{Cell, vector_solver};
use crate::view::Columns;
use alloc::vec::Vec;

/// The fewest columns of `L` whose terms are summed apart.
const LEAST_RUN: usize = 48;

/// Whether this is faster than tiles for an `m` by `n` X.
#[inline(always)]
pub fn suits(m: usize, n: usize) -> bool {
    m.min(n) <= 2 || m.max(n) <= 6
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
        // Only sums of more than one run need totals. Two columns' worth serve each solve in turn, which leaves them zero.
        let totals_len = if rows > LEAST_RUN { 2 * rows } else { 0 };
        let (y, totals) =
            zeros(rows * small.n() + totals_len, &mut heap, stack.buffer())?.split_at_mut(rows * small.n());
        let mut shifted = Shifted { simd, large, thresholds, is_perturbed: false };

        // Y has a column for each step of S. Its rows are in the order of memory.
        let mut columns = 0..0;
        while columns.end < small.n() {
            columns = small.pair_at(columns.end);
            let (solved, pending) = y.split_at_mut(columns.start * rows);
            for j in columns.clone() {
                // Y(:, j) = C(:, j) - Y(:, solved) S(j, solved)^T
                let sums = &mut pending[(j - columns.start) * rows..][..rows];
                pair_up(x, is_transposed, small.op().unknown(j), sums, |x, sum| *sum = large.conjugated(*x));
                for k in 0..columns.start {
                    let coefficient = large.acting(small.acting(small.op().entry(j, k)));
                    minus_axpy(simd, sums, &solved[k * rows..][..rows], coefficient);
                }
            }
            // L Y(:, J) + Y(:, J) S(J, J)^T = Y(:, J)
            let shift = small.diagonal_block(columns.clone());
            match (shift.order == 1, large.op().is_transposed()) {
                (true, false) => shifted.solve::<1, false>(&shift, pending, totals),
                (true, true) => shifted.solve::<1, true>(&shift, pending, totals),
                (false, false) => shifted.solve::<2, false>(&shift, pending, totals),
                (false, true) => shifted.solve::<2, true>(&shift, pending, totals),
            }
        }

        let large_entry = T::Part::pow2(thresholds.moderate_exponent());
        let is_moderate = y.iter().fold(true, |all, entry| all & (entry.abs1() < large_entry));
        if !is_moderate && !y.iter().all(|entry| entry.is_finite()) {
            return None;
        }
        for j in 0..small.n() {
            pair_up(x, is_transposed, small.op().unknown(j), &mut y[j * rows..][..rows], |x, y| *x = large.acting(*y));
        }
        let solution = Solution { status: Status::UNSCALED, is_perturbed: shifted.is_perturbed };
        Some(Finished { solution, is_moderate })
    })
}

/// Calls `visit` with each entry of column `j` of `x`, or of `x^T`, and its place in `y`.
#[inline(always)]
fn pair_up<T: Element>(x: &mut Columns<T>, is_transposed: bool, j: usize, y: &mut [T], visit: impl Fn(&mut T, &mut T)) {
    let mut line = if is_transposed { x.row(j) } else { x.column_entries(j) };
    for y in y {
        visit(line.next().expect("Y is as large as X"), y);
    }
}

/// The solves with `L`.
struct Shifted<'s, T: Element, S> {
    simd: S,
    large: &'s Side<'s, T>,
    thresholds: &'s Thresholds<T::Part>,
    is_perturbed: bool,
}

impl<T: Element, S: Simd<T::Part>> Shifted<'_, T, S> {
    /// Overwrites the first `K` columns of `y` with the solution of `L Y + Y shift^T = y`. `totals` is zero.
    ///
    /// A transposed `L` is solved from its first row on, and otherwise from its last. Either way only the stored
    /// column above a diagonal block is read: as its equation's coefficients, or as its unknown's.
    #[inline(always)]
    fn solve<const K: usize, const TRANS: bool>(&mut self, shift: &Block<T>, y: &mut [T], totals: &mut [T]) {
        let form = *self.large.form;
        let large = self.large.with_form(&form);
        let n = form.n();
        let run = run_length(n, LEAST_RUN);
        let mut run_end = if TRANS || n <= run { n } else { 0 };
        let (first, rest) = y.split_at_mut(n);
        let mut y = [first, &mut rest[..(K - 1) * n]];
        let mut done = 0;
        while done < n {
            if !TRANS && done >= run_end {
                run_end = done + run;
                for j in 0..K {
                    begin_run(&mut y[j][..n - done], &mut totals[j * n..][..n - done], run);
                }
            }
            let is_pair = done + 1 < n && is_block_at(&form, if TRANS { done } else { n - 2 - done });
            if is_pair {
                self.step::<2, K, TRANS>(&large, if TRANS { done } else { n - 2 - done }, shift, &mut y);
                done += 2;
            } else {
                self.step::<1, K, TRANS>(&large, if TRANS { done } else { n - 1 - done }, shift, &mut y);
                done += 1;
            }
        }
    }

    /// Solves for the `M` rows `I` of the diagonal block that starts at row `first`.
    #[inline(always)]
    fn step<const M: usize, const K: usize, const TRANS: bool>(
        &mut self,
        large: &Side<T>,
        first: usize,
        shift: &Block<T>,
        y: &mut [&mut [T]; 2],
    ) {
        let stored: [&[T]; M] = core::array::from_fn(|i| large.form.column(first + i));
        let mut c = [[T::zeroed(); 2]; 2];
        for i in 0..M {
            for j in 0..K {
                c[i][j] = y[j][first + i];
                if TRANS {
                    // c -= L(I, earlier) Y(earlier, :)
                    c[i][j] = minus_dot(self.simd, c[i][j], &stored[i][..first], y[j]);
                }
                c[i][j] = large.conjugated(c[i][j]);
            }
        }
        // L(I, I) x + x shift^T = c
        let entry = |i: usize, j: usize| large.acting(if TRANS { stored[i][first + j] } else { stored[j][first + i] });
        let block = match M {
            1 => Block::single(entry(0, 0)),
            _ => Block::pair([[entry(0, 0), entry(0, M - 1)], [entry(M - 1, 0), entry(M - 1, M - 1)]]),
        };
        let x = self.solve_small::<M, K>(block, *shift, c);
        for i in 0..M {
            for j in 0..K {
                let solved = large.acting(x[i][j]);
                y[j][first + i] = solved;
                if !TRANS {
                    // C(later, :) -= L(later, I) x
                    minus_axpy(self.simd, &mut y[j][..first], &stored[i][..first], solved);
                }
            }
        }
    }

    /// `M` and `K` are the blocks' orders. Any overflow shows in the result.
    #[inline(always)]
    fn solve_small<const M: usize, const K: usize>(&mut self, a: Block<T>, b: Block<T>, c: Cell<T>) -> Cell<T> {
        let safe_pivot = self.thresholds.safe_pivot;
        let quick = if M == 1 && (K == 1 || !b.is_coupled()) {
            divide_in_turn::<T, K>(a.entries[0][0], b, c, safe_pivot, S::FUSION)
        } else {
            vector_solver::solve_one::<T, S, M, K>(self.simd, &a, &b, c, safe_pivot)
        };
        match quick {
            Some(x) => x,
            None => {
                let x = self.solve_small_carefully(&{ a }, &{ b }, &{ c });
                [[x[0][0], x[0][1]], [x[1][0], x[1][1]]]
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn solve_small_carefully(&mut self, a: &Block<T>, b: &Block<T>, c: &Cell<T>) -> Cell<T> {
        vectorized!(self.simd, || {
            let solution = cell::solve(a, b, *c, self.thresholds.smin, S::FUSION);
            self.is_perturbed |= solution.is_perturbed;
            solution.over_pow2(0)
        })
    }
}

/// Solves `a x + x b^T = c` for a row of `K` unknowns and a triangular `b`, unless a pivot is as small as `safe_pivot`.
#[inline(always)]
fn divide_in_turn<T: Element, const K: usize>(
    a: T,
    b: Block<T>,
    mut c: Cell<T>,
    safe_pivot: T::Part,
    fusion: Fusion,
) -> Option<Cell<T>> {
    for j in 0..K {
        let pivot = a.plus(b.entries[j][j]);
        if pivot.abs1() <= safe_pivot {
            return None;
        }
        let sum = if j == 0 { c[0][0] } else { c[0][1].minus_product(b.entries[1][0], c[0][0], fusion) };
        c[0][j] = divide(sum, pivot, fusion);
    }
    Some(c)
}

/// Keeps any one running sum short: see [`run_length`]. The right-hand side of the unsolved rows is `sums + totals`.
/// The last rows, which the next run solves, get all of it in `sums`, and the others all of it in `totals`.
#[inline(always)]
fn begin_run<T: Element>(sums: &mut [T], totals: &mut [T], run: usize) {
    // A 2 by 2 block may make the run one longer.
    let later = sums.len().saturating_sub(run + 1);
    for (sum, total) in sums[..later].iter_mut().zip(&mut totals[..later]) {
        *total = total.plus(core::mem::replace(sum, T::zeroed()));
    }
    for (sum, total) in sums[later..].iter_mut().zip(&mut totals[later..]) {
        *sum = sum.plus(core::mem::replace(total, T::zeroed()));
    }
}
