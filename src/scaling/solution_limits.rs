//! When a solved entry lowers the working scale of a solution, and by how much. This takes the place of xLATRS's bound on
//! the growth, and of LAPACK's xLARMM.
//!
//! ```text
//! 2^(MAX + 1)   overflow
//! 2^ceiling     an entry that gets here lowers the scale,
//! BIG           by a short step to here, while SCALE may still be positive,
//! 2^landing     or by a long step to here, once SCALE is sure to be 0.
//! 2^floor       A long step makes what would fall under this zero.
//! 2^(1 - MAX)   the least normal number
//! ```
//!
//! The returned solution is at most `BIG`, so short steps never take the working scale below the final one. An entry
//! then underflows only if it would in the result, which is what keeps each row's residual small. Once SCALE is sure to
//! be 0, X is no more than an approximate null vector, and long steps keep rescaling rare.

use super::rescaling::{floor, underflows};
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::view::View;
use core::marker::PhantomData;

/// The limits allow for sums of two to this many terms of the largest size.
const SUM_BITS: i32 = 10;
/// After a rescaling, an entry may always grow by this many bits. So every step is that long, which bounds their number.
pub const LEAST_HEADROOM: i32 = 8;
/// How many entries [`SolutionLimits::sampled`] looks at.
const SAMPLE: usize = 64;

/// For a solver that cannot check its sums: the binary exponent that solved entries have to stay under, so that
///
/// ```text
/// 2 (n + 2) 2^(largest + 1) 2^ceiling <= 2^MAX
/// ```
///
/// in a matrix of order `n` whose parts have at most the binary exponent `largest`.
#[inline(always)]
pub fn ceiling_for_sums<R: Real>(largest: i32, n: usize) -> i32 {
    R::MAX_EXPONENT - (3 + (n + 2).ilog2() as i32 + largest).max(LEAST_HEADROOM)
}

#[derive(Clone, Copy)]
pub struct SolutionLimits<R> {
    safe_exponent: i32,
    landing: i32,
    real: PhantomData<R>,
}

impl<R: Real> SolutionLimits<R> {
    /// For a matrix that has an entry of binary exponent `largest`, and off its diagonal entries of about `usual`.
    #[inline(always)]
    pub fn new(largest: i32, usual: i32) -> Self {
        // (1)  2^SUM_BITS 2^(usual + 1) 2^safe_exponent <= 2^(MAX + 1)
        // A sum of products with entries under 2^safe_exponent does not overflow. `usual` may be a guess, since every solver
        // also checks its sums: only speed depends on this.
        let safe_exponent = R::MAX_EXPONENT - SUM_BITS - usual.clamp(0, R::MAX_EXPONENT);

        // (2)  2^SUM_BITS 2^floor <= eps 2^largest 2^landing
        // The terms that a long step drops from an equation are below the rounding error of the matrix times the
        // entry that called for it. So the residual stays small in norm.
        let largest = if largest > -R::MAX_EXPONENT { largest } else { R::MIN_EXPONENT };
        let for_residual = floor::<R>() + SUM_BITS + R::FRACTION_BITS - largest;
        // (3)  2^SUM_BITS 2^floor BIG <= 2^landing
        // The solved entries that it drops would have been far below 1 in a solution that is returned at BIG.
        let for_entries = floor::<R>() + SUM_BITS + R::BIG_EXPONENT;
        // (4)  2^landing <= eps 2^safe_exponent
        // A long step is long. This overrules (3) only for a huge matrix, and never overrules (2) unless all of the
        // matrix is near underflow, where the residual's bound has a term for that.
        let landing = for_residual.max(for_entries).min(safe_exponent - R::FRACTION_BITS);
        Self { safe_exponent, landing, real: PhantomData }
    }

    /// Guesses the matrix's size from its middle column.
    #[inline(never)]
    pub fn sampled<T: Element<Part = R>>(a: &View<T>) -> Self {
        let middle = a.n() / 2;
        let column = a.segment(middle, a.rows(middle));
        let usual = largest_exponent(&column[..column.len().min(SAMPLE)]);
        let pivot = a.pivot(middle).map_or(0, |pivot| if pivot.is_finite() { pivot.binary_exponent() } else { usual });
        Self::new(usual.max(pivot), usual)
    }

    /// Sums of products are unlikely to overflow while solved entries are under two to this power.
    #[inline(always)]
    pub fn safe_exponent(self) -> i32 {
        self.safe_exponent
    }

    /// At a scale of `2^exponent`, solved entries are kept under two to this power. It is above `BIG` wherever a lower
    /// ceiling would take the working scale below the final one.
    #[inline(always)]
    pub fn ceiling(self, exponent: i64) -> i32 {
        let may_drop_freely = exponent > 0 || underflows::<R>(exponent);
        if may_drop_freely { self.safe_exponent } else { self.safe_exponent.max(R::BIG_EXPONENT + LEAST_HEADROOM) }
    }

    /// The bits by which a scale of `2^exponent` drops for an entry that is near the ceiling or above.
    #[inline(always)]
    pub fn step(self, exponent: i64, binary_exponent: i32) -> i32 {
        // A scale that was raised goes back to 1 at least.
        let short = (binary_exponent - R::BIG_EXPONENT).max(exponent.max(0) as i32);
        if underflows::<R>(exponent - i64::from(short)) { binary_exponent - self.landing } else { short }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keep_their_inequalities<R: Real>() {
        for size in -R::MAX_EXPONENT + 1..=R::MAX_EXPONENT {
            let SolutionLimits { safe_exponent, landing, .. } = SolutionLimits::<R>::new(size, size);
            assert!(SUM_BITS + size + safe_exponent <= R::MAX_EXPONENT, "(1) at {size}");
            assert!(SUM_BITS + floor::<R>() <= size + landing - R::FRACTION_BITS, "(2) at {size}");
            let is_huge = size > R::MAX_EXPONENT - 2 * R::FRACTION_BITS;
            assert!(SUM_BITS + floor::<R>() + R::BIG_EXPONENT <= landing || is_huge, "(3) at {size}");
            assert!(landing <= safe_exponent - R::FRACTION_BITS, "(4) at {size}");
        }
    }

    fn never_drop_below_the_final_scale<R: Real>() {
        for size in [-R::MAX_EXPONENT, 0, R::MAX_EXPONENT / 2, R::MAX_EXPONENT] {
            let limits = SolutionLimits::<R>::new(size, size);
            for exponent in i64::from(2 * R::MIN_EXPONENT)..=R::MAX_EXPONENT.into() {
                for entry in [limits.ceiling(exponent), R::MAX_EXPONENT + 1, 3 * R::MAX_EXPONENT] {
                    let bits = limits.step(exponent, entry);
                    let lowered = exponent - i64::from(bits);
                    // The largest scale at which this entry alone is under 2 BIG.
                    let needed = (exponent - i64::from(entry - R::BIG_EXPONENT)).min(0);
                    assert!(lowered == needed || underflows::<R>(needed.min(exponent)) && lowered < exponent);
                    assert!(entry - bits < limits.ceiling(lowered));
                }
            }
        }
    }

    #[test]
    fn limits_keep_their_inequalities() {
        keep_their_inequalities::<f32>();
        keep_their_inequalities::<f64>();
    }

    #[test]
    fn steps_never_drop_below_the_final_scale() {
        never_drop_below_the_final_scale::<f32>();
        never_drop_below_the_final_scale::<f64>();
    }
}
