//! Lowering the working scale of a solve that is under way. A block that failed its check is solved between
//! [`Recovery::begin_block`] and [`Recovery::end_block`]. It rescales its own entries as it goes, and the rest of `x` follows once:
//!
//! ```text
//! steps:        solved    | the block | pending
//! rescaled by:  end_block | itself    | end_block; or without transpose, the caller's buffer
//! ```

use crate::scalar::Element;
use crate::scaling::{BlockScale, SolutionLimits, underflows};
use crate::simd::{Simd, vectorized};
use crate::solve::one::check::Mode;
use crate::solve::one::progress::Progress;
use crate::solve::pivots::{ZeroPivot, check_pivots};
use core::ops::Range;

pub struct Recovery<'r, 'a, T: Element, S> {
    pub progress: &'r mut Progress<'a, T, S>,
    /// The solution as far as it is known, and then what is left of b. Its active entries are at the working scale.
    pub x: &'r mut [T],
}

impl<T: Element, S: Simd<T::Part>> Recovery<'_, '_, T, S> {
    /// Whether SCALE may yet be positive, so that each row has to be right by itself.
    #[inline(always)]
    pub fn every_row_counts(&self) -> bool {
        self.progress.check.is_on() && !underflows::<T::Part>(self.progress.scale.exponent())
    }

    /// The block's own scale, which starts as the working one. The first block has the matrix sampled for its size.
    #[inline(always)]
    pub fn begin_block(&mut self) -> BlockScale<T> {
        let Progress { a, check, scale, .. } = self.progress;
        if check.mode() == Mode::Unscaled {
            check.hold_to(SolutionLimits::sampled(&a.stored), scale.exponent());
        }
        BlockScale::new(check.limits(), scale.exponent())
    }

    /// Makes the `block`'s scale the working one. On entry the steps in `skipped` are at that scale already, or are the
    /// caller's to rescale. On exit all the others are.
    #[inline(always)]
    pub fn end_block(&mut self, block: BlockScale<T>, skipped: Range<usize>) {
        if block.lowered() > 0 {
            let end = skipped.end.min(self.progress.scale.active_end()).max(skipped.start);
            self.lower(block.lowered(), skipped.start..end);
        }
        self.progress.check.hold_to(block.limits(), self.progress.scale.exponent());
    }

    /// Divides the working scale by `2^bits`, and with it `x`, but for the steps in `skipped`.
    #[inline(never)]
    pub fn lower(&mut self, bits: i32, skipped: Range<usize>) {
        vectorized!(self.progress.simd, || self.progress.scale.lower(self.x, bits, skipped));
    }

    /// For a result that no scale makes finite. The cause is a zero pivot after the first `done` steps, or else an Inf or NaN
    /// in the input, which ends all checking.
    #[cold]
    pub fn meet_non_finite(&mut self, done: usize) -> Result<(), ZeroPivot> {
        if self.progress.check.is_on() {
            check_pivots(self.progress.a, done)?;
            self.progress.check.turn_off();
        }
        Ok(())
    }
}
