//! The common case of the overflow path: a block whose solution merely grows.

use super::recovery::Recovery;
use crate::kernel::{block_unknown, eliminate, has_panels_of_eight, unroll};
use crate::scalar::{Element, Wide};
use crate::simd::{Simd, vectorized};
use crate::view::{Panel, load};

impl<T: Element, S: Simd<T::Part>> Recovery<'_, '_, T, S> {
    /// What [`Self::solve_block`] does, but in registers, however many bits the block gains. Returns false, with `x`
    /// unchanged, at a sum that overflows, a zero pivot, or an Inf or NaN.
    #[inline(always)]
    pub fn solve_growing_block(&mut self, done: usize, sums: &[T], skipped_end: usize) -> bool {
        // The other widths come once in a solve, and are not worth the code.
        let solve = match (sums.len(), self.progress.a.stored.is_upper(), self.progress.a.is_transposed()) {
            (4, false, false) => Self::in_registers::<4, false, false>,
            (4, false, true) => Self::in_registers::<4, false, true>,
            (4, true, false) => Self::in_registers::<4, true, false>,
            (4, true, true) => Self::in_registers::<4, true, true>,
            (8, false, false) if const { has_panels_of_eight::<T, S>() } => Self::in_registers::<8, false, false>,
            (8, false, true) if const { has_panels_of_eight::<T, S>() } => Self::in_registers::<8, false, true>,
            (8, true, false) if const { has_panels_of_eight::<T, S>() } => Self::in_registers::<8, true, false>,
            (8, true, true) if const { has_panels_of_eight::<T, S>() } => Self::in_registers::<8, true, true>,
            _ => return false,
        };
        solve(self, done, sums, skipped_end)
    }

    #[inline(never)]
    fn in_registers<const P: usize, const UPPER: bool, const TRANS: bool>(
        &mut self,
        done: usize,
        sums: &[T],
        skipped_end: usize,
    ) -> bool {
        vectorized!(self.progress.simd, move || {
            let panel = Panel::<T, P, UPPER>::at_step::<TRANS>(&self.progress.a.stored, done);
            let mut scale = self.begin_block();
            let mut block = load::<T, P>(sums);
            let mut is_finite = true;
            unroll::<P>(
                #[inline(always)]
                |step| {
                    if !is_finite {
                        return;
                    }
                    let j = block_unknown::<P, UPPER, TRANS>(step);
                    let solved = Wide::new(block[j]).over(panel.pivot(j), S::FUSION);
                    if scale.accepts(solved) {
                        block[j] = solved.value;
                    } else if solved.value.is_finite() {
                        block[j] = scale.lower_for(solved, &mut block);
                    } else {
                        is_finite = false;
                        return;
                    }
                    eliminate::<T, P, UPPER, TRANS>(&panel, &mut block, step, S::FUSION);
                },
            );
            if is_finite {
                panel.store(block, self.x);
                self.end_block(scale, done..skipped_end);
            }
            is_finite
        })
    }
}
