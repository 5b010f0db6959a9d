//! One of T's diagonal blocks that was not accepted in some lane of a strip. This applies the other
//! [rules](crate::eigenvectors::entry) to each lane: a sum may be taken for zero, and a lane may be rescaled.
//!
//! A *row* is counted within the copy, which begins at the batch's first step. So `step = batch.first_step() + row`.
//!
//! ```text
//! rows:        0 .. | k_block_start .. | the block | .. end_of_sums | ..
//! rescaled:   later | <----------------- at once -----------------> | later
//! ```
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::batch::{Batch, Row, RowBounds, is_zero, width};
use super::lane_state::{self, Attempt};
use crate::eigenvectors::problem::Eigenproblem;
use crate::kernel::NR_VECTORS;
use crate::scalar::Element;
use crate::scaling::{DeferredRescalings, LaneRescaling};
use crate::simd::{MOST_VECTOR_LANES, Simd, vectorized};
use crate::small::blocks::Block;
use crate::small::shifted::{joined, split};
use crate::solve::many::DiagonalSteps;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// By how many bits each lane of a strip drops.
type LaneBits = [i32; NR_VECTORS * MOST_VECTOR_LANES];

/// What a recovery changes.
pub struct StripState<'r, Row> {
    pub index: usize,
    /// The solution before the block, and sums after it. On exit the K block's rows are at each lane's new scale.
    pub rows: &'r mut [Row],
    /// In the present K block, the strip is zero before this row. A rescaling may move it on.
    pub first_nonzero: &'r mut usize,
    /// What the other rows have yet to follow.
    pub deferred: &'r mut DeferredRescalings,
}

pub struct Recovery<'r, T: Element, S: Simd<T::Part>> {
    pub simd: S,
    pub problem: &'r Eigenproblem<'r, T>,
    pub batch: &'r Batch<T::Part>,
    pub place: &'r DiagonalSteps,
    /// The block's first.
    pub row: usize,
    pub strip: StripState<'r, Row<T, S>>,
}

/// What a read of the block's row of T has found.
struct RowRead<T: Element, S: Simd<T::Part>> {
    /// `sum |t(row, j)| |x(j)|`.
    term_sizes: Row<T, S>,
    bounds: RowBounds<T::Part>,
}

