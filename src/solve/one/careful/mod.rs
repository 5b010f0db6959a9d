//! What happens when a check fails: the same work again, with exponents held apart. [`recover`] is the way in.

mod descent;
mod rows;
mod update;

use super::progress::Progress;
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::Buffer;
use core::ops::Range;

/// What a fast loop could not store.
pub enum Failure<'f, 'b, T> {
    /// The diagonal block after the first `done` steps, whose right-hand side came out as `sums`, in the order of
    /// memory. Without transpose the later equations are left for the caller to shift.
    Block { done: usize, sums: &'f [T] },
    /// One equation of a narrow band.
    Equation { step: usize },
    /// Without transpose, the update by a solved `group` of the equations from `behind` on.
    Update { group: Range<usize>, behind: usize, buffer: &'f mut Buffer<'b> },
}

/// Returns the step from which the fast loop goes on.
#[inline(always)]
pub fn recover<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    failure: Failure<T>,
    x: &mut [T],
) -> Result<usize, ZeroPivot> {
    let (a, mut careful) = (progress.a, Careful { progress, x });
    match failure {
        Failure::Block { done, sums } => {
            let spared = if a.is_transposed() { done + sums.len() } else { a.n() };
            if !careful.solve_growing(done, sums, spared) {
                careful.solve_block(done, sums, spared)?;
            }
            Ok(done + sums.len())
        }
        Failure::Equation { step } => {
            let head = Wide::new(careful.x[a.unknown(step)]);
            careful.solve_rows(a.first_term(step), step, &[head], step + 1).map(|()| step + 1)
        }
        Failure::Update { group, behind, buffer } => careful.redo_update(group, behind, buffer),
    }
}

struct Careful<'c, 'a, T: Element, S> {
    progress: &'c mut Progress<'a, T, S>,
    x: &'c mut [T],
}
