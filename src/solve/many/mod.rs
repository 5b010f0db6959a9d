//! Many right-hand sides: LAPACK's xLATRS3. A copy of them is solved together, each in a vector lane of its own.

mod blocked;
mod copy;
mod diagonal;
mod few;
mod sparse;

pub use blocked::{DiagonalSolver, DiagonalSteps, packed_len, substitute, update};
pub use copy::LaneCopy;
pub use sparse::update_if_sparse;

use super::norms::{Norms, column_norms};
use super::one::is_one_block;
use super::pivots::check_pivots;
use super::solver::{self, Solver};
use crate::kernel::{micro_panel_rows, per_vector};
use crate::scalar::Element;
use crate::scaling::{MOST_LANES, Status, settle};
use crate::simd::{Arch, Simd, vectorized};
use crate::tuning;
use crate::view::{Columns, Op};
use diagonal::PlainDiagonal;

/// Receives each right-hand side's index, status and solution.
pub type Report<'a, T> = &'a mut dyn FnMut(usize, Status, &mut [T]);

/// The instruction set for the right-hand sides `x`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &Op<T>, x: &Columns<T>) -> Arch {
    if (1..=few::MOST_COLUMNS).contains(&x.count()) {
        return solver::arch_for(&a.stored);
    }
    Arch::current().shortened_if(x.count() < tuning::LEAST_ROW_BYTES_FOR_512.div_ceil(size_of::<T>()))
}

/// Solves for every column of `x`, reports each one's status, and fills `norms` unless it is empty.
pub fn solve<T: Solver, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) {
    if x.count() == 0 {
        return column_norms(simd, a, 0..a.n(), norms);
    }
    // The copy would cost these more than it gains.
    if x.count() == 1 || x.count() <= few::MOST_COLUMNS && is_one_block(a) {
        return solve_each_alone(a, x, norms, report);
    }
    if x.count() <= few::most_columns::<T, S>() && a.n() > 0 && a.stored.is_full() {
        return solve_few(simd, a, x, norms, report);
    }
    if check_pivots(a, 0).is_err() {
        return share_null_vector(a, x, norms, report);
    }
    // Rust cannot yet compute a const argument from type parameters.
    let solved = if a.n() == 0 || !a.stored.is_full() {
        None
    } else if const { micro_panel_rows::<T, S>() == 12 } {
        solve_in_lanes::<T, S, 12>(simd, a, x, norms, report)
    } else if const { micro_panel_rows::<T, S>() == 6 } {
        solve_in_lanes::<T, S, 6>(simd, a, x, norms, report)
    } else {
        solve_in_lanes::<T, S, 3>(simd, a, x, norms, report)
    };
    if solved.is_none() {
        solve_each_alone(a, x, norms, report);
    }
}

/// A column that [`few`] gives up is solved alone. That solve never sums the norms, since it would then round differently.
fn solve_few<T: Solver, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) {
    let is_solved = few::solve(simd, a, x, norms);
    if !is_solved.contains(&true) {
        column_norms(simd, a, 0..a.n(), norms);
    }
    for (j, &is_solved) in is_solved[..x.count()].iter().enumerate() {
        let status = if is_solved { Status::UNSCALED } else { T::solve_one(a, x.column(j), Norms::NONE) };
        report(j, status, x.column(j));
    }
}

/// A strip has one vector if that holds all the columns, and otherwise two.
#[inline(always)]
fn solve_in_lanes<T: Solver, S: Simd<T::Part>, const MR: usize>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) -> Option<()> {
    if const { S::IS_TUNED && per_vector::<T, S>() > few::most_columns::<T, S>() } && x.count() <= per_vector::<T, S>()
    {
        solve_together::<T, S, MR, 1>(simd, a, x, norms, report)
    } else {
        solve_together::<T, S, MR, 2>(simd, a, x, norms, report)
    }
}

/// The first solve fills `norms`.
fn solve_each_alone<T: Solver>(a: &Op<T>, x: &mut Columns<T>, mut norms: &mut [T::Part], report: Report<T>) {
    for j in 0..x.count() {
        let status = T::solve_one(a, x.column(j), Norms::Wanted(core::mem::take(&mut norms)));
        report(j, status, x.column(j));
    }
}

/// The null vector does not depend on the right-hand side.
fn share_null_vector<T: Solver>(a: &Op<T>, x: &mut Columns<T>, norms: &mut [T::Part], report: Report<T>) {
    let status = T::solve_one(a, x.column(0), Norms::Wanted(norms));
    for j in 1..x.count() {
        for i in 0..a.n() {
            x.column(j)[i] = x.column(0)[i];
        }
    }
    (0..x.count()).for_each(|j| report(j, status, x.column(j)));
}

/// Solves [`MOST_LANES`] columns at a time, with micro-panels of `MR` rows and strips of `V` vectors. `None`, with
/// nothing changed, if there is no memory for the copy.
fn solve_together<T: Solver, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    mut norms: &mut [T::Part],
    report: Report<T>,
) -> Option<()> {
    let mut copy =
        LaneCopy::<T, S, V>::with_capacity(simd, a.n(), x.count().min(MOST_LANES), blocked::packed_len::<MR>(a.n()))?;
    for first in (0..x.count()).step_by(MOST_LANES) {
        let columns = first..x.count().min(first + MOST_LANES);
        columns.clone().for_each(|j| a.conjugate(x.column(j)));
        copy.load(a, x, columns.clone());
        let mut scales = None;
        let diagonal = &mut PlainDiagonal { scales: &mut scales };
        blocked::substitute::<T, S, MR, V, _>(simd, a, diagonal, &mut copy, core::mem::take(&mut norms));

        // A lane that failed is solved again by itself, from the untouched original.
        let failed_lanes = scales.as_ref().map_or(0, |scales| scales.failed_lanes());
        copy.store(a, x, columns.clone(), failed_lanes);
        for (lane, j) in columns.enumerate() {
            let column = x.column(j);
            a.conjugate(column);
            let status = match &scales {
                None => Status::UNSCALED,
                Some(_) if failed_lanes >> lane & 1 == 1 => T::solve_one(a, column, Norms::NONE),
                Some(scales) => vectorized!(simd, || settle(column, scales.exponent(lane))),
            };
            report(j, status, column);
        }
    }
    Some(())
}
