//! Substitution with a Schur form T whose diagonal is shifted, for one or two vectors. An eigenvector is such a solve, and
//! so are xLAQTR and a Sylvester equation with few columns. LAPACK has a copy of it in each.
//!
//! The shift, the rule for small pivots and any rescaling are left to a [`BlockSolver`]. This file brings it each diagonal
//! block with its right-hand side. It reads T a panel of columns at a time, and no panel splits a block:
//!
//! ```text
//!                    J
//!         | \      | P |         with transpose, before solving J:    x(J)     -= P^T x(above)
//!   above |    \   | P |
//!         |______\_|_P_|         without, after solving J:            x(above) -= P x(J)
//!       J          | \ |
//! ```
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use crate::kernel::{add_run, group_length, subtract_columns, subtract_dots};
use crate::scalar::{Element, Fusion};
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, Cell};
use crate::tuning;
use crate::view::{CACHE_LINE, SchurView, Scratch, indices_at};
use core::array::from_fn;
use core::ops::Range;
use num_traits::Zero;

const BUFFER_BYTES: usize = tuning::SMALL_BUFFER_BYTES + CACHE_LINE;

pub trait BlockSolver<T: Element, const K: usize> {
    /// The solution for the `M` rows from `row` on, with a column for each vector. `block` is theirs in `op(T)`, and `sums`
    /// their right-hand side.
    ///
    /// `x` holds the solution where that is known, and elsewhere what is left of the right-hand side. So the solver may
    /// rescale it.
    fn solve<const M: usize>(&mut self, row: usize, block: Block<T>, sums: Cell<T>, x: &mut [&mut [T]; K]) -> Cell<T>;
}

/// Overwrites the `K` right-hand sides `x` with their solutions. With `TRANS` it solves with `T^T`, from the first row on,
/// and otherwise with T, from the last. Nothing is conjugated, and nothing checked.
#[inline(always)]
pub fn substitute<T: Element, S: Simd<T::Part>, const K: usize, const TRANS: bool>(
    simd: S,
    form: SchurView<T>,
    x: [&mut [T]; K],
    solver: &mut impl BlockSolver<T, K>,
) {
    let n = form.n();
    let mut substitution = Substitution::<T, K, TRANS> { form, x: x.map(|x| &mut x[..n]) };
    let width = panel_width::<T>();
    let mut done = 0;
    while done < n {
        // Without transpose a distant row would be rounded once for each panel. So it gets the terms of a whole *group*
        // of panels at a time, as one run. Dot products have runs of their own.
        let group_len = if TRANS { n } else { group_length(n, width) };
        let group = done..substitution.boundary(done + group_len, n);
        while done < group.end {
            let panel = done..substitution.boundary(done + width, group.end);
            done = panel.end;
            let columns = substitution.rows(panel.clone());
            if TRANS && columns.start > 0 {
                subtract_earlier::<T, S, K>(simd, form, columns.clone(), substitution.vectors());
            }
            substitution.solve_panel(simd.short(), panel, solver);
            if !TRANS && done < group.end {
                subtract_within_group::<T, S, K>(simd, form, columns, n - group.end, substitution.vectors());
            }
        }
        if done < n {
            subtract_group::<T, S, K>(simd, form, substitution.rows(group), substitution.vectors());
        }
    }
}

#[inline(always)]
const fn panel_width<T: Element>() -> usize {
    8 / T::PARTS
}

struct Substitution<'s, T, const K: usize, const TRANS: bool> {
    form: SchurView<'s, T>,
    x: [&'s mut [T]; K],
}

impl<T: Element, const K: usize, const TRANS: bool> Substitution<'_, T, K, TRANS> {
    #[inline(always)]
    fn rows(&self, steps: Range<usize>) -> Range<usize> {
        indices_at(steps, self.form.n(), TRANS)
    }

    #[inline(always)]
    fn vectors(&mut self) -> [&mut [T]; K] {
        self.x.each_mut().map(|x| &mut **x)
    }

    /// Where steps that should end at `step` do end: at `limit` at the latest, and not within a block.
    #[inline(always)]
    fn boundary(&self, step: usize, limit: usize) -> usize {
        if step >= limit { limit } else { step - usize::from(self.form.joins_next(step - 1, TRANS)) }
    }

    /// Solves for the `panel`'s steps, whose equations lack only the terms of one another.
    #[inline(never)]
    fn solve_panel<S: Simd<T::Part>>(&mut self, simd: S, panel: Range<usize>, solver: &mut impl BlockSolver<T, K>) {
        vectorized!(simd, || {
            let mut step = panel.start;
            while step < panel.end {
                if step + 1 < panel.end && self.form.joins_next(step, TRANS) {
                    self.solve_block::<2>(panel.start..step, solver, S::FUSION);
                    step += 2;
                } else {
                    self.solve_block::<1>(panel.start..step, solver, S::FUSION);
                    step += 1;
                }
            }
        })
    }

    /// Solves for the `M` rows `I` that follow the steps `known`.
    #[inline(always)]
    fn solve_block<const M: usize>(
        &mut self,
        known: Range<usize>,
        solver: &mut impl BlockSolver<T, K>,
        fusion: Fusion,
    ) {
        let row = self.rows(known.end..known.end + M).start;
        // sums = x(I) - op(T)(I, known) x(known)
        let mut sums = [[T::zeroed(); 2]; 2];
        for i in 0..M {
            for k in 0..K {
                sums[i][k] = self.x[k][row + i];
            }
        }
        for step in known {
            let j = self.rows(step..step + 1).start;
            for i in 0..M {
                let coefficient = if TRANS { self.form.above(j, row + i) } else { self.form.above(row + i, j) };
                for k in 0..K {
                    sums[i][k] = sums[i][k].minus_product(coefficient, self.x[k][j], fusion);
                }
            }
        }
        let block = Block::at::<M>(&self.form, row);
        let solved = solver.solve::<M>(row, if TRANS { block.transposed() } else { block }, sums, &mut self.x);
        for i in 0..M {
            for k in 0..K {
                self.x[k][row + i] = solved[i][k];
            }
        }
    }
}