impl<T: Element, S: Simd<T::Part>> Recovery<'_, T, S> {
    /// The solution of `(block - w) x = sums`, at the scale to which this lowers each lane.
    #[cold]
    #[inline(never)]
    pub fn solve<const M: usize>(mut self, mut sums: [Row<T, S>; M]) -> [Row<T, S>; M] {
        let simd = self.simd;
        vectorized!(simd, || {
            let block = self.problem.block::<M>(self.step());
            if M == 1 {
                // The size of a quotient shows in its operands, so the vector solver can simply try again.
                let pivot_sizes = lane_state::of(self.strip.rows).attempt::<T, S, M>(simd, &block, sums).pivot_sizes;
                sums[0] = self.without_rounding_errors(sums[0], pivot_sizes);
                let bits = self.bits_for_quotients(sums[0], pivot_sizes);
                self.rescale(&bits, &mut sums);
            }
            self.finish(&block, sums)
        })
    }

    #[inline(always)]
    fn step(&self) -> usize {
        self.batch.first_step() + self.row
    }

    /// The `sums` of a 1 by 1 block, with zero for each that is taken for rounding error.
    #[inline(always)]
    fn without_rounding_errors(&self, mut sums: Row<T, S>, pivot_sizes: Row<T, S>) -> Row<T, S> {
        let simd = self.simd;
        let state = lane_state::of(self.strip.rows);
        let bounds = &self.batch.row_bounds[self.step()];
        let bound = bounds.get().rounding;
        let sizes = [
            state.equation_sizes::<T, S>(simd, 0, sums, pivot_sizes, bound),
            state.equation_sizes::<T, S>(simd, 1, sums, pivot_sizes, bound),
        ];
        let errors = self.problem.rules.rounding_errors(
            simd,
            sizes,
            #[inline(always)]
            || {
                // The strips that follow can go by what this read finds.
                let read = self.read_row(bounds.get());
                bounds.set(read.bounds);
                read.term_sizes
            },
        );
        for v in 0..NR_VECTORS {
            sums[v] = simd.pick(Zeroable::zeroed(), errors[v], Zeroable::zeroed(), sums[v]);
        }
        sums
    }

    #[inline(always)]
    fn read_row(&self, known: RowBounds<T::Part>) -> RowRead<T, S> {
        let simd = self.simd;
        let first_step = self.batch.first_step();
        let op = self.problem.op.after_zeros(first_step);
        let strip_start = self.batch.strip(self.strip.index, width::<T, S>())[0].eigenvalue.first_step;
        let mut start = strip_start.max(known.first_term as usize) - first_step;
        while start < self.row && op.entry(self.row, start).is_zero() {
            start += 1;
        }
        let k_block_start = self.place.k_block_start.max(start);
        let mut terms: [Row<T, S>; 1] = Zeroable::zeroed();
        let mut row_size: T::Part = Zeroable::zeroed();
        for (rows, is_earlier_k_block) in [(start..k_block_start, true), (k_block_start..self.row, false)] {
            for j in rows {
                let size = op.entry(self.row, j).abs1();
                row_size = row_size + size;
                let coefficient = simd.splat(size);
                for v in 0..NR_VECTORS {
                    terms[0][v] = simd.mul_add(coefficient, simd.abs(self.strip.rows[j][v]), terms[0][v]);
                }
            }
            if is_earlier_k_block {
                apply_deferred::<T, S>(simd, self.problem, self.strip.deferred, self.strip.index, &mut terms);
            }
        }
        let rounding = self.problem.rules.rounding_bound_for(row_size);
        let [mut terms] = terms;
        for v in 0..NR_VECTORS {
            terms[v] = lane_state::of(self.strip.rows).sizes::<T, S>(simd, v, terms[v]);
        }
        RowRead { term_sizes: terms, bounds: RowBounds { rounding, first_term: (first_step + start) as u32 } }
    }

    /// How far each lane's scale must drop for `sums` over pivots of those sizes.
    #[inline(always)]
    fn bits_for_quotients(&self, sums: Row<T, S>, pivot_sizes: Row<T, S>) -> LaneBits {
        let state = lane_state::of(self.strip.rows);
        let mut sizes = sums;
        for v in 0..NR_VECTORS {
            sizes[v] = state.sizes::<T, S>(self.simd, v, sums[v]);
        }
        let mut bits = [0; _];
        for offset in 0..width::<T, S>() {
            let lane = |row: &Row<T, S>| cast_slice::<_, T>(row)[offset].parts().0;
            bits[offset] =
                self.problem.rules.bits_for_quotient(self.step(), lane(&sizes), lane(&pivot_sizes), lane(state.smin));
        }
        bits
    }

    /// Takes the vector solver's result in each lane where that is trusted and small enough, and the scalar solver's in
    /// the others.
    #[inline(always)]
    fn finish<const M: usize>(&mut self, block: &Block<T>, sums: [Row<T, S>; M]) -> [Row<T, S>; M] {
        let Self { simd, problem, batch, .. } = *self;
        let step = self.step();
        let Attempt { solved, margins, .. } = lane_state::of(self.strip.rows).attempt::<T, S, M>(simd, block, sums);
        // A 1 by 1 block has had its rescaling. That was too little only if its pivot is subnormal.
        let bound = if M == 1 {
            problem.rules.limits.bound()
        } else {
            problem.rules.limits.ceiling(step..step + M).safe_size()
        };
        if M == 1 && (0..NR_VECTORS).all(|v| simd.all_less(simd.abs(solved[0][v]), simd.splat(bound))) {
            return solved;
        }

        // The lanes that have not started stay zero.
        let mut result: [Row<T, S>; M] = [[Zeroable::zeroed(); NR_VECTORS]; M];
        let mut bits = [0; _];
        for placed in
            batch.strip(self.strip.index, width::<T, S>()).iter().take_while(|it| it.eigenvalue.first_step < step)
        {
            let offsets = placed.offsets(width::<T, S>());
            let entries = |rows: &[Row<T, S>; M]| {
                let entry = |i: usize| {
                    rows.get(i).map_or(Zeroable::zeroed(), |row| joined::<T>(&cast_slice(row)[offsets.clone()]))
                };
                [entry(0), entry(1)]
            };
            let mut x = entries(&solved);
            let is_trusted = M == 1 || cast_slice::<_, T>(&margins)[offsets.start].parts().0 > Zeroable::zeroed();
            let is_small = x[0].abs1() + x[1].abs1() < bound;
            if !(is_trusted && is_small) {
                let rescaled = problem.rules.solve_and_rescale::<T, _, M>(
                    simd.short(),
                    step,
                    block,
                    &placed.eigenvalue,
                    entries(&sums),
                );
                x = rescaled.entries;
                bits[offsets.clone()].fill(rescaled.bits);
            }
            for (row, entry) in result.iter_mut().zip(x) {
                split::<T>(entry, &mut cast_slice_mut(row)[offsets.clone()]);
            }
        }
        self.rescale(&bits, &mut []);
        result
    }

    /// Lowers each lane's scale by its `bits`, in the K block's rows and in `sums`.
    #[inline(always)]
    fn rescale(&mut self, bits: &LaneBits, sums: &mut [Row<T, S>]) {
        if bits[..width::<T, S>()].iter().fold(0, |any, bits| any | bits) != 0 {
            self.rescale_out_of_line(bits, sums);
        }
    }

    #[inline(never)]
    fn rescale_out_of_line(&mut self, bits: &LaneBits, sums: &mut [Row<T, S>]) {
        let simd = self.simd;
        vectorized!(simd, || {
            let bits = &bits[..width::<T, S>()];
            self.strip.deferred.add(self.strip.index * bits.len(), bits);
            let rescaling =
                LaneRescaling::from_fn::<T, S>(simd, |lane| self.problem.rules.limits.rescaling(bits[lane]));
            let mut first_nonzero = self.place.k_block_start.max(*self.strip.first_nonzero);
            rescaling.apply::<T, S>(simd, &mut self.strip.rows[first_nonzero..self.place.end_of_sums]);
            rescaling.apply::<T, S>(simd, core::slice::from_mut(lane_state::of_mut(self.strip.rows).largest));
            rescaling.apply::<T, S>(simd, sums);
            // Where the growth is fast, all but the latest rows have become zero, and need no more work.
            while first_nonzero < self.row && is_zero::<T, S>(simd, &self.strip.rows[first_nonzero]) {
                first_nonzero += 1;
            }
            *self.strip.first_nonzero = first_nonzero;
        });
    }
}

/// Brings some `rows` of that `strip` from the scale at which the K block began to the present one.
#[inline(always)]
pub fn apply_deferred<T: Element, S: Simd<T::Part>>(
    simd: S,
    problem: &Eigenproblem<T>,
    deferred: &DeferredRescalings,
    strip: usize,
    rows: &mut [Row<T, S>],
) {
    let limits = problem.rules.limits;
    deferred.apply::<T, S, NR_VECTORS>(simd, strip, rows, move |_, bits| limits.rescaling(bits));
}
