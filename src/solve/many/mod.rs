//! Many right-hand sides: a copy of them is solved together, each in a vector lane of its own.

mod blocked;
mod diagonal;
mod scales;
mod tiles;

use super::norms::column_norms;
use super::one::is_tiny;
use super::scale::settle;
use super::status::{Status, check_pivots};
use super::{Report, Solver};
use crate::kernel::{per_vector, strip_rows};
use crate::simd::{Simd, vectorized};
use crate::view::{Columns, Op};
use tiles::{PANEL_COLUMNS, Tiles};

/// Solves every column of `x`, reports each one's status, and fills `norms` unless it is empty.
pub fn solve<T: Solver, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) {
    if (1..=most_worth_solving_alone(a)).contains(&x.count()) {
        return each_alone(a, x, norms, report);
    }
    if x.count() == 0 {
        return column_norms(simd, a, 0..a.n(), norms);
    }
    if check_pivots(a, 0).is_err() {
        return share_null_vector(a, x, norms, report);
    }
    let [narrow, wide] = if const { strip_rows::<T, S>() == 12 } {
        [by_panels::<T, S, 12, 1>, by_panels::<T, S, 12, 2>]
    } else if const { strip_rows::<T, S>() == 6 } {
        [by_panels::<T, S, 6, 1>, by_panels::<T, S, 6, 2>]
    } else {
        [by_panels::<T, S, 3, 1>, by_panels::<T, S, 3, 2>]
    };
    let by_panels = if x.count() <= per_vector::<T, S>() { narrow } else { wide };
    if a.n() == 0 || !a.stored.is_full() || by_panels(simd, a, x, norms, report).is_none() {
        each_alone(a, x, norms, report);
    }
}

/// So few columns leave most of the lanes empty, and gain less than the copy costs.
fn most_worth_solving_alone<T: Solver>(a: &Op<T>) -> usize {
    if is_tiny(a) { 4 } else { (16 / size_of::<T>()).min(3) }
}

/// The first solve fills `norms`.
fn each_alone<T: Solver>(a: &Op<T>, x: &mut Columns<T>, mut norms: &mut [T::Part], report: Report<T>) {
    for j in 0..x.count() {
        let status = T::unguarded_one(a, x.column(j), core::mem::take(&mut norms));
        report(j, status, x.column(j));
    }
}

/// The null vector does not depend on the right-hand side.
fn share_null_vector<T: Solver>(a: &Op<T>, x: &mut Columns<T>, norms: &mut [T::Part], report: Report<T>) {
    let status = T::unguarded_one(a, x.column(0), norms);
    for j in 1..x.count() {
        for i in 0..a.n() {
            x.column(j)[i] = x.column(0)[i];
        }
    }
    (0..x.count()).for_each(|j| report(j, status, x.column(j)));
}

/// `None`, with nothing changed, if there is no memory for the copy.
fn by_panels<T: Solver, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    x: &mut Columns<T>,
    mut norms: &mut [T::Part],
    report: Report<T>,
) -> Option<()> {
    let panel_columns = x.count().min(PANEL_COLUMNS);
    let mut copy = Tiles::<T, S, V>::new(simd, a, panel_columns, blocked::strip_len::<M>(a.n()))?;
    for first in (0..x.count()).step_by(PANEL_COLUMNS) {
        let panel = first..x.count().min(first + PANEL_COLUMNS);
        panel.clone().for_each(|j| a.conjugate(x.column(j)));
        copy.load(x, panel.clone());
        let mut scales = None;
        blocked::substitute::<T, S, M, V>(simd, a, &mut copy, core::mem::take(&mut norms), &mut scales);
        let failed = scales.as_ref().map_or(0, |scales| scales.failed());
        copy.store(x, panel.clone(), failed);
        for (lane, j) in panel.enumerate() {
            let column = x.column(j);
            a.conjugate(column);
            let status = match &scales {
                None => Status::UNSCALED,
                Some(_) if failed >> lane & 1 == 1 => T::unguarded_one(a, column, &mut []),
                Some(scales) => vectorized!(simd, || settle(column, scales.exponent(lane))),
            };
            report(j, status, column);
        }
    }
    Some(())
}
