//! The scale of a solve in progress, and which entries of `x` a change of it has to touch.

use super::scale::{Shift, settle};
use super::status::Status;
use crate::scalar::Element;
use core::ops::Range;

/// How many entries of `b` are brought to the working scale ahead of need.
pub const AHEAD: usize = 32;
/// How many zeros leave the live entries at a time.
const TRIM: usize = 8;

/// The entries of `x` in `live` hold their true values times `2^exponent`. Those before it have
/// underflowed to zero, and those after it are still `b` as it came.
///
/// A bounded number of changes takes any entry to zero. So all of them together cost a bounded
/// amount per entry, however long a band is.
pub struct WorkingScale {
    exponent: i64,
    live: Range<usize>,
    forward: bool,
}

impl WorkingScale {
    #[inline(always)]
    pub fn one(forward: bool) -> Self {
        Self { exponent: 0, live: 0..0, forward }
    }

    #[inline(always)]
    pub fn exponent(&self) -> i64 {
        self.exponent
    }

    /// The end of the steps that have been admitted.
    #[inline(always)]
    pub fn admitted(&self) -> usize {
        self.live.end
    }

    #[inline(always)]
    pub fn part<'x, T>(&self, x: &'x mut [T], steps: Range<usize>) -> &'x mut [T] {
        let n = x.len();
        &mut x[if self.forward { steps } else { n - steps.end..n - steps.start }]
    }

    /// Brings `x` to the working scale up to step `end`. No entry may be used before that.
    #[inline(always)]
    pub fn admit<T: Element>(&mut self, x: &mut [T], end: usize) {
        if end > self.live.end {
            let end = x.len().min(end + AHEAD);
            if self.exponent != 0 {
                catch_up(self.part(x, self.live.end..end), self.exponent);
            }
            self.live.end = end;
        }
    }

    /// Lowers the scale by `bits`, or raises it. The caller shifts the admitted entries in `spared` itself.
    #[inline(always)]
    pub fn lower<T: Element>(&mut self, x: &mut [T], bits: i32, spared: Range<usize>) {
        let shift = Shift::new(self.exponent, self.exponent - i64::from(bits));
        self.exponent -= i64::from(bits);
        shift.apply(self.part(x, spared.end..self.live.end));
        let solved = self.part(x, self.live.start.min(spared.start)..spared.start);
        shift.apply(solved);
        let is_zero = |chunk: &&[T; TRIM]| chunk.iter().fold(true, |all, entry| all & entry.vanishes());
        let chunks = if self.forward {
            solved.as_chunks().0.iter().take_while(is_zero).count()
        } else {
            solved.as_rchunks().1.iter().rev().take_while(is_zero).count()
        };
        self.live.start += TRIM * chunks;
    }

    /// Moves a finite solution to its final scale.
    #[inline(always)]
    pub fn settle<T: Element>(&self, x: &mut [T]) -> Status {
        settle(self.part(x, self.live.start..x.len()), self.exponent)
    }
}

#[cold]
#[inline(never)]
fn catch_up<T: Element>(b: &mut [T], exponent: i64) {
    Shift::new(0, exponent).apply(b);
}