/// `x(J) -= T(above, J)^T x(above)`, for the panel `J` of those `columns`.
#[inline(never)]
fn subtract_earlier<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    form: SchurView<T>,
    columns: Range<usize>,
    x: [&mut [T]; K],
) {
    #[inline(always)]
    fn of_width<T: Element, S: Simd<T::Part>, const K: usize, const P: usize>(
        simd: S,
        form: SchurView<T>,
        columns: Range<usize>,
        x: [&mut [T]; K],
    ) {
        let panel = form.panel::<P>(0..columns.start, columns.clone());
        let known = from_fn(|k| &x[k][..columns.start]);
        let zeros = [[T::zeroed(); P]; K];
        let sums =
            subtract_dots::<T, S, P, K, true, false, true>(simd, panel, known, None, zeros, &mut [Zero::zero(); P]);
        for k in 0..K {
            for c in 0..P {
                if c < columns.len() {
                    x[k][columns.start + c] = x[k][columns.start + c].plus(sums[k][c]);
                }
            }
        }
    }
    // Rust cannot yet compute a const argument from type parameters.
    vectorized!(simd, move || if const { panel_width::<T>() == 8 } {
        of_width::<T, S, K, 8>(simd, form, columns, x)
    } else {
        of_width::<T, S, K, 4>(simd, form, columns, x)
    })
}

/// `x(rows) -= T(rows, J) x(J)`, for the panel `J` of those `columns` and the rows above it from `first_row` on.
#[inline(always)]
fn subtract_within_group<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    form: SchurView<T>,
    columns: Range<usize>,
    first_row: usize,
    x: [&mut [T]; K],
) {
    let (sums, solved) = split_at::<T, K>(x, columns.start);
    subtract_panels(simd, form, first_row, columns, solved, sums.map(|sums| &mut sums[first_row..]));
}

/// `x(above) -= T(above, G) x(G)`, for the group `G` of those `columns`. The terms are summed in a buffer first.
#[inline(never)]
fn subtract_group<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    form: SchurView<T>,
    columns: Range<usize>,
    x: [&mut [T]; K],
) {
    let (mut pending, solved) = split_at::<T, K>(x, columns.start);
    let mut scratch = Scratch::<BUFFER_BYTES>::new();
    let mut buffer = scratch.buffer();
    let capacity = buffer.capacity::<T>() / K;
    // Each piece of a column is a new stream from memory, so the pieces are few and of about one length.
    let piece_len =
        columns.start.div_ceil(columns.start.div_ceil(capacity)).next_multiple_of(CACHE_LINE / size_of::<T>());
    for first_row in (0..columns.start).step_by(piece_len) {
        let len = piece_len.min(columns.start - first_row);
        let mut parts = buffer.filled::<T, false>(0, &[], K * piece_len).chunks_exact_mut(piece_len);
        let mut sums: [&mut [T]; K] = from_fn(|_| &mut parts.next().expect("there are K")[..len]);
        subtract_panels(simd, form, first_row, columns.clone(), solved, sums.each_mut().map(|sums| &mut **sums));
        vectorized!(simd, || {
            for k in 0..K {
                add_run(&mut pending[k][first_row..], sums[k]);
            }
        });
    }
}

/// `sums -= T(rows, columns) solved`, for as many rows from `first_row` on as there are sums.
#[inline(never)]
fn subtract_panels<T: Element, S: Simd<T::Part>, const K: usize>(
    simd: S,
    form: SchurView<T>,
    first_row: usize,
    columns: Range<usize>,
    solved: [&[T]; K],
    sums: [&mut [T]; K],
) {
    #[inline(always)]
    fn of_width<T: Element, S: Simd<T::Part>, const K: usize, const P: usize>(
        simd: S,
        form: SchurView<T>,
        first_row: usize,
        columns: Range<usize>,
        solved: [&[T]; K],
        mut sums: [&mut [T]; K],
    ) {
        let mut done = 0;
        while done < columns.len() {
            let own = done..columns.len().min(done + P);
            let panel =
                form.panel::<P>(first_row..first_row + sums[0].len(), columns.start + done..columns.start + own.end);
            let factors = from_fn(|k| padded(&solved[k][own.clone()]));
            let sums = sums.each_mut().map(|sums| &mut **sums);
            subtract_columns::<T, S, P, K, true, false>(simd, panel, factors, sums, &mut [Zero::zero(); P]);
            done = own.end;
        }
    }
    vectorized!(simd, move || if const { panel_width::<T>() == 8 } {
        of_width::<T, S, K, 8>(simd, form, first_row, columns, solved, sums)
    } else {
        of_width::<T, S, K, 4>(simd, form, first_row, columns, solved, sums)
    })
}

/// Each vector before `row`, and from there on.
#[inline(always)]
fn split_at<T, const K: usize>(x: [&mut [T]; K], row: usize) -> ([&mut [T]; K], [&[T]; K]) {
    let mut halves = x.map(|x| x.split_at_mut(row));
    let before = halves.each_mut().map(|half| core::mem::take(&mut half.0));
    (before, halves.map(|half| &*half.1))
}

/// With zeros for the columns that a panel lacks.
#[inline(always)]
fn padded<T: Element, const P: usize>(entries: &[T]) -> [T; P] {
    from_fn(|c| entries.get(c).copied().unwrap_or(T::zeroed()))
}
