//! Keeping a decaying solution out of the subnormal range. It would stick there, and an Intel core would take ten times as long.
//!
//! As the solution nears that range the scale is raised, once. From then on, whatever would round to zero at scale 1 is set to
//! zero while it is still a normal number.

use super::check::Mode;
use super::progress::Progress;
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::{SolutionLimits, is_near_underflow};
use crate::simd::{Simd, vectorized};
use bytemuck::{Zeroable, cast_slice_mut};
use core::ops::Range;

/// The most steps between two looks at the solution.
pub const MOST_UNWATCHED: usize = 128;
/// The bits by which the solution can still grow after a raise.
const RAISE_MARGIN: i32 = 16;

/// Looks at the solution after `done` steps. The `inputs` are the steps whose entries of `x` the next ones read. Returns how
/// many steps may pass before the next look.
#[inline(never)]
pub fn watch<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    x: &mut [T],
    done: usize,
    inputs: Range<usize>,
) -> usize {
    vectorized!(progress.simd, || {
        let a = progress.a;
        let latest = if done > 0 { x[a.unknown(done - 1)] } else { T::zeroed() };
        if progress.scale.exponent() > 0 {
            let least = T::Part::pow2(T::Part::MIN_EXPONENT + progress.scale.exponent() as i32 - 1);
            for part in cast_slice_mut::<T, T::Part>(&mut x[a.unknowns(inputs)]) {
                *part = if part.abs() < least { Zeroable::zeroed() } else { *part };
            }
        } else if is_near_underflow(latest) && progress.may_rise {
            raise(progress, x, done);
        }
        // Only a solution that loses under a bit a step can stick, so it stays normal for this many.
        let normal_steps =
            if latest.is_zero() { usize::MAX } else { (latest.binary_exponent() + T::Part::MAX_EXPONENT) as usize };
        if progress.scale.exponent() == 0 { normal_steps.min(MOST_UNWATCHED) } else { 0 }
    })
}

/// Raises the scale as far as keeps all of `x` under `BIG`, and the products of its first `done` entries with the matrix in
/// range. If the solution then outgrows that, the scale returns to 1.
#[cold]
#[inline(never)]
fn raise<T: Element, S: Simd<T::Part>>(progress: &mut Progress<T, S>, x: &mut [T], done: usize) {
    vectorized!(progress.simd, || {
        progress.may_rise = false;
        let limits = SolutionLimits::sampled(&progress.a.stored);
        let below_big = T::Part::BIG_EXPONENT - largest_exponent(x);
        let below_overflow = limits.safe_exponent() - largest_exponent(&x[progress.a.unknowns(0..done)]);
        let bits = (T::Part::MAX_EXPONENT / 2).min(below_big.min(below_overflow) - RAISE_MARGIN);
        if progress.check.mode() == Mode::Unscaled && bits > T::Part::FRACTION_BITS {
            progress.scale.raise(x, bits);
            progress.check.hold_to(limits, progress.scale.exponent());
        }
    })
}
