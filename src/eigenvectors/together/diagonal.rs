//! The diagonal blocks of the blocked substitution, where each lane has a shift of its own.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::batch::{Batch, Placed, Row, is_zero, width};
use super::lane_state::{self, Attempt, LaneState};
use super::recovery::{Recovery, StripState, apply_deferred};
use crate::eigenvectors::problem::Eigenproblem;
use crate::kernel::{NR_VECTORS, subtract_multiple};
use crate::scalar::Element;
use crate::scaling::{DeferredRescalings, MOST_LANES};
use crate::simd::{Simd, vectorized};
use crate::solve::many::{DiagonalSolver, DiagonalSteps};
use crate::view::Op;
use bytemuck::{Zeroable, cast_slice_mut};
use core::marker::PhantomData;
use core::ops::Range;

/// A diagonal block of the substitution has at most `MR` rows, and one more that the block before it left over.
const MOST_ROWS: usize = 13;
/// The shortest strip has two lanes.
const MOST_STRIPS: usize = MOST_LANES / 2;

/// Rows are counted from the batch's first step, as the copy's are.
pub struct ShiftedDiagonal<'d, T: Element, S> {
    problem: &'d Eigenproblem<'d, T>,
    batch: &'d Batch<T::Part>,
    /// For each strip, a row before which it is zero, as far back as the K block goes.
    first_nonzero: [usize; MOST_STRIPS],
    /// The solved rows from this one on are zero in every strip.
    pub end_nonzero: usize,
    /// A bit for each strip that is not all zero in the present diagonal block of the substitution. The others are skipped.
    busy_strips: u64,
    /// How many of the batch's vectors have been given their own block.
    started: usize,
    deferred: DeferredRescalings,
    simd: PhantomData<S>,
}

impl<'d, T: Element, S: Simd<T::Part>> ShiftedDiagonal<'d, T, S> {
    #[inline(always)]
    pub fn new(problem: &'d Eigenproblem<'d, T>, batch: &'d Batch<T::Part>) -> Self {
        const { assert!(MOST_LANES / width::<T, S>() <= MOST_STRIPS) };
        let mut first_nonzero = [0; MOST_STRIPS];
        for (first, members) in first_nonzero.iter_mut().zip(batch.strips(width::<T, S>())) {
            *first = members[0].eigenvalue.first_step - batch.first_step();
        }
        Self {
            problem,
            batch,
            first_nonzero,
            end_nonzero: 0,
            busy_strips: 0,
            started: 0,
            deferred: DeferredRescalings::NONE,
            simd: PhantomData,
        }
    }

    /// Solves for the `M` rows `I` of one of T's diagonal blocks, from `first` on, in every strip.
    #[inline(always)]
    fn solve_block<const M: usize>(
        &mut self,
        simd: S,
        a: &Op<T>,
        first: usize,
        place: &DiagonalSteps,
        strips: &mut [Row<T, S>],
    ) {
        let Self { problem, batch, .. } = *self;
        // The block's rows, in the order of memory.
        let own: [usize; M] = core::array::from_fn(|i| if a.is_forward() { first + i } else { first + M - 1 - i });
        let terms = EarlierTerms::new(a, own, place.steps.start..first);
        let step = batch.first_step() + first;
        let block = problem.block::<M>(step);
        let least_kept = simd.splat(problem.rules.limits.least_kept());

        for (strip, rows) in strips.chunks_exact_mut(place.strip_len).enumerate() {
            let first_nonzero = &mut self.first_nonzero[strip];
            if self.busy_strips >> strip & 1 == 0 {
                continue;
            }
            // sums = X(I) - op(T)(I, earlier) X(earlier)
            let sums = terms.subtracted::<S>(simd, rows);
            // (op(T)(I, I) - w) X(I) = sums
            let state = lane_state::of(rows);
            let attempt = state.attempt::<T, S, M>(simd, &block, sums);
            let solved = if is_accepted(simd, problem, batch, &state, sums[0], &attempt, step) {
                attempt.solved
            } else {
                let strip = StripState { index: strip, rows, first_nonzero, deferred: &mut self.deferred };
                Recovery { simd, problem, batch, place, strip, row: first }.solve(sums)
            };
            for v in 0..NR_VECTORS {
                let mut largest = lane_state::of(rows).largest[v];
                for i in 0..M {
                    largest = simd.larger(lane_state::of(rows).sizes::<T, S>(simd, v, solved[i][v]), largest);
                    rows[own[i]][v] = simd.pick(simd.abs(solved[i][v]), least_kept, Zeroable::zeroed(), solved[i][v]);
                }
                lane_state::of_mut(rows).largest[v] = largest;
            }
        }
        self.start_vector(step, &own, strips, place.strip_len);
    }

    /// Gives the vector whose own block begins at `step`, if there is one, its entries in those `own` rows.
    #[inline(always)]
    fn start_vector(&mut self, step: usize, own: &[usize], strips: &mut [Row<T, S>], strip_len: usize) {
        let Some(placed @ Placed { eigenvalue, lane, .. }) = self.batch.members.get(self.started) else { return };
        if eigenvalue.first_step == step {
            let start = self.problem.rules.limits.start();
            let rows = &mut strips[lane / width::<T, S>() * strip_len..][..strip_len];
            for ((&row, given), offset) in own.iter().zip(eigenvalue.given).zip(placed.offsets(width::<T, S>())) {
                cast_slice_mut(&mut rows[row])[offset] = T::from_real(given * start);
                cast_slice_mut(lane_state::of_mut(rows).largest)[offset] = T::from_parts(start, start);
            }
            self.started += 1;
            self.busy_strips |= 1 << (lane / width::<T, S>());
        }
    }
}

