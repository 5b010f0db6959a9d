//! The state of one solve, and the check that the fast loops make.

use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::{BlockScale, Rescaling, SolutionLimits, Status, VectorScale, is_near_underflow, underflows};
use crate::simd::{Simd, vectorized};
use crate::solve::pivots::{ZeroPivot, check_pivots};
use crate::solve::zeros::Skippable;
use crate::tuning;
use crate::view::Op;
use bytemuck::Zeroable;
use core::ops::Range;

/// At a raised scale, the most steps that are activated at a time: a panel, and what is activated ahead of it.
const MOST_ACTIVATED: usize = tuning::ACTIVATED_AHEAD + 8;
/// The most steps between two looks for a solution that decays.
const MOST_UNWATCHED: i32 = 128;
/// The bits by which the solution can still grow after a raise.
const RAISE_MARGIN: i32 = 16;

#[derive(Clone, Copy, PartialEq)]
enum Mode {
    /// No check has failed: the scale is 1 and every solved entry is within `BIG`.
    Unscaled,
    Scaled,
    /// The input holds an Inf or NaN. Scaling is pointless, and results are stored unchecked.
    NonFinite,
}

/// `S` is a [narrow](Simd::Narrow) instruction set. Only the sweeps over the matrix use the widest, and they bring their own.
pub struct Progress<'a, T: Element, S> {
    pub simd: S,
    pub a: &'a Op<'a, T>,
    pub skippable: Skippable<'a, T::Part>,
    pub scale: VectorScale,
    /// The scale is raised at most once.
    may_rise: bool,
    mode: Mode,
    limits: SolutionLimits<T::Part>,
    /// The bound on the sum of a block's solved entries.
    bound: T::Part,
}

impl<'a, T: Element, S: Simd<T::Part>> Progress<'a, T, S> {
    #[inline(always)]
    pub fn new(simd: S, a: &'a Op<'a, T>, skippable: Skippable<'a, T::Part>) -> Self {
        Self {
            simd,
            a,
            skippable,
            scale: VectorScale::one(a.is_forward()),
            may_rise: true,
            mode: Mode::Unscaled,
            limits: SolutionLimits::new(0, 0),
            bound: Real::pow2(T::Part::BIG_EXPONENT),
        }
    }

    /// Whether a block's solution may be stored. An overflow or a zero pivot leaves an Inf or NaN, which fails.
    #[inline(always)]
    pub fn accepts<const P: usize>(&self, solved: [T; P]) -> bool {
        let mut sum = solved[0].abs1();
        for entry in &solved[1..] {
            sum = sum + entry.abs1();
        }
        sum <= self.bound || !self.is_checking()
    }

