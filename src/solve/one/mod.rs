//! One right-hand side, from start to finish: LAPACK's xLATRS, xLATPS and xLATBS.
//!
//! A `fast` loop solves first and checks afterwards. What fails its check is never stored, and goes to the `overflow`
//! path. Both work on a `Progress`.
//!
//! Ranges count *steps*: an unknown's step is its place in the order of substitution, from 0.

mod activation;
mod check;
mod decay;
mod fast;
mod overflow;
mod pending;
mod progress;
mod sums;

pub use fast::is_one_block;

use super::norms::{Norms, column_norms};
use super::pivots::{PivotExponents, ZeroPivot, check_pivots};
use super::zeros::Skippable;
use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::Simd;
use crate::tuning;
use crate::view::Op;
use progress::Progress;

/// Overwrites `x` with the scaled solution.
// Inlined elsewhere, it could not share its copy of the loops with `null_vector`.
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(simd: S, a: &Op<T>, x: &mut [T], norms: Norms<T::Part>) -> Status {
    let (norms, mut skippable) = norms.split();
    // With norms the whole matrix has to be read anyway.
    let is_worth_searching = a.bandwidth() >= tuning::LEAST_BANDWIDTH_FOR_PIVOT_SEARCH && norms.is_empty();
    let searched = if is_worth_searching { search_pivots(a, &mut skippable) } else { Ok(()) };
    a.conjugate(x);
    let mut progress = Progress::new(simd.short(), a, skippable);
    let solved = match searched {
        Ok(()) => fast::solve(simd, &mut progress, 0, x, norms),
        zero_pivot => zero_pivot,
    };
    let status = match solved {
        Ok(()) => progress.finish(x),
        Err(zero_pivot) => null_vector(simd, a, zero_pivot, x, norms),
    };
    a.conjugate(x);
    status
}

/// Looks for a zero pivot before the solve, unless there is known to be none.
#[inline(always)]
fn search_pivots<T: Element>(a: &Op<T>, skippable: &mut Skippable<T::Part>) -> Result<(), ZeroPivot> {
    if !skippable.are_pivots_regular {
        skippable.are_pivots_regular = PivotExponents::of(&a.stored, 0..a.n()).are_normal::<T>();
    }
    if skippable.are_pivots_regular { Ok(()) } else { check_pivots(a, 0) }
}

/// Takes the unknown at the last zero pivot as 1 and those before it as 0, and solves on from
/// there. So no column is read twice, but for those of the group that was given up.
#[cold]
#[inline(never)]
fn null_vector<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Op<T>,
    zero_pivot: ZeroPivot,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Status {
    column_norms(simd, a, zero_pivot.done..zero_pivot.step + 1, norms);
    x.fill(T::zeroed());
    // The zeros need no arithmetic, but the norms need the entries that they would meet.
    let skipped = if norms.is_empty() { zero_pivot.step } else { 0 };
    let x = &mut x[a.unknowns(skipped..a.n())];
    let a = &a.after_zeros(skipped);
    let step = zero_pivot.step - skipped;

    fast::take_as_one(a, step, x);
    let mut progress = Progress::new(simd.short(), a, Skippable::NOTHING);
    let solved = fast::solve(simd, &mut progress, step + 1, x, norms);
    assert!(solved.is_ok(), "no zero pivot follows the last one");
    // Any multiple of a null vector is one, so the scale is of no interest.
    progress.finish(x);
    Status::Singular
}
