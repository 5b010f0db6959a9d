//! The overflow path: what a fast loop has rejected is done again in [`Wide`] numbers. [`recover`] is the way in.

mod by_rows;
mod in_registers;
mod pending_sums;

use super::progress::Progress;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::zero_pivot::ZeroPivot;
use crate::view::Buffer;
use core::ops::Range;

/// What a fast loop could not store.
pub enum Rejected<'r, 'b, T> {
    /// The diagonal block after the first `done` steps, whose right-hand side came out as `sums`, in the order of
    /// memory. Without transpose the later equations are left for the caller to rescale.
    Block { done: usize, sums: &'r [T] },
    /// A whole system of one block, for which the fast loop added up each equation's terms before it took them from `b`.
    BlockByDots { b: &'r [T] },
    /// One equation of a narrow band.
    Equation { step: usize },
    /// Without transpose, the update by a solved `group` of the equations from `behind` on.
    Update { group: Range<usize>, behind: usize, buffer: &'r mut Buffer<'b> },
}

/// Returns the step from which the fast loop goes on.
#[inline(always)]
pub fn recover<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    rejected: Rejected<T>,
    x: &mut [T],
) -> Result<usize, ZeroPivot> {
    let a = progress.a;
    let mut recovery = Recovery { progress, x, adds_terms_first: matches!(rejected, Rejected::BlockByDots { .. }) };
    match rejected {
        Rejected::Block { done, sums } => {
            let skipped_end = if a.is_transposed() { done + sums.len() } else { a.n() };
            if !recovery.solve_growing_block(done, sums, skipped_end) {
                recovery.solve_block(done, sums, skipped_end)?;
            }
            Ok(done + sums.len())
        }
        Rejected::BlockByDots { b } => recovery.solve_block(0, b, b.len()).map(|()| b.len()),
        Rejected::Equation { step } => {
            let b = Wide::new(recovery.x[a.unknown(step)]);
            recovery.solve_rows(a.first_term(step), step, &[b], step + 1).map(|()| step + 1)
        }
        Rejected::Update { group, behind, buffer } => recovery.redo_update(group, behind, buffer),
    }
}

/// Its methods rescale all of `x` as the scale drops, but for the pending entries before their `skipped_end`.
struct Recovery<'r, 'a, T: Element, S> {
    progress: &'r mut Progress<'a, T, S>,
    x: &'r mut [T],
    /// As for [`Rejected::BlockByDots`].
    adds_terms_first: bool,
}
