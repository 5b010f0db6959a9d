//! The one comparison by which the fast loops accept what they have solved.

use crate::scalar::{Element, Real};
use crate::scaling::SolutionLimits;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    /// No check has failed: the scale is 1 and every solved entry is within `BIG`.
    Unscaled,
    Scaled,
    /// The input holds an Inf or NaN. Scaling is pointless, and results are stored unchecked.
    NonFinite,
}

pub struct Check<R> {
    mode: Mode,
    limits: SolutionLimits<R>,
    /// On the sum of a block's solved entries.
    bound: R,
}

impl<R: Real> Check<R> {
    #[inline(always)]
    pub fn unscaled() -> Self {
        Self { mode: Mode::Unscaled, limits: SolutionLimits::new(0, 0), bound: Real::pow2(R::BIG_EXPONENT) }
    }

    /// Whether a block's solution may be stored. An overflow or a zero pivot leaves an Inf or NaN, which fails.
    #[inline(always)]
    pub fn accepts<T: Element<Part = R>, const P: usize>(&self, solved: [T; P]) -> bool {
        let mut sum = solved[0].abs1();
        for entry in &solved[1..] {
            sum = sum + entry.abs1();
        }
        sum <= self.bound || !self.is_on()
    }

    #[inline(always)]
    pub fn mode(&self) -> Mode {
        self.mode
    }

    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.mode != Mode::NonFinite
    }

    #[inline(always)]
    pub fn limits(&self) -> SolutionLimits<R> {
        self.limits
    }

    /// Holds the next blocks to `limits`, at a scale of `2^exponent`.
    #[inline(always)]
    pub fn hold_to(&mut self, limits: SolutionLimits<R>, exponent: i64) {
        if self.mode == Mode::Unscaled {
            self.mode = Mode::Scaled;
        }
        self.limits = limits;
        self.bound = Real::pow2(limits.ceiling(exponent));
    }

    /// From now on it accepts anything.
    #[inline(always)]
    pub fn turn_off(&mut self) {
        self.mode = Mode::NonFinite;
    }
}