/// Whether every lane's solution is trusted, and may be stored as it is.
#[inline(always)]
fn is_accepted<T: Element, S: Simd<T::Part>, const M: usize>(
    simd: S,
    problem: &Eigenproblem<T>,
    batch: &Batch<T::Part>,
    state: &LaneState<&Row<T, S>>,
    sums: Row<T, S>,
    &Attempt { solved, pivot_sizes, margins }: &Attempt<T, S, M>,
    step: usize,
) -> bool {
    let mut is_accepted = true;
    for v in 0..NR_VECTORS {
        let mut size = state.sizes::<T, S>(simd, v, solved[0][v]);
        if M == 2 {
            size = simd.add(size, state.sizes::<T, S>(simd, v, solved[M - 1][v]));
            is_accepted &= simd.all_less(Zeroable::zeroed(), margins[v]);
        }
        let equation = state.equation_sizes::<T, S>(simd, v, sums, pivot_sizes, batch.row_bounds[step].get().rounding);
        is_accepted &= problem.rules.accepts::<S, M>(simd, step, equation, size);
    }
    is_accepted
}

impl<T: Element, S: Simd<T::Part>, const MR: usize> DiagonalSolver<T, S, MR, NR_VECTORS> for ShiftedDiagonal<'_, T, S> {
    const SKIPS_ZEROS: bool = true;

    #[inline(always)]
    fn end_row(&self) -> usize {
        self.end_nonzero
    }

    #[inline(always)]
    fn first_row(&self, strip: usize) -> usize {
        self.first_nonzero[strip]
    }

    #[inline(always)]
    fn boundary(&self, row: usize) -> usize {
        let Eigenproblem { form, op, .. } = self.problem;
        let first_step = self.batch.first_step();
        // In a Schur form, a step that is joined to the previous one is the second of its block. A malformed T may have a
        // chain of such steps, which `solve` takes two at a time from the chain's start. So every other one is a second.
        let mut chain = 0;
        while chain < row && form.joins_next(first_step + row - chain - 1, op.is_forward()) {
            chain += 1;
        }
        let is_second_of_block = chain % 2 == 1;
        row - usize::from(is_second_of_block)
    }

    #[inline(never)]
    fn solve(&mut self, simd: S, a: &Op<T>, place: DiagonalSteps, strips: &mut [Row<T, S>]) {
        const { assert!(MR < MOST_ROWS) };
        vectorized!(simd, move || {
            self.busy_strips = 0;
            for (strip, rows) in strips.chunks_exact(place.strip_len).enumerate() {
                let is_busy = rows[place.steps.clone()].iter().any(|row| !is_zero::<T, S>(simd, row));
                self.busy_strips |= u64::from(is_busy) << strip;
            }
            if self.busy_strips == 0 && self.started == self.batch.members.len() {
                return;
            }
            let mut row = place.steps.start;
            while row < place.steps.end {
                if T::COMPLEX || self.problem.block_steps(self.batch.first_step() + row).len() == 1 {
                    self.solve_block::<1>(simd, a, row, &place, strips);
                    row += 1;
                } else {
                    self.solve_block::<2>(simd, a, row, &place, strips);
                    row += 2;
                }
            }
            if self.busy_strips != 0 {
                self.end_nonzero = row;
            }
            // No later product reaches the row that is left over.
            if !T::COMPLEX && row < place.end_of_sums {
                let terms = EarlierTerms::new(a, [row], place.steps);
                for strip in strips.chunks_exact_mut(place.strip_len) {
                    [strip[row]] = terms.subtracted::<S>(simd, strip);
                }
            }
        })
    }

    #[inline(always)]
    fn apply_deferred(&mut self, simd: S, strips: &mut [Row<T, S>], strip_len: usize, rows: Range<usize>) {
        if !self.deferred.is_empty() {
            for (index, strip) in strips.chunks_exact_mut(strip_len).enumerate() {
                apply_deferred::<T, S>(simd, self.problem, &self.deferred, index, &mut strip[rows.clone()]);
            }
        }
    }

    #[inline(always)]
    fn end_k_block(&mut self) {
        self.deferred.clear();
    }
}

/// The coefficients that `M` rows have in the columns of the substitution's diagonal block that are already solved.
struct EarlierTerms<T, const M: usize> {
    rows: [usize; M],
    columns: Range<usize>,
    coefficients: [[T; M]; MOST_ROWS],
}

impl<T: Element, const M: usize> EarlierTerms<T, M> {
    #[inline(always)]
    fn new(a: &Op<T>, rows: [usize; M], columns: Range<usize>) -> Self {
        let mut coefficients = [[T::zeroed(); M]; MOST_ROWS];
        for (column, k) in coefficients.iter_mut().zip(columns.clone()) {
            *column = core::array::from_fn(|i| a.entry(rows[i], k));
        }
        Self { rows, columns, coefficients }
    }

    /// Those rows of a `strip`, less these terms.
    #[inline(always)]
    fn subtracted<S: Simd<T::Part>>(&self, simd: S, strip: &[Row<T, S>]) -> [Row<T, S>; M] {
        let mut sums: [Row<T, S>; M] = core::array::from_fn(|i| strip[self.rows[i]]);
        for (solved, column) in strip[self.columns.clone()].iter().zip(&self.coefficients) {
            for i in 0..M {
                for v in 0..NR_VECTORS {
                    sums[i][v] = subtract_multiple::<T, S>(simd, sums[i][v], column[i], solved[v]);
                }
            }
        }
        sums
    }
}
