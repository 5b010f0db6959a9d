//! Many right-hand sides: solve a copy of them together, then judge each column on its own.

use super::blocked::{PANEL_COLUMNS, Workspace};
use super::careful::last_zero_pivot;
use super::scale::Scale;
use super::single::conjugate_for;
use super::{Report, Solver, column_norms};
use crate::kernel::per_vector;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::{Columns, View};
use crate::{Outcome, Trans};

/// Solves every column of `x`, reports each one's outcome, and fills `norms` unless it is empty.
pub fn solve<T: Solver, S: Simd<T::Part>>(
    simd: S,
    a: &View<T>,
    trans: Trans,
    x: &mut Columns<T>,
    norms: &mut [T::Part],
    report: Report<T>,
) {
    if x.count() == 1 {
        let outcome = T::unguarded_one(a, trans, x.column(0), norms);
        return report(0, outcome, x.column(0));
    }
    column_norms(simd, a, 0..norms.len(), norms);
    if x.count() == 0 {
        return;
    }
    if last_zero_pivot(a, trans != Trans::No, 0).is_some() {
        return share_null_vector(a, trans, x, report);
    }
    if a.n() > 0 && a.is_full() {
        // The accumulators take three quarters of the registers, and a complex row takes two each.
        let solved = if const { S::REGISTERS >= 32 && !T::COMPLEX } {
            by_strips::<T, S, 12>(simd, a, trans, x, report)
        } else if const { S::REGISTERS >= 32 || !T::COMPLEX } {
            by_strips::<T, S, 6>(simd, a, trans, x, report)
        } else {
            by_strips::<T, S, 3>(simd, a, trans, x, report)
        };
        if solved.is_some() {
            return;
        }
    }
    for j in 0..x.count() {
        let outcome = T::unguarded_one(a, trans, x.column(j), &mut []);
        report(j, outcome, x.column(j));
    }
}

/// The null vector does not depend on the right-hand side.
fn share_null_vector<T: Solver>(a: &View<T>, trans: Trans, x: &mut Columns<T>, report: Report<T>) {
    let outcome = T::unguarded_one(a, trans, x.column(0), &mut []);
    for j in 1..x.count() {
        for i in 0..a.n() {
            x.column(j)[i] = x.column(0)[i];
        }
    }
    (0..x.count()).for_each(|j| report(j, outcome, x.column(j)));
}

fn by_strips<T: Solver, S: Simd<T::Part>, const M: usize>(
    simd: S,
    a: &View<T>,
    trans: Trans,
    x: &mut Columns<T>,
    report: Report<T>,
) -> Option<()> {
    if x.count() <= per_vector::<T, S>() {
        by_panels::<T, S, M, 1>(simd, a, trans, x, report)
    } else {
        by_panels::<T, S, M, 2>(simd, a, trans, x, report)
    }
}

/// `None`, with nothing changed, if there is no memory for the copy.
fn by_panels<T: Solver, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    a: &View<T>,
    trans: Trans,
    x: &mut Columns<T>,
    report: Report<T>,
) -> Option<()> {
    let transposed = trans != Trans::No;
    let forward = a.is_upper() == transposed;
    let mut copy = Workspace::<T, S, M, V>::new(a, transposed, x.count().min(PANEL_COLUMNS))?;
    let conjugated = |entry: T| if trans == Trans::ConjugateTranspose { entry.conjugate() } else { entry };
    for first in (0..x.count()).step_by(PANEL_COLUMNS) {
        let panel = first..x.count().min(first + PANEL_COLUMNS);
        for j in panel.clone() {
            pair_up(copy.column(j - first), x.column(j), forward, |copied, b| *copied = conjugated(*b));
        }
        simd.run(
            #[inline(always)]
            || copy.substitute(simd, panel.len()),
        );
        for j in panel {
            let column = x.column(j);
            let largest = copy.column(j - first).fold(i32::MIN, |largest, entry| largest.max(entry.magnitude()));
            let outcome = if largest > T::Part::MAX_EXPONENT {
                T::unguarded_one(a, trans, column, &mut [])
            } else {
                pair_up(copy.column(j - first), column, forward, |copied, x| *x = *copied);
                conjugate_for(trans, column);
                if largest < T::Part::BIG_EXPONENT { Outcome::Unscaled } else { Scale::one(a.n()).settle(column) }
            };
            report(j, outcome, column);
        }
    }
    Some(())
}

/// Visits each entry of a column with its counterpart in the copy.
#[inline(always)]
fn pair_up<'a, T: Element>(
    copy: impl Iterator<Item = &'a mut T>,
    column: &mut [T],
    forward: bool,
    visit: impl Fn(&mut T, &mut T),
) {
    if forward {
        copy.zip(column).for_each(|(copied, entry)| visit(copied, entry));
    } else {
        copy.zip(column.iter_mut().rev()).for_each(|(copied, entry)| visit(copied, entry));
    }
}
