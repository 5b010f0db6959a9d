//! The changes of scale within one block, which the rest of `x` then follows all at once.

use super::Careful;
use crate::kernel::{block_unknown, eight_fit, eliminate, unrolled};
use crate::scalar::{Element, Wide};
use crate::simd::{Simd, vectorized};
use crate::solve::limits::Limits;
use crate::solve::one::progress::Progress;
use crate::solve::scale::Shift;
use crate::view::{Panel, load};
use core::ops::Range;

/// A block whose parts add up to the ceiling has one that is within this many bits of it.
const BLOCK_BITS: i32 = 4;

pub struct Descent<T: Element> {
    limits: Limits<T::Part>,
    /// The scale before the block.
    exponent: i64,
    lowered: i32,
    too_large: i32,
}

impl<T: Element> Descent<T> {
    #[inline(always)]
    pub fn begin<S: Simd<T::Part>>(progress: &mut Progress<T, S>) -> Self {
        let (limits, exponent) = (progress.limits(), progress.scale.exponent());
        Self { limits, exponent, lowered: 0, too_large: limits.ceiling(exponent) - BLOCK_BITS }
    }

    /// Makes `x` follow, but for the steps in `spared`.
    #[inline(always)]
    pub fn end<S: Simd<T::Part>>(self, progress: &mut Progress<T, S>, x: &mut [T], spared: Range<usize>) {
        if self.lowered > 0 {
            let end = spared.end.min(progress.scale.admitted()).max(spared.start);
            progress.scale.lower(x, self.lowered, spared.start..end);
        }
        progress.hold_to(self.limits);
    }

    /// The bits by which the scale has dropped so far.
    #[inline(always)]
    pub fn lowered(&self) -> i32 {
        self.lowered
    }

    /// Whether `solved` is a plain number that may be stored as it is.
    #[inline(always)]
    pub fn lets_pass(&self, solved: Wide<T>) -> bool {
        solved.exponent == 0 && solved.value.magnitude() < self.too_large
    }

    /// Lowers the scale if a finite `solved` needs that, for the block's `others` too. Returns it as a plain number.
    #[inline(always)]
    pub fn make_way_for(&mut self, solved: Wide<T>, others: &mut [T]) -> T {
        let exponent = self.exponent - i64::from(self.lowered);
        let bits = if solved.magnitude() < self.too_large { 0 } else { self.limits.step(exponent, solved.magnitude()) };
        Shift::new(exponent, exponent - i64::from(bits)).apply(others);
        self.lowered += bits;
        self.too_large = self.limits.ceiling(exponent - i64::from(bits)) - BLOCK_BITS;
        solved.over_pow2(bits)
    }
}

impl<T: Element, S: Simd<T::Part>> Careful<'_, '_, T, S> {
    /// What [`Self::solve_block`] does, but in registers, however many bits the block gains. Plain growth is all that
    /// it can deal with: false, with `x` unchanged, at a sum that overflows, a zero pivot, or an Inf or NaN.
    #[inline(always)]
    pub fn solve_growing(&mut self, done: usize, sums: &[T], spared: usize) -> bool {
        // The other widths come once in a solve, and are not worth the code.
        let solve = match (sums.len(), self.progress.a.stored.is_upper(), self.progress.a.is_transposed()) {
            (4, false, false) => Self::in_registers::<4, false, false>,
            (4, false, true) => Self::in_registers::<4, false, true>,
            (4, true, false) => Self::in_registers::<4, true, false>,
            (4, true, true) => Self::in_registers::<4, true, true>,
            (8, false, false) if const { eight_fit::<T, S>() } => Self::in_registers::<8, false, false>,
            (8, false, true) if const { eight_fit::<T, S>() } => Self::in_registers::<8, false, true>,
            (8, true, false) if const { eight_fit::<T, S>() } => Self::in_registers::<8, true, false>,
            (8, true, true) if const { eight_fit::<T, S>() } => Self::in_registers::<8, true, true>,
            _ => return false,
        };
        solve(self, done, sums, spared)
    }

    #[inline(never)]
    fn in_registers<const P: usize, const UPPER: bool, const TRANS: bool>(
        &mut self,
        done: usize,
        sums: &[T],
        spared: usize,
    ) -> bool {
        let Self { progress, x } = self;
        vectorized!(progress.simd, move || {
            let panel = Panel::<T, P, UPPER>::at_step::<TRANS>(&progress.a.stored, done);
            let (mut descent, mut block) = (Descent::begin(progress), load::<T, P>(sums));
            unrolled!(step in 0..P, {
                let j = block_unknown::<P, UPPER, TRANS>(step);
                let solved = Wide::new(block[j]).over(panel.pivot(j), S::FUSION);
                if descent.lets_pass(solved) {
                    block[j] = solved.value;
                } else if solved.value.finite() {
                    block[j] = descent.make_way_for(solved, &mut block);
                } else {
                    return false;
                }
                eliminate::<T, P, UPPER, TRANS>(&panel, &mut block, step, S::FUSION);
            });
            panel.store(block, x);
            descent.end(progress, x, done..spared);
            true
        })
    }
}
