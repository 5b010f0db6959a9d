//! A diagonal block that was not accepted in some lane of a group. This applies the other
//! [rules](crate::eigenvectors::entry) to each lane.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::batch::{Batch, Row, RowBounds, is_zero, width};
use super::lane_state::{self, Attempt};
use crate::eigenvectors::problem::Eigenproblem;
use crate::kernel::NR_VECTORS;
use crate::scalar::Element;
use crate::scaling::{LaneRescaling, PendingRescalings};
use crate::simd::{MOST_VECTOR_LANES, Simd, vectorized};
use crate::small::blocks::Block;
use crate::small::shifted::{joined, split};
use crate::solve::many::DiagonalSteps;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

/// By how many bits each lane of a group drops.
type LaneBits = [i32; NR_VECTORS * MOST_VECTOR_LANES];

/// Rows are counted from the batch's first step, as the copy's are.
pub struct Recovery<'r, T: Element, S: Simd<T::Part>> {
    pub simd: S,
    pub problem: &'r Eigenproblem<'r, T>,
    pub batch: &'r Batch<T::Part>,
    pub pending: &'r mut PendingRescalings,
    pub place: &'r DiagonalSteps,
    pub group: usize,
    pub rows: &'r mut [Row<T, S>],
    /// In the present K block, the group is zero before this row.
    pub first_nonzero: &'r mut usize,
    /// The block's first row.
    pub first: usize,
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
                let pivots = lane_state::of(self.rows).attempt::<T, S, M>(simd, &block, sums).pivots;
                sums[0] = self.without_rounding_errors(sums[0], pivots);
                let bits = self.bits_for_quotients(sums[0], pivots);
                self.rescale(&bits, &mut sums);
            }
            self.finish(&block, sums)
        })
    }

    #[inline(always)]
    fn step(&self) -> usize {
        self.batch.first_step() + self.first
    }

    /// The `sums` of a 1 by 1 block, with zero for each that is taken for rounding error.
    #[inline(always)]
    fn without_rounding_errors(&self, mut sums: Row<T, S>, pivots: Row<T, S>) -> Row<T, S> {
        let simd = self.simd;
        let state = lane_state::of(self.rows);
        let bound = self.batch.row_bounds[self.step()].get().rounding;
        let sizes = [
            state.equation_sizes::<T, S>(simd, 0, sums, pivots, bound),
            state.equation_sizes::<T, S>(simd, 1, sums, pivots, bound),
        ];
        let errors = self.problem.rules.rounding_errors(
            simd,
            sizes,
            #[inline(always)]
            || self.term_sizes(),
        );
        for v in 0..NR_VECTORS {
            sums[v] = simd.pick(Zeroable::zeroed(), errors[v], Zeroable::zeroed(), sums[v]);
        }
        sums
    }

    /// `sum |t(first, j)| |x(j)|`. It also tightens the row's bounds.
    #[inline(always)]
    fn term_sizes(&self) -> Row<T, S> {
        let simd = self.simd;
        let first_step = self.batch.first_step();
        let op = self.problem.op.after_zeros(first_step);
        let bounds = &self.batch.row_bounds[self.step()];
        let group_start = self.batch.group(self.group, width::<T, S>())[0].eigenvalue.first_step;
        let mut start = group_start.max(bounds.get().first_term as usize) - first_step;
        while start < self.first && op.entry(self.first, start).is_zero() {
            start += 1;
        }
        let k_block_start = self.place.k_block_start.max(start);
        let mut terms: [Row<T, S>; 1] = Zeroable::zeroed();
        let mut row_size: T::Part = Zeroable::zeroed();
        for (rows, is_earlier_k_block) in [(start..k_block_start, true), (k_block_start..self.first, false)] {
            for j in rows {
                let size = op.entry(self.first, j).abs1();
                row_size = row_size + size;
                let coefficient = simd.splat(size);
                for v in 0..NR_VECTORS {
                    terms[0][v] = simd.mul_add(coefficient, simd.abs(self.rows[j][v]), terms[0][v]);
                }
            }
            if is_earlier_k_block {
                apply_pending::<T, S>(simd, self.problem, self.pending, self.group, &mut terms);
            }
        }
        let rounding = self.problem.rules.rounding_bound_for(row_size);
        bounds.set(RowBounds { rounding, first_term: (first_step + start) as u32 });
        let [mut terms] = terms;
        for v in 0..NR_VECTORS {
            terms[v] = lane_state::of(self.rows).sizes::<T, S>(simd, v, terms[v]);
        }
        terms
    }

    /// How far each lane's scale must drop for `sums` over pivots of those sizes.
    #[inline(always)]
    fn bits_for_quotients(&self, sums: Row<T, S>, pivots: Row<T, S>) -> LaneBits {
        let state = lane_state::of(self.rows);
        let mut sizes = sums;
        for v in 0..NR_VECTORS {
            sizes[v] = state.sizes::<T, S>(self.simd, v, sums[v]);
        }
        let mut bits = [0; _];
        for offset in 0..width::<T, S>() {
            let lane = |row: &Row<T, S>| cast_slice::<_, T>(row)[offset].parts().0;
            bits[offset] =
                self.problem.rules.bits_for_quotient(self.step(), lane(&sizes), lane(&pivots), lane(state.smin));
        }
        bits
    }

    /// Takes the vector solver's result in each lane where that is trusted and small enough, and the scalar solver's in
    /// the others.
    #[inline(always)]
    fn finish<const M: usize>(&mut self, block: &Block<T>, sums: [Row<T, S>; M]) -> [Row<T, S>; M] {
        let Self { simd, problem, batch, .. } = *self;
        let step = self.step();
        let Attempt { solved, pivots } = lane_state::of(self.rows).attempt::<T, S, M>(simd, block, sums);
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
        for placed in batch.group(self.group, width::<T, S>()).iter().take_while(|it| it.eigenvalue.first_step < step) {
            let offsets = placed.offsets(width::<T, S>());
            let entries = |rows: &[Row<T, S>; M]| {
                let entry = |i: usize| {
                    rows.get(i).map_or(Zeroable::zeroed(), |row| joined::<T>(&cast_slice(row)[offsets.clone()]))
                };
                [entry(0), entry(1)]
            };
            let mut x = entries(&solved);
            let is_trusted = M == 1 || cast_slice::<_, T>(&pivots)[offsets.start].parts().0 > Zeroable::zeroed();
            let is_small = x[0].abs1() + x[1].abs1() < bound;
            if !(is_trusted && is_small) {
                let rescaled = problem.rules.solve_and_rescale::<T, _, M>(
                    simd.narrow(),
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
            self.pending.add(self.group * bits.len(), bits);
            let rescaling =
                LaneRescaling::from_fn::<T, S>(simd, |lane| self.problem.rules.limits.rescaling(bits[lane]));
            let mut first_nonzero = self.place.k_block_start.max(*self.first_nonzero);
            rescaling.apply::<T, S>(simd, &mut self.rows[first_nonzero..self.place.end_of_sums]);
            rescaling.apply::<T, S>(simd, core::slice::from_mut(lane_state::of_mut(self.rows).largest));
            rescaling.apply::<T, S>(simd, sums);
            // Where the growth is fast, all but the latest rows have become zero, and need no more work.
            while first_nonzero < self.first && is_zero::<T, S>(simd, &self.rows[first_nonzero]) {
                first_nonzero += 1;
            }
            *self.first_nonzero = first_nonzero;
        });
    }
}

/// Brings some `rows` of that `group` from the scale at which the K block began to the present one.
#[inline(always)]
pub fn apply_pending<T: Element, S: Simd<T::Part>>(
    simd: S,
    problem: &Eigenproblem<T>,
    pending: &PendingRescalings,
    group: usize,
    rows: &mut [Row<T, S>],
) {
    let limits = problem.rules.limits;
    pending.apply::<T, S, NR_VECTORS>(simd, group, rows, move |_, bits| limits.rescaling(bits));
}