    /// [`Skippable::leading_zeros`].
    #[inline(always)]
    pub fn leading_zeros(&self, steps: Range<usize>, sums: &[T]) -> usize {
        self.skippable.leading_zeros(self.a, steps, sums)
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
    pub fn activate(&mut self, x: &mut [T], done: usize, end: usize) {
        if end > self.scale.active_end() {
            // Until a step is solved there is nothing to watch, and the smallest systems are spared the call.
            if done == 0 && self.scale.exponent() == 0 {
                self.scale.activate(x, end + MOST_UNWATCHED as usize - tuning::ACTIVATED_AHEAD);
            } else {
                self.activate_more(x, done, end);
            }
        }
    }

    #[inline(never)]
    fn activate_more(&mut self, x: &mut [T], done: usize, end: usize) {
        vectorized!(self.simd, || {
            let latest = done.saturating_sub(self.a.bandwidth().min(MOST_ACTIVATED))..done;
            let unwatched = self.watch_for_decay(x, done, latest);
            self.scale.activate(x, end + unwatched.saturating_sub(tuning::ACTIVATED_AHEAD));
        });
    }

    /// Keeps a decaying solution out of the subnormal range. It would stick there, and an Intel core would take ten
    /// times as long.
    ///
    /// As the solution nears that range the scale is raised. From then on, whatever would round to zero at scale 1 is
    /// set to zero among the `inputs` of the next steps. Returns how many steps may pass before the next look.
    #[inline(always)]
    pub fn watch_for_decay(&mut self, x: &mut [T], done: usize, inputs: Range<usize>) -> usize {
        let latest = if done > 0 { x[self.a.unknown(done - 1)] } else { T::zeroed() };
        if self.scale.exponent() > 0 {
            let least = T::Part::pow2(T::Part::MIN_EXPONENT + self.scale.exponent() as i32 - 1);
            for part in bytemuck::cast_slice_mut::<T, T::Part>(&mut x[self.a.unknowns(inputs)]) {
                *part = if part.abs() < least { Zeroable::zeroed() } else { *part };
            }
        } else if is_near_underflow(latest) && self.may_rise {
            self.raise(x, done);
        }
        // Only a solution that loses under a bit a step can stick, so it stays normal for this many.
        let normal_steps =
            if latest.is_zero() { MOST_UNWATCHED } else { latest.binary_exponent() + T::Part::MAX_EXPONENT };
        if self.scale.exponent() == 0 { normal_steps.min(MOST_UNWATCHED) as usize } else { 0 }
    }

    /// Raises the scale as far as keeps all of `x` under `BIG`, and the products of its first `done` entries with the
    /// matrix in range. If the solution then outgrows that, the scale returns to 1.
    #[cold]
    #[inline(never)]
    fn raise(&mut self, x: &mut [T], done: usize) {
        vectorized!(self.simd, || {
            self.may_rise = false;
            let limits = SolutionLimits::sampled(&self.a.stored);
            let below_big = T::Part::BIG_EXPONENT - largest_exponent(x);
            let below_overflow = limits.safe_exponent() - largest_exponent(&x[self.a.unknowns(0..done)]);
            let bits = (T::Part::MAX_EXPONENT / 2).min(below_big.min(below_overflow) - RAISE_MARGIN);
            if self.mode == Mode::Unscaled && bits > T::Part::FRACTION_BITS {
                self.mode = Mode::Scaled;
                self.lower(x, -bits, 0..0);
                self.set_limits(limits);
            }
        })
    }

    /// Starts on a block that has failed its check.
    #[inline(always)]
    pub fn begin_block(&mut self) -> BlockScale<T> {
        if self.mode == Mode::Unscaled {
            self.mode = Mode::Scaled;
            self.limits = SolutionLimits::sampled(&self.a.stored);
        }
        BlockScale::new(self.limits, self.scale.exponent())
    }

    /// Brings `x` to the scale at which the block ended, but for the steps in `skipped`.
    #[inline(always)]
    pub fn end_block(&mut self, block: BlockScale<T>, x: &mut [T], skipped: Range<usize>) {
        if block.lowered() > 0 {
            let end = skipped.end.min(self.scale.active_end()).max(skipped.start);
            self.lower(x, block.lowered(), skipped.start..end);
        }
        self.set_limits(block.limits());
    }

    /// [`VectorScale::lower`], compiled once for all its callers.
    #[inline(never)]
    pub fn lower(&mut self, x: &mut [T], bits: i32, skipped: Range<usize>) {
        vectorized!(self.simd, || self.scale.lower(x, bits, skipped));
    }

    /// Holds the next blocks to `limits`, at the present scale.
    #[inline(always)]
    pub fn set_limits(&mut self, limits: SolutionLimits<T::Part>) {
        self.limits = limits;
        self.bound = Real::pow2(limits.ceiling(self.scale.exponent()));
    }

    /// Stops checking, unless the cause is a zero pivot after the first `done` steps.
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
        if self.mode == Mode::Unscaled { Status::UNSCALED } else { self.finish_scaled(x) }
    }

    #[inline(never)]
    fn finish_scaled(&self, x: &mut [T]) -> Status {
        if self.is_checking() {
            return vectorized!(self.simd, || self.scale.settle(x));
        }
        Rescaling::new(self.scale.exponent(), 0).apply(x);
        Status::NonFinite
    }
}
