//! From a solved batch to the caller's columns: the product with Q, and the normalisation.

use super::batch::{Batch, Row, width};
use super::lane_state::{self, LaneState};
use crate::Trans;
use crate::eigenvectors::problem::Eigenproblem;
use crate::kernel::NR_VECTORS;
use crate::scalar::Element;
use crate::scaling::{EigenvectorLimits, LaneRescaling, MOST_LANES};
use crate::simd::{Simd, vectorized};
use crate::solve::many::{LaneCopy, update, update_if_sparse};
use crate::tuning::KC_PACKED;
use crate::view::{Columns, StridedMatrix};
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use num_traits::One;

pub struct SolvedBatch<'b, T: Element, S> {
    pub simd: S,
    pub problem: &'b Eigenproblem<'b, T>,
    pub batch: &'b Batch<T::Part>,
    pub copy: &'b mut LaneCopy<T, S, NR_VECTORS>,
    /// The later rows of X are zero in every lane.
    pub nonzero_rows: usize,
}

impl<T: Element, S: Simd<T::Part>> SolvedBatch<'_, T, S> {
    const WIDTH: usize = width::<T, S>();

    /// The rows of X in the copy.
    #[inline(always)]
    fn x_rows(&self) -> usize {
        self.problem.n() - self.batch.first_step()
    }

    /// See [`Op::conjugate`](crate::view::Op::conjugate).
    #[inline(always)]
    pub fn conjugate(&mut self) {
        let strip_len = self.copy.rows();
        vectorized!(self.simd, || {
            for rows in self.copy.parts().1.chunks_mut(strip_len) {
                self.problem.op.conjugate(cast_slice_mut::<_, T>(&mut rows[..self.nonzero_rows]));
            }
        });
    }

    /// Forms `-Q X` in the rows below X.
    #[inline(never)]
    pub fn back_transform<const MR: usize>(&mut self, q: &Columns<T>) {
        let Self { simd, problem, batch, nonzero_rows, .. } = *self;
        let first_step = self.batch.first_step();
        let x_rows = self.x_rows();
        let strip_len = self.copy.rows();
        let vectors = self.copy.vectors();
        let (buffer, strips) = self.copy.parts();
        vectorized!(simd, move || {
            // Each vector goes to the usual scale, where its products with Q are far from both ends of the range.
            let mut first_rows = [0; MOST_LANES];
            for ((rows, own), first_row) in
                strips.chunks_mut(strip_len).zip(batch.strips(Self::WIDTH)).zip(&mut first_rows)
            {
                *first_row = own[0].eigenvalue.first_step - first_step;
                let sizes = largest_entries::<T, S>(simd, &rows[*first_row..nonzero_rows], lane_state::of(rows));
                let mut rescaling = LaneRescaling::identity::<T, S>(simd);
                for offset in own.iter().flat_map(|placed| placed.offsets(Self::WIDTH)) {
                    let largest = cast_slice::<_, T>(&sizes)[offset].binary_exponent();
                    rescaling.set::<T>(
                        offset,
                        problem.rules.limits.rescaling(largest - EigenvectorLimits::<T::Part>::USUAL_START),
                    );
                }
                rescaling.apply::<T, S>(simd, &mut rows[*first_row..nonzero_rows]);
            }

            let by_rows = problem.form.op(Trans::Transpose);
            for k in (0..nonzero_rows).step_by(KC_PACKED) {
                let steps = first_step + k..first_step + nonzero_rows.min(k + KC_PACKED);
                let k_block = StridedMatrix::of_unknowns(q, &by_rows, 0..problem.n(), &problem.op, steps);
                for row in (0..problem.n()).step_by(MR) {
                    if row + MR <= problem.n()
                        && update_if_sparse::<T, S, MR, NR_VECTORS>(
                            simd,
                            k_block.micro_panel(row),
                            k,
                            x_rows + row,
                            strips,
                            strip_len,
                        )
                    {
                        continue;
                    }
                    let panel = k_block.padded_micro_panel::<MR>(row, buffer);
                    let first_row = |strip: usize| first_rows[strip];
                    update::<T, S, MR, NR_VECTORS>(simd, panel, k, x_rows + row, strips, strip_len, vectors, first_row);
                }
            }
        })
    }

    /// Writes each vector to its columns, scaled so that its largest entry has `|re| + |im| = 1`.
    #[inline(never)]
    pub fn store(&mut self, v: &mut Columns<T>) {
        let Self { simd, problem, batch, nonzero_rows, .. } = *self;
        let n = problem.n();
        let first_step = self.batch.first_step();
        let x_rows = self.x_rows();
        let strip_len = self.copy.rows();
        let strips = self.copy.parts().1;
        vectorized!(simd, move || {
            for (rows, own) in strips.chunks_mut(strip_len).zip(batch.strips(Self::WIDTH)) {
                let state = lane_state::of(rows);
                // Before Q, only these steps are not zero in every lane of the strip.
                let steps = own[0].eigenvalue.first_step..first_step + nonzero_rows;
                let entries = if problem.back_transforms { 0..n } else { problem.op.unknowns(steps.clone()) };
                let rows = &rows
                    [if problem.back_transforms { x_rows..x_rows + n } else { steps.start - first_step..nonzero_rows }];
                let sizes = largest_entries::<T, S>(simd, rows, state);
                let sign = if problem.back_transforms { -T::Part::one() } else { One::one() };
                let is_forward = problem.back_transforms || problem.op.is_forward();
                for placed in own {
                    let factor = sign / cast_slice::<_, T>(&sizes)[placed.lane % Self::WIDTH].parts().0;
                    for (j, lane) in placed.eigenvalue.columns().zip(placed.lane % Self::WIDTH..) {
                        let column = v.column(j);
                        column[..entries.start].fill(T::zeroed());
                        store_lane::<T, S>(rows, lane, factor, is_forward, &mut column[entries.clone()]);
                        column[entries.end..].fill(T::zeroed());
                    }
                }
            }
        })
    }
}

/// In each lane, the largest `|re| + |im|` of its vector.
#[inline(always)]
fn largest_entries<T: Element, S: Simd<T::Part>>(
    simd: S,
    rows: &[Row<T, S>],
    state: LaneState<&Row<T, S>>,
) -> Row<T, S> {
    let mut largest: Row<T, S> = [Zeroable::zeroed(); NR_VECTORS];
    for row in rows {
        for (v, largest) in largest.iter_mut().enumerate() {
            *largest = simd.larger(state.sizes::<T, S>(simd, v, row[v]), *largest);
        }
    }
    largest
}

/// Fills `entries` with one lane times `factor`, in the order of the `rows` if `is_forward`, and otherwise in reverse.
#[inline(always)]
fn store_lane<T: Element, S: Simd<T::Part>>(
    rows: &[Row<T, S>],
    lane: usize,
    factor: T::Part,
    is_forward: bool,
    entries: &mut [T],
) {
    assert!(lane < size_of::<Row<T, S>>() / size_of::<T>());
    let entry = |row: &Row<T, S>| cast_slice::<_, T>(row)[lane].times_without_negative_zero(factor);
    if is_forward {
        entries.iter_mut().zip(rows).for_each(|(stored, row)| *stored = entry(row));
    } else {
        entries.iter_mut().zip(rows.iter().rev()).for_each(|(stored, row)| *stored = entry(row));
    }
}
