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
//!           | w w w w   |    each lane's shift, and the rest of its state
//! ```

mod batch;
mod diagonal;
mod lane_state;
mod output;
mod recovery;

use super::problem::Eigenproblem;
use crate::kernel::{NR_VECTORS, micro_panel_rows};
use crate::scalar::Element;
use crate::scaling::MOST_LANES;
use crate::simd::{Simd, vectorized};
use crate::solve::many::{LaneCopy, packed_len, substitute};
use crate::view::Columns;
use batch::{Batch, width};
use diagonal::ShiftedDiagonal;
use lane_state::state_rows;
use output::SolvedBatch;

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
    let mut copy = LaneCopy::<T, S, NR_VECTORS>::with_capacity(
        simd,
        n + q_rows + state_rows::<T>(),
        most_lanes,
        packed_len::<MR>(n),
    )?;
    let mut batch = Batch::with_capacity(problem, most_lanes)?;

    while let Some(lanes) = vectorized!(simd, || batch.refill(problem)) {
        let op = problem.op.after_zeros(batch.first_step());
        let strip_len = op.n() + q_rows + state_rows::<T>();
        copy.clear(strip_len, lanes);
        vectorized!(simd, || {
            for (strip, members) in copy.parts().1.chunks_exact_mut(strip_len).zip(batch.strips(width::<T, S>())) {
                lane_state::load::<T, S>(simd, strip, members);
            }
        });
        let mut diagonal = ShiftedDiagonal::new(problem, &batch);
        substitute::<T, S, MR, NR_VECTORS, _>(simd, &op, &mut diagonal, &mut copy, &mut []);

        let mut solved =
            SolvedBatch { simd, problem, batch: &batch, copy: &mut copy, nonzero_rows: diagonal.end_nonzero };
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
