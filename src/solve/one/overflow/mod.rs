//! The overflow path: what a fast loop has rejected is done again in [`Wide`] numbers. [`recover`] and [`redo_update`] are the
//! ways in.

mod by_rows;
mod in_registers;
mod pending_sums;
mod recovery;

use super::progress::Progress;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::pivots::ZeroPivot;
use crate::view::Buffer;
use core::ops::Range;
use recovery::Recovery;

/// What a fast loop could not store.
pub enum Rejected<'r, T> {
    /// The diagonal block after the first `done` steps, whose right-hand side came out as `sums`, in the order of
    /// memory. Without transpose the later equations are left for the caller to rescale.
    Block { done: usize, sums: &'r [T] },
    /// One equation of a narrow band.
    Equation { step: usize },
}

/// Solves what was rejected, and lowers the scale as far as that needs.
#[inline(always)]
pub fn recover<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    rejected: Rejected<T>,
    x: &mut [T],
) -> Result<(), ZeroPivot> {
    let a = progress.a;
    let mut recovery = Recovery { progress, x };
    match rejected {
        Rejected::Block { done, sums } => {
            let skipped_end = if a.is_transposed() { done + sums.len() } else { a.n() };
            if recovery.solve_growing_block(done, sums, skipped_end) {
                Ok(())
            } else {
                recovery.solve_block(done, sums, skipped_end)
            }
        }
        Rejected::Equation { step } => {
            let b = Wide::new(recovery.x[a.unknown(step)]);
            recovery.solve_rows(a.first_term(step), step, &[b], step + 1)
        }
    }
}

/// Without transpose, solves on after a `group` whose update overflowed. The equations from `first_outdated` on still lack
/// its terms. Returns the step from which the fast loop goes on.
#[inline(always)]
pub fn redo_update<T: Element, S: Simd<T::Part>>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    group: Range<usize>,
    first_outdated: usize,
    x: &mut [T],
    buffer: &mut Buffer,
) -> Result<usize, ZeroPivot> {
    Recovery { progress, x }.redo_update(simd, group, first_outdated, buffer)
}
