//! The state of one solve, and the check that the fast loops make.

use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::solve::limits::{Limits, underflows};
use crate::solve::scale::Shift;
use crate::solve::status::{Status, ZeroPivot, check_pivots};
use crate::solve::working_scale::{AHEAD, WorkingScale};
use crate::view::Op;
use bytemuck::Zeroable;
use core::ops::Range;

/// No fewer than the steps that are admitted at a time at a raised scale.
const RUN: usize = AHEAD + 8;
/// The most steps between two looks for fading.
const UNWATCHED: i32 = 128;

/// The bits by which the solution can still grow after a raise.
const RAISE_MARGIN: i32 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// No check has failed: the scale is 1 and every solved entry is within `BIG`.
    Untroubled,
    Scaling,
    /// The input holds an Inf or NaN. Scaling is pointless, and results are stored unchecked.
    NonFinite,
}

pub struct Progress<'a, T: Element, S> {
    pub simd: S,
    pub a: &'a Op<'a, T>,
    pub scale: WorkingScale,
    /// The scale is raised at most once.
    may_rise: bool,
    mode: Mode,
    limits: Limits<T::Part>,
    /// The bound on the sum of a block's solved entries.
    bound: T::Part,
}

impl<'a, T: Element, S: Simd<T::Part>> Progress<'a, T, S> {
    #[inline(always)]
    pub fn new(simd: S, a: &'a Op<'a, T>) -> Self {
        let (scale, bound) = (WorkingScale::one(a.is_forward()), Real::pow2(T::Part::BIG_EXPONENT));
        Self { simd, a, scale, mode: Mode::Untroubled, limits: Limits::new(0, 0), bound, may_rise: true }
    }

    #[inline(always)]
    pub fn is_checking(&self) -> bool {
        self.mode != Mode::NonFinite
    }

    /// Whether SCALE may yet be positive, so that each row has to be right by itself.
    #[inline(always)]
    pub fn every_row_counts(&self) -> bool {
        self.is_checking() && !underflows::<T::Part>(self.scale.exponent())
    }

    /// For the loops that read the solved entries: readies `x` for the steps from `done` to `end`.
    #[inline(always)]
    pub fn admit(&mut self, x: &mut [T], done: usize, end: usize) {
        if end > self.scale.admitted() {
            let unwatched = self.tend_fading(x, done, done.saturating_sub(self.a.bandwidth().min(RUN))..done);
            self.scale.admit(x, end + unwatched.saturating_sub(AHEAD));
        }
    }

    /// Keeps a solution that dies away out of the subnormal range, where it would stick, and where an Intel core takes
    /// ten times as long. As it nears that range the scale is raised. From then on, what would round to zero at scale 1
    /// becomes zero in the `window` of entries that the next steps start from. Returns the steps that need no look.
    #[inline(always)]
    pub fn tend_fading(&mut self, x: &mut [T], done: usize, window: Range<usize>) -> usize {
        let latest = if done > 0 { x[self.a.unknown(done - 1)] } else { T::zeroed() };
        if self.scale.exponent() > 0 {
            let least = T::Part::pow2(T::Part::MIN_EXPONENT + self.scale.exponent() as i32 - 1);
            for part in bytemuck::cast_slice_mut::<T, T::Part>(&mut x[self.a.unknowns(window)]) {
                *part = if part.abs() < least { Zeroable::zeroed() } else { *part };
            }
        } else if latest.magnitude() < -T::Part::MAX_EXPONENT * 7 / 8 && self.may_rise && !latest.vanishes() {
            self.raise(x, done);
        }
        // A solution that would stick loses under a bit a step.
        let normal_steps = if latest.vanishes() { UNWATCHED } else { latest.magnitude() + T::Part::MAX_EXPONENT };
        if self.scale.exponent() == 0 { normal_steps.min(UNWATCHED) as usize } else { 0 }
    }

    /// Raises the scale as far as keeps all of `x` under `BIG`, and the products of its first `done` entries with the
    /// matrix in range. If the solution then outgrows that, the scale returns to 1.
    #[cold]
    #[inline(never)]
    fn raise(&mut self, x: &mut [T], done: usize) {
        vectorized!(self.simd, || {
            self.may_rise = false;
            let limits = Limits::sampled(&self.a.stored);
            let below_big = T::Part::BIG_EXPONENT - largest_magnitude(x);
            let below_overflow = limits.room() - largest_magnitude(&x[self.a.unknowns(0..done)]);
            let bits = (T::Part::MAX_EXPONENT / 2).min(below_big.min(below_overflow) - RAISE_MARGIN);
            if self.mode == Mode::Untroubled && bits > T::Part::FRACTION_BITS {
                self.mode = Mode::Scaling;
                self.scale.lower(x, -bits, 0..0);
                self.hold_to(limits);
            }
        })
    }

    /// Whether a block's solution may be stored. A NaN fails the comparison.
    #[inline(always)]
    pub fn accepts<const P: usize>(&self, solved: [T; P]) -> bool {
        let mut sum = solved[0].abs1();
        for entry in &solved[1..] {
            sum = sum + entry.abs1();
        }
        sum <= self.bound || !self.is_checking()
    }

    /// The limits on solved entries, for use after a check has failed.
    #[inline(always)]
    pub fn limits(&mut self) -> Limits<T::Part> {
        if self.mode == Mode::Untroubled {
            (self.mode, self.limits) = (Mode::Scaling, Limits::sampled(&self.a.stored));
        }
        self.limits
    }

    /// Holds the next blocks to `limits`, at the present scale.
    #[inline(always)]
    pub fn hold_to(&mut self, limits: Limits<T::Part>) {
        (self.limits, self.bound) = (limits, Real::pow2(limits.ceiling(self.scale.exponent())));
    }

    /// Stops checking, unless the matrix turns out to be singular after the first `done` steps.
    #[cold]
    pub fn meet_non_finite(&mut self, done: usize) -> Result<(), ZeroPivot> {
        if self.is_checking() {
            check_pivots(self.a, done)?;
            self.mode = Mode::NonFinite;
        }
        Ok(())
    }

    #[inline(always)]
    pub fn finish(&self, x: &mut [T]) -> Status {
        if self.mode == Mode::Untroubled { Status::UNSCALED } else { self.finish_troubled(x) }
    }

    #[inline(never)]
    fn finish_troubled(&self, x: &mut [T]) -> Status {
        if self.is_checking() {
            return vectorized!(self.simd, || self.scale.settle(x));
        }
        Shift::new(self.scale.exponent(), 0).apply(x);
        Status::NonFinite
    }
}
