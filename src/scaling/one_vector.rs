//! The working scale of one vector, and which of its entries a rescaling has to touch.

use super::rescaling::{Rescaling, settle};
use super::solution_limits::SolutionLimits;
use super::status::Status;
use crate::scalar::{Element, Wide};
use crate::tuning;
use crate::view::indices_at;
use core::ops::Range;

/// How many zeros leave the active steps at a time.
const TRIM: usize = 8;

/// Only the *active* steps of `x` are held at the working scale:
///
/// ```text
/// | underflowed to zero | active: solved, and next to be solved | b, as it came |
/// ```
///
/// A bounded number of rescalings takes any entry to zero. So all of them together cost a bounded amount per entry,
/// however long a band is.
pub struct VectorScale {
    exponent: i64,
    active: Range<usize>,
    /// Whether the steps follow the order of memory.
    is_forward: bool,
}

impl VectorScale {
    #[inline(always)]
    pub fn one(is_forward: bool) -> Self {
        Self { exponent: 0, active: 0..0, is_forward }
    }

    #[inline(always)]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    #[inline(always)]
    pub fn active_end(&self) -> usize {
        self.active.end
    }

    /// The entries of some steps.
    #[inline(always)]
    pub fn part<'x, T>(&self, x: &'x mut [T], steps: Range<usize>) -> &'x mut [T] {
        let n = x.len();
        &mut x[indices_at(steps, n, self.is_forward)]
    }

    /// Makes sure that the steps before `end` are active. No entry may be used before it is. A few more are activated with
    /// them, so that this is seldom needed.
    #[inline(always)]
    pub fn activate<T: Element>(&mut self, x: &mut [T], end: usize) {
        if end > self.active.end {
            self.extend_active(x, end + tuning::ACTIVATED_AHEAD);
        }
    }

    /// Brings b to the working scale, from the last active step to just that `end`.
    #[inline(always)]
    pub fn extend_active<T: Element>(&mut self, x: &mut [T], end: usize) {
        let end = x.len().min(end);
        if self.exponent != 0 {
            bring_to_scale(self.part(x, self.active.end..end), self.exponent);
        }
        self.active.end = end;
    }

    /// Raises the scale by `bits`.
    #[inline(always)]
    pub fn raise<T: Element>(&mut self, x: &mut [T], bits: i32) {
        let from = self.exponent;
        self.exponent += i64::from(bits);
        Rescaling::new(from, self.exponent).apply(self.part(x, self.active.clone()));
    }

    /// Lowers the scale by `bits`. The caller rescales the steps in `skipped`.
    #[inline(always)]
    pub fn lower<T: Element>(&mut self, x: &mut [T], bits: i32, skipped: Range<usize>) {
        let from = self.exponent;
        self.exponent -= i64::from(bits);
        let rescaling = Rescaling::new(from, self.exponent);
        rescaling.apply(self.part(x, skipped.end..self.active.end));
        let solved = self.part(x, self.active.start.min(skipped.start)..skipped.start);
        rescaling.apply(solved);

        let is_zero = |chunk: &&[T; TRIM]| chunk.iter().fold(true, |all, entry| all & entry.is_zero());
        let zero_chunks = if self.is_forward {
            solved.as_chunks().0.iter().take_while(is_zero).count()
        } else {
            solved.as_rchunks().1.iter().rev().take_while(is_zero).count()
        };
        self.active.start += TRIM * zero_chunks;
    }

    /// Takes a finite solution to its final scale.
    #[inline(always)]
    pub fn settle<T: Element>(&self, x: &mut [T]) -> Status {
        settle(self.part(x, self.active.start..x.len()), self.exponent)
    }
}

#[cold]
#[inline(never)]
fn bring_to_scale<T: Element>(b: &mut [T], exponent: i64) {
    Rescaling::new(0, exponent).apply(b);
}

/// The scale within one diagonal block. It may drop at each of the block's steps, and the rest of the vector then
/// follows in one rescaling.
pub struct BlockScale<T: Element> {
    limits: SolutionLimits<T::Part>,
    /// The vector's exponent, before the block.
    exponent: i64,
    lowered: i32,
    /// The binary exponent from which an entry lowers the scale.
    too_large: i32,
}

impl<T: Element> BlockScale<T> {
    /// The fast loops reject a block whose parts add up to the ceiling. It has at most 16 parts, so one of them is within
    /// this many bits of the ceiling. That one must lower the scale, or the next block would be rejected too.
    const MARGIN: i32 = 4;

    #[inline(always)]
    pub fn new(limits: SolutionLimits<T::Part>, exponent: i64) -> Self {
        Self { limits, exponent, lowered: 0, too_large: limits.ceiling(exponent) - Self::MARGIN }
    }

    #[inline(always)]
    pub fn limits(&self) -> SolutionLimits<T::Part> {
        self.limits
    }

    /// The bits by which the scale has dropped so far.
    #[inline(always)]
    pub fn lowered(&self) -> i32 {
        self.lowered
    }

    /// Whether `solved` is a plain number that may be stored as it is.
    #[inline(always)]
    pub fn accepts(&self, solved: Wide<T>) -> bool {
        solved.exponent == 0 && solved.value.binary_exponent() < self.too_large
    }

    /// Lowers the scale if a finite `solved` needs that, and rescales the block's `others`. Returns `solved` as a plain
    /// number.
    #[inline(always)]
    pub fn lower_for(&mut self, solved: Wide<T>, others: &mut [T]) -> T {
        let from = self.exponent - i64::from(self.lowered);
        let size = solved.binary_exponent();
        let bits = if size < self.too_large { 0 } else { self.limits.step(from, size) };
        let to = from - i64::from(bits);
        Rescaling::new(from, to).apply(others);
        self.lowered += bits;
        self.too_large = self.limits.ceiling(to) - Self::MARGIN;
        solved.over_pow2(bits)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scalar::Real;

    #[test]
    fn only_active_entries_are_rescaled_and_the_others_follow_later() {
        for is_forward in [true, false] {
            let mut x = [1.0; 100];
            let mut scale = VectorScale::one(is_forward);
            scale.activate(&mut x, 10);
            scale.lower(&mut x, 3, 4..6);
            let in_steps = |x: &mut [f64], step: usize| x[if is_forward { step } else { 99 - step }];
            assert_eq!([3, 4, 5, 6, 41, 42].map(|step| in_steps(&mut x, step)), [0.125, 1.0, 1.0, 0.125, 0.125, 1.0]);
            scale.activate(&mut x, 100);
            assert_eq!([41, 42, 99].map(|step| in_steps(&mut x, step)), [0.125; 3]);
        }
    }

    #[test]
    fn entries_that_underflow_stop_being_active() {
        let mut x = [1.0; 100];
        let mut scale = VectorScale::one(true);
        scale.activate(&mut x, 100);
        x[50] = f64::pow2(1000);
        scale.lower(&mut x, 1100, 60..60);
        assert_eq!((scale.active.start, x[50]), (48, f64::pow2(-100)));
    }
}
