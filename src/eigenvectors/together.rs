//! Many eigenvectors at a time, each in a lane of xLATRS3's copy. A complex vector of a real T takes two lanes.
//!
//! The copy holds the steps from the batch's first block on. For a back-transformation it has more rows below those, as
//! if Q were further equations under `op(T)`:
//!
//! ```text
//!               lanes
//!           | x         |
//!   steps   | x x       |    X, which is zero above each lane's own block
//!           | x x x x   |
//!           | x x x x   |
//!           |-----------|
//!   rows    | y y y y   |    -Q X
//!   of Q    | y y y y   |
//!           |-----------|
//!           | w w w w   |    the shifts
//! ```

use super::problem::{Eigenproblem, Eigenvalue};
use super::shifted_diagonal::{SHIFT_ROWS, ShiftedDiagonal};
use crate::Trans;
use crate::kernel::{NR_VECTORS, micro_panel_rows};
use crate::scalar::{Element, Real};
use crate::scaling::{LaneRescaling, LaneRow, Limits, MOST_LANES};
use crate::simd::{Simd, vectorized};
use crate::solve::many::{KC_PACKED, LaneCopy, packed_len, substitute, update};
use crate::view::{Columns, StridedMatrix};
use alloc::vec::Vec;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};
use num_traits::One;

/// An eigenvalue, and its first lane. That is even for a pair, as the real part of a complex number is.
#[derive(Clone, Copy)]
pub struct Placed<R: Real> {
    pub eigenvalue: Eigenvalue<R>,
    pub lane: usize,
}

/// A row of a lane group.
pub type Row<T, S> = LaneRow<T, S, NR_VECTORS>;

/// Fills the rest of `v`. `None`, with nothing changed, if there is no memory.
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(simd: S, problem: &mut Eigenproblem<T>, v: &mut Columns<T>) -> Option<()> {
    // Rust cannot yet compute a const argument from type parameters.
    if const { micro_panel_rows::<T, S>() == 12 } {
        solve_in_batches::<T, S, 12>(simd, problem, v)
    } else if const { micro_panel_rows::<T, S>() == 6 } {
        solve_in_batches::<T, S, 6>(simd, problem, v)
    } else {
        solve_in_batches::<T, S, 3>(simd, problem, v)
    }
}

#[inline(always)]
fn solve_in_batches<T: Element, S: Simd<T::Part>, const MR: usize>(
    simd: S,
    problem: &mut Eigenproblem<T>,
    v: &mut Columns<T>,
) -> Option<()> {
    let n = problem.n();
    let q_rows = if problem.back_transforms { n.next_multiple_of(MR) } else { 0 };
    // At worst a real T leaves one lane in four empty.
    let most_lanes = (if T::COMPLEX { v.count() } else { v.count() + v.count() / 3 + 1 }).min(MOST_LANES);
    let mut copy =
        LaneCopy::<T, S, NR_VECTORS>::with_room(simd, n + q_rows + SHIFT_ROWS, most_lanes, packed_len::<MR>(n))?;
    let mut batch = Vec::new();
    batch.try_reserve_exact(most_lanes).ok()?;

    let mut next = problem.next();
    while let Some(first) = next {
        batch.clear();
        let mut lanes = 0usize;
        while let Some(eigenvalue) = next {
            let lane = lanes.next_multiple_of(eigenvalue.order);
            if lane + eigenvalue.order > most_lanes {
                break;
            }
            batch.push(Placed { eigenvalue, lane });
            lanes = lane + eigenvalue.order;
            next = problem.next();
        }

        let op = problem.op.after_zeros(first.first_step);
        copy.clear(op.n() + q_rows + SHIFT_ROWS, lanes);
        let mut diagonal = ShiftedDiagonal::new(problem, &batch);
        vectorized!(simd, || diagonal.load_shifts(simd, &mut copy));
        substitute::<T, S, MR, NR_VECTORS>(simd, &op, &mut diagonal, &mut copy, &mut [], &mut None);
        let mut solved = SolvedBatch { simd, problem, batch: &batch, copy: &mut copy };
        if T::COMPLEX {
            solved.conjugate();
        }
        if problem.back_transforms {
            solved.back_transform::<MR>(v);
        }
        solved.store(v);
    }
    Some(())
}

