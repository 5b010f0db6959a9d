//! The changes of scale within one block, which the rest of `x` then follows all at once.

use crate::kernel::{block_unknown, eliminate, unrolled};
use crate::scalar::{Element, Fusion, Wide};
use crate::solve::limits::Limits;
use crate::solve::scale::shift;
use crate::view::Panel;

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
    pub fn from(limits: Limits<T::Part>, exponent: i64) -> Self {
        Self { limits, exponent, lowered: 0, too_large: limits.ceiling(exponent) - BLOCK_BITS }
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

    /// Lowers the scale if a finite `solved` needs that, and returns the bits.
    #[inline(always)]
    pub fn make_way_for(&mut self, solved: Wide<T>) -> i32 {
        if solved.magnitude() < self.too_large {
            return 0;
        }
        let bits = self.limits.step(self.exponent - i64::from(self.lowered), solved.magnitude());
        self.lowered += bits;
        self.too_large = self.limits.ceiling(self.exponent - i64::from(self.lowered)) - BLOCK_BITS;
        bits
    }

    /// Substitution in registers, however many bits it gains. Plain growth is all that it can deal
    /// with: `None` at a sum that overflows, a zero pivot, or an Inf or NaN.
    #[inline(always)]
    pub fn solve_block<const P: usize, const UPPER: bool, const TRANS: bool>(
        &mut self,
        panel: &Panel<T, P, UPPER>,
        mut x: [T; P],
        fusion: Fusion,
    ) -> Option<[T; P]> {
        unrolled!(step in 0..P, {
            let j = block_unknown::<P, UPPER, TRANS>(step);
            let solved = Wide::new(x[j]).over(panel.pivot(j), fusion);
            if self.lets_pass(solved) {
                x[j] = solved.value;
            } else if solved.value.finite() {
                let bits = self.make_way_for(solved);
                shift(&mut x, (-bits).into());
                x[j] = solved.over_pow2(bits);
            } else {
                return None;
            }
            eliminate::<T, P, UPPER, TRANS>(panel, &mut x, step, fusion);
        });
        Some(x)
    }
}
