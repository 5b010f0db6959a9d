//! What the parts of the overflow path work on, and what they all do to it.

use crate::scalar::Element;
use crate::scaling::{BlockScale, SolutionLimits, underflows};
use crate::simd::{Simd, vectorized};
use crate::solve::one::check::Mode;
use crate::solve::one::progress::Progress;
use crate::solve::pivots::{ZeroPivot, check_pivots};
use core::ops::Range;

/// Its methods rescale all of `x` as the scale drops, but for the pending entries before their `skipped_end`.
pub struct Recovery<'r, 'a, T: Element, S> {
    pub progress: &'r mut Progress<'a, T, S>,
    pub x: &'r mut [T],
}

impl<T: Element, S: Simd<T::Part>> Progress<'_, T, S> {
    /// Whether SCALE may yet be positive, so that each row has to be right by itself.
    #[inline(always)]
    pub(super) fn every_row_counts(&self) -> bool {
        self.check.is_on() && !underflows::<T::Part>(self.scale.exponent())
    }

    /// Starts on a block that has failed its check. The first one has the matrix sampled for its size.
    #[inline(always)]
    pub(super) fn begin_block(&mut self) -> BlockScale<T> {
        if self.check.mode() == Mode::Unscaled {
            self.check.hold_to(SolutionLimits::sampled(&self.a.stored), self.scale.exponent());
        }
        BlockScale::new(self.check.limits(), self.scale.exponent())
    }

    /// Brings `x` to the scale at which the block ended, but for the steps in `skipped`.
    #[inline(always)]
    pub(super) fn end_block(&mut self, block: BlockScale<T>, x: &mut [T], skipped: Range<usize>) {
        if block.lowered() > 0 {
            let end = skipped.end.min(self.scale.active_end()).max(skipped.start);
            self.lower(x, block.lowered(), skipped.start..end);
        }
        self.check.hold_to(block.limits(), self.scale.exponent());
    }

    /// [`VectorScale::lower`](crate::scaling::VectorScale::lower), compiled once for all its callers.
    #[inline(never)]
    pub(super) fn lower(&mut self, x: &mut [T], bits: i32, skipped: Range<usize>) {
        vectorized!(self.simd, || self.scale.lower(x, bits, skipped));
    }

    /// Stops checking, unless the cause is a zero pivot after the first `done` steps.
    #[cold]
    pub(super) fn meet_non_finite(&mut self, done: usize) -> Result<(), ZeroPivot> {
        if self.check.is_on() {
            check_pivots(self.a, done)?;
            self.check.turn_off();
        }
        Ok(())
    }
}