struct SolvedBatch<'b, T: Element, S> {
    simd: S,
    problem: &'b Eigenproblem<'b, T>,
    batch: &'b [Placed<T::Part>],
    copy: &'b mut LaneCopy<T, S, NR_VECTORS>,
}

impl<T: Element, S: Simd<T::Part>> SolvedBatch<'_, T, S> {
    const WIDTH: usize = LaneCopy::<T, S, NR_VECTORS>::WIDTH;

    /// The step of the copy's first row.
    #[inline(always)]
    fn first_step(&self) -> usize {
        self.batch[0].eigenvalue.first_step
    }

    /// The rows of X in the copy.
    #[inline(always)]
    fn x_rows(&self) -> usize {
        self.problem.n() - self.first_step()
    }

    /// The eigenvalues of each lane group.
    #[inline(always)]
    fn groups(batch: &[Placed<T::Part>]) -> impl Iterator<Item = &[Placed<T::Part>]> {
        batch.chunk_by(|one, other| one.lane / Self::WIDTH == other.lane / Self::WIDTH)
    }

    /// See [`Op::conjugate`](crate::view::Op::conjugate).
    #[inline(always)]
    fn conjugate(&mut self) {
        let x_rows = self.x_rows();
        let group_len = self.copy.rows();
        vectorized!(self.simd, || {
            for rows in self.copy.parts().1.chunks_mut(group_len) {
                self.problem.op.conjugate(cast_slice_mut::<_, T>(&mut rows[..x_rows]));
            }
        });
    }

    /// Forms `-Q X` in the rows below X.
    #[inline(never)]
    fn back_transform<const MR: usize>(&mut self, q: &Columns<T>) {
        let Self { simd, problem, batch, .. } = *self;
        let first_step = self.first_step();
        let x_rows = self.x_rows();
        let group_len = self.copy.rows();
        let vectors = self.copy.vectors();
        let (buffer, groups) = self.copy.parts();
        vectorized!(simd, move || {
            // Each vector goes to the usual scale, where its products with Q are far from both ends of the range.
            let mut first_rows = [0; MOST_LANES];
            for ((rows, own), first_row) in groups.chunks_mut(group_len).zip(Self::groups(batch)).zip(&mut first_rows) {
                *first_row = own[0].eigenvalue.first_step - first_step;
                let rows = &mut rows[*first_row..x_rows];
                let sizes = largest_entries::<T, S>(simd, rows, own);
                let mut rescaling = LaneRescaling::identity::<T, S>(simd);
                for placed in own {
                    let offset = placed.lane % Self::WIDTH;
                    let bits = cast_slice::<_, T>(&sizes)[offset].binary_exponent() - Limits::<T::Part>::USUAL_LANDING;
                    for lane in offset..offset + placed.eigenvalue.order {
                        rescaling.set::<T>(lane, problem.limits.rescaling(0, -i64::from(bits)));
                    }
                }
                rescaling.apply::<T, S>(simd, rows);
            }

            let by_rows = problem.form.op(Trans::Transpose);
            for k in (0..x_rows).step_by(KC_PACKED) {
                let steps = first_step + k..first_step + x_rows.min(k + KC_PACKED);
                let k_block = StridedMatrix::of_unknowns(q, &by_rows, 0..problem.n(), &problem.op, steps);
                for row in (0..problem.n()).step_by(MR) {
                    let panel = k_block.padded_micro_panel::<MR>(row, buffer);
                    let first_row = |group: usize| first_rows[group];
                    update::<T, S, MR, NR_VECTORS>(simd, panel, k, x_rows + row, groups, group_len, vectors, first_row);
                }
            }
        })
    }

    /// Writes each vector to its columns, scaled so that its largest entry has `|re| + |im| = 1`.
    #[inline(never)]
    fn store(&mut self, v: &mut Columns<T>) {
        let Self { simd, problem, batch, .. } = *self;
        let n = problem.n();
        let first_step = self.first_step();
        let x_rows = self.x_rows();
        let group_len = self.copy.rows();
        let groups = self.copy.parts().1;
        vectorized!(simd, move || {
            for (rows, own) in groups.chunks_mut(group_len).zip(Self::groups(batch)) {
                // The steps before this one are zero in every lane of the group.
                let step = if problem.back_transforms { 0 } else { own[0].eigenvalue.first_step };
                let rows = &rows[if problem.back_transforms { x_rows..x_rows + n } else { step - first_step..x_rows }];
                let sizes = largest_entries::<T, S>(simd, rows, own);
                let sign = if problem.back_transforms { -T::Part::one() } else { One::one() };
                let is_forward = problem.back_transforms || problem.op.is_forward();
                for placed in own {
                    let factor = sign / cast_slice::<_, T>(&sizes)[placed.lane % Self::WIDTH].parts().0;
                    for (j, lane) in placed.eigenvalue.columns().zip(placed.lane % Self::WIDTH..) {
                        store_lane::<T, S>(rows, lane, factor, is_forward, v.column(j));
                    }
                }
            }
        })
    }
}

