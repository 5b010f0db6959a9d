//! Long sums are taken in *runs*: a run's terms are added up by themselves, and their sum then joins the total.
//!
//! Rounding errors can all fall the same way, so a single running sum is off by a multiple of its length. In runs of `r` terms
//! the error is at most `(r + terms / r) eps / 2`, which is least for `r` near `sqrt(terms)`.
//!
//! Without transpose, a run is the terms that one *group* of panels has in a later equation.

use crate::scalar::Element;
use crate::tuning;

/// How many of `terms` make a run. No fewer than `least`.
#[inline(always)]
pub fn run_length(terms: usize, least: usize) -> usize {
    least.max(1 << ((terms | 1).ilog2() / 2))
}

/// The columns in a group of panels of that `width`, for equations of that many `terms`. A panel rounds each sum only once.
#[inline(always)]
pub fn group_length(terms: usize, width: usize) -> usize {
    width * run_length(terms / width, tuning::GROUP_COLUMNS / width)
}

/// `totals += runs`.
#[inline(always)]
pub fn add_run<T: Element>(totals: &mut [T], runs: &[T]) {
    totals.iter_mut().zip(runs).for_each(|(total, &run)| *total = total.plus(run));
}
