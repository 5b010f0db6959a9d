//! Many right-hand sides: a copy of them is solved together, each in a vector lane of its own.

mod blocked;
mod copy;
mod diagonal;

pub use blocked::{DiagonalSolver, DiagonalSteps, KC_PACKED, packed_len, substitute, update};
pub use copy::LaneCopy;

use super::column_norms::column_norms;
use super::one::is_one_block;
use super::zero_pivot::check_pivots;
use super::{Report, Solver};
use crate::kernel::{micro_panel_rows, per_vector};
use crate::scaling::{MOST_LANES, Status, settle};
use crate::simd::{Arch, Simd, vectorized};
use crate::view::{Columns, Op};
use diagonal::PlainDiagonal;

/// Right-hand sides whose rows are no longer than this fit in one 256-bit vector.
const SHORT_ROW_BYTES: usize = 32;

/// The instruction set for the right-hand sides `x`.
#[inline(always)]
pub fn arch_for<T>(x: &Columns<T>) -> Arch {
    Arch::current().narrowed_if(x.count() <= SHORT_ROW_BYTES / size_of::<T>())
}

/// Solves for every column of `x`, reports each one's status, and fills `norms` unless it is empty.
pub fn solve<T: Solver, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) {
    if (1..=most_worth_solving_alone(a)).contains(&x.count()) {
        return solve_each_alone(a, x, norms, report);
    }
    if x.count() == 0 {
        return column_norms(simd, a, 0..a.n(), norms);
    }
    if check_pivots(a, 0).is_err() {
        return share_null_vector(a, x, norms, report);
    }
    // Rust cannot yet compute a const argument from type parameters.
    let [in_one_vector, in_two_vectors] = if const { micro_panel_rows::<T, S>() == 12 } {
        [solve_together::<T, S, 12, 1>, solve_together::<T, S, 12, 2>]
    } else if const { micro_panel_rows::<T, S>() == 6 } {
        [solve_together::<T, S, 6, 1>, solve_together::<T, S, 6, 2>]
    } else {
        [solve_together::<T, S, 3, 1>, solve_together::<T, S, 3, 2>]
    };
    let solve_together = if x.count() <= per_vector::<T, S>() { in_one_vector } else { in_two_vectors };
    if a.n() == 0 || !a.stored.is_full() || solve_together(simd, a, x, norms, report).is_none() {
        solve_each_alone(a, x, norms, report);
    }
}

/// So few columns leave most of the lanes empty, and gain less than the copy costs.
fn most_worth_solving_alone<T: Solver>(a: &Op<T>) -> usize {
    if is_one_block(a) { 4 } else { (16 / size_of::<T>()).min(3) }
}

/// The first solve fills `norms`.
fn solve_each_alone<T: Solver>(a: &Op<T>, x: &mut Columns<T>, mut norms: &mut [T::Part], report: Report<T>) {
    for j in 0..x.count() {
        let status = T::solve_one(a, x.column(j), core::mem::take(&mut norms));
        report(j, status, x.column(j));
    }
}

/// The null vector does not depend on the right-hand side.
fn share_null_vector<T: Solver>(a: &Op<T>, x: &mut Columns<T>, norms: &mut [T::Part], report: Report<T>) {
    let status = T::solve_one(a, x.column(0), norms);
    for j in 1..x.count() {
        for i in 0..a.n() {
            x.column(j)[i] = x.column(0)[i];
        }
    }
    (0..x.count()).for_each(|j| report(j, status, x.column(j)));
}

/// Solves [`MOST_LANES`] columns at a time, with micro-panels of `MR` rows and lane groups of `V` vectors. `None`, with
/// nothing changed, if there is no memory for the copy.
fn solve_together<T: Solver, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    mut norms: &mut [T::Part],
    report: Report<T>,
) -> Option<()> {
    let mut copy =
        LaneCopy::<T, S, V>::with_room(simd, a.n(), x.count().min(MOST_LANES), blocked::packed_len::<MR>(a.n()))?;
    for first in (0..x.count()).step_by(MOST_LANES) {
        let columns = first..x.count().min(first + MOST_LANES);
        columns.clone().for_each(|j| a.conjugate(x.column(j)));
        copy.load(a, x, columns.clone());
        let mut scales = None;
        let diagonal = &mut PlainDiagonal { scales: &mut scales };
        blocked::substitute::<T, S, MR, V>(simd, a, diagonal, &mut copy, core::mem::take(&mut norms));

        // A lane that failed is solved again by itself, from the untouched original.
        let failed_lanes = scales.as_ref().map_or(0, |scales| scales.failed_lanes());
        copy.store(a, x, columns.clone(), failed_lanes);
        for (lane, j) in columns.enumerate() {
            let column = x.column(j);
            a.conjugate(column);
            let status = match &scales {
                None => Status::UNSCALED,
                Some(_) if failed_lanes >> lane & 1 == 1 => T::solve_one(a, column, &mut []),
                Some(scales) => vectorized!(simd, || settle(column, scales.exponent(lane))),
            };
            report(j, status, column);
        }
    }
    Some(())
}