/// In each lane, the largest `|re| + |im|` of its vector. The lanes belong to these `eigenvalues`.
#[inline(always)]
fn largest_entries<T: Element, S: Simd<T::Part>>(
    simd: S,
    rows: &[Row<T, S>],
    eigenvalues: &[Placed<T::Part>],
) -> Row<T, S> {
    // 1 in the lanes that are half of a complex number.
    let mut is_complex: Row<T, S> = [if T::COMPLEX { simd.splat(One::one()) } else { Zeroable::zeroed() }; NR_VECTORS];
    for placed in eigenvalues.iter().filter(|placed| placed.eigenvalue.order == 2) {
        let lanes = cast_slice_mut::<_, T::Part>(&mut is_complex);
        let offset = placed.lane % lanes.len();
        lanes[offset..offset + 2].fill(One::one());
    }
    let mut largest: Row<T, S> = [Zeroable::zeroed(); NR_VECTORS];
    for row in rows {
        for (v, largest) in largest.iter_mut().enumerate() {
            let own = simd.abs(row[v]);
            let size = simd.pick(Zeroable::zeroed(), is_complex[v], simd.add(own, simd.swap_pairs(own)), own);
            *largest = simd.larger(*largest, size);
        }
    }
    largest
}

/// Fills `column` with one lane times `factor`. The `rows` are its last ones if `is_forward`, and otherwise its first
/// ones in reverse. The others become zero.
#[inline(always)]
fn store_lane<T: Element, S: Simd<T::Part>>(
    rows: &[Row<T, S>],
    lane: usize,
    factor: T::Part,
    is_forward: bool,
    column: &mut [T],
) {
    assert!(lane < size_of::<Row<T, S>>() / size_of::<T>());
    let entry = |row: &Row<T, S>| cast_slice::<_, T>(row)[lane].times_without_negative_zero(factor);
    if is_forward {
        let (zeros, entries) = column.split_at_mut(column.len() - rows.len());
        zeros.fill(T::zeroed());
        entries.iter_mut().zip(rows).for_each(|(stored, row)| *stored = entry(row));
    } else {
        let (entries, zeros) = column.split_at_mut(rows.len());
        zeros.fill(T::zeroed());
        entries.iter_mut().zip(rows.iter().rev()).for_each(|(stored, row)| *stored = entry(row));
    }
}
