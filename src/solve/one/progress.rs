//! The state of one solve.

use super::check::{Check, Mode};
use crate::scalar::Element;
use crate::scaling::{Rescaling, Status, VectorScale};
use crate::simd::{Simd, vectorized};
use crate::solve::zeros::Skippable;
use crate::view::Op;
use core::ops::Range;

pub struct Progress<'a, T: Element, S> {
    /// An instruction set with [short](Simd::Short) vectors. Only the sweeps over the matrix use the longest, and they bring their own.
    pub simd: S,
    pub a: &'a Op<'a, T>,
    pub skippable: Skippable<'a, T::Part>,
    /// `x` holds the solution times this.
    pub scale: VectorScale,
    pub check: Check<T::Part>,
    /// The scale is raised at most once, for a solution that [decays](super::decay).
    pub may_rise: bool,
}

impl<'a, T: Element, S: Simd<T::Part>> Progress<'a, T, S> {
    #[inline(always)]
    pub fn new(simd: S, a: &'a Op<'a, T>, skippable: Skippable<'a, T::Part>) -> Self {
        Self { simd, a, skippable, scale: VectorScale::one(a.is_forward()), check: Check::unscaled(), may_rise: true }
    }

    /// [`Skippable::leading_zeros`].
    #[inline(always)]
    pub fn leading_zeros(&self, steps: Range<usize>, sums: &[T]) -> usize {
        self.skippable.leading_zeros(self.a, steps, sums)
    }

    /// Takes `x` to the scale that is returned.
    #[inline(always)]
    pub fn finish(&self, x: &mut [T]) -> Status {
        if self.check.mode() == Mode::Unscaled { Status::UNSCALED } else { self.finish_scaled(x) }
    }

    #[inline(never)]
    fn finish_scaled(&self, x: &mut [T]) -> Status {
        if self.check.is_on() {
            return vectorized!(self.simd, || self.scale.settle(x));
        }
        Rescaling::new(self.scale.exponent(), 0).apply(x);
        Status::NonFinite
    }
}
