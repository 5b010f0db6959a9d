//! When a solved entry of an eigenvector lowers its working scale, and by how much.
//!
//! An eigenvector is normalised at the end, so no SCALE is returned and its scale may drop freely. But what a rescaling
//! takes for zero is lost to the later rows, and replaced pivots may multiply it by almost anything.
//!
//! ```text
//! 2^(MAX + 1)   overflow
//! 2^ceiling     an entry that gets here lowers the scale,
//! 2^landing     until it is here: as far above the start as one pivot can take it.
//! 2^start       A vector's own block begins here.
//! 2^floor       What would fall under this becomes zero.
//! ```
//!
//! All of this depends on the vector's own values alone, and not on those that are solved beside it.

use super::rescaling::{Flushing, Rescaling, floor};
use super::solution_limits::{LEAST_HEADROOM, ceiling_for_sums};
use crate::scalar::Real;
use crate::tuning;
use core::marker::PhantomData;
use core::ops::Range;

#[derive(Clone, Copy)]
pub struct EigenvectorLimits<R> {
    /// The binary exponent of T's largest entry.
    largest: i32,
    ceiling: i32,
    start: i32,
    flushing: Flushing,
    real: PhantomData<R>,
}

/// The ceiling for one diagonal block.
#[derive(Clone, Copy)]
pub struct Ceiling(i32);

impl Ceiling {
    /// A solution whose `|re| + |im|` is under this needs no rescaling. Then its [`quotient_exponent`] is under the ceiling.
    #[inline(always)]
    pub fn safe_size<R: Real>(self) -> R {
        R::normal_pow2(self.0 - 3)
    }
}

impl<R: Real> EigenvectorLimits<R> {
    /// The least that keeps inequality (2).
    pub const USUAL_START: i32 = floor::<R>() - R::MIN_EXPONENT + 1;

    /// For a matrix of order `n` whose entries have at most the binary exponent `largest`.
    #[inline(always)]
    pub fn new(largest: i32, n: usize) -> Self {
        // (1)  No sum of products overflows, whatever the entries are, so none needs a check.
        let ceiling = ceiling_for_sums::<R>(largest, n);
        // (2)  2^floor < u 2^start
        // What a rescaling drops would be zero in the normalised vector. For a tiny matrix the vector lies higher, so
        // that this holds for its products too. For a huge one that cannot be had, and nothing is dropped.
        let usual = Self::USUAL_START;
        let start =
            (usual - largest.min(0)).min(usual.max(ceiling - 2 * R::FRACTION_BITS)).min(ceiling - LEAST_HEADROOM);
        let flushing = if start >= usual { Flushing::Always } else { Flushing::Never };
        Self { largest, ceiling, start, flushing, real: PhantomData }
    }

    /// The size of a vector's own block.
    #[inline(always)]
    pub fn start(self) -> R {
        R::pow2(self.start)
    }

    /// A smaller part may be taken for zero.
    #[inline(always)]
    pub fn least_kept(self) -> R {
        if self.flushing == Flushing::Always { R::pow2(floor::<R>()) } else { R::zero() }
    }

    /// What every part has to stay under.
    #[inline(always)]
    pub fn bound(self) -> R {
        R::pow2(self.ceiling)
    }

    /// For the diagonal block of those `steps`. At a *checkpoint* it is lower. So vectors that grow alike are rescaled at the
    /// same steps, which costs a strip no more than one of them does.
    #[inline(always)]
    pub fn ceiling(self, steps: Range<usize>) -> Ceiling {
        let is_checkpoint = (steps.end - 1) % tuning::CHECKPOINT_STEPS < steps.len();
        Ceiling(if is_checkpoint { (self.start + self.ceiling) / 2 } else { self.ceiling })
    }

    /// The bits by which the scale drops for an entry of that `binary_exponent`, in a vector with that `smin`.
    ///
    /// The vector of the eigenvalue 0 may gain nearly `BIG` with each row. It lands just under the ceiling, and so keeps
    /// what it had two such rows before, as it does in LAPACK.
    #[inline(always)]
    pub fn bits_for(self, binary_exponent: i32, ceiling: Ceiling, smin: R) -> i32 {
        let most_gain = (self.largest - smin.binary_exponent()).max(0);
        let landing = (self.start + most_gain).min(self.ceiling - LEAST_HEADROOM);
        if binary_exponent >= ceiling.0 { (binary_exponent - landing).max(0) } else { 0 }
    }

    /// Division by `2^bits`.
    #[inline(always)]
    pub fn rescaling(self, bits: i32) -> Rescaling<R> {
        Rescaling::by(self.flushing, -bits)
    }
}

/// At least the binary exponent of a quotient, from the `|re| + |im|` of its operands. The pivot's is a normal number.
#[inline(always)]
pub fn quotient_exponent<R: Real>(sum: R, pivot: R) -> i32 {
    let exponent = sum.binary_exponent() - pivot.binary_exponent() + 1;
    if sum.is_zero() { -R::MAX_EXPONENT } else { exponent }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keep_their_inequalities<R: Real>() {
        for largest in -R::MAX_EXPONENT..=R::MAX_EXPONENT {
            for n in [1, 2, 1000, 1 << 30] {
                let limits = EigenvectorLimits::<R>::new(largest, n);
                let sum = 2.0 * (n + 2) as f64 * 2f64.powi(largest + 1 + limits.ceiling - R::MAX_EXPONENT);
                assert!(sum <= 1.0 && limits.start + LEAST_HEADROOM <= limits.ceiling, "(1) at {largest}");
                let drops_nothing = limits.least_kept().is_zero();
                assert!(drops_nothing || floor::<R>() < R::MIN_EXPONENT + limits.start, "(2) at {largest}");
                for smin in [R::pow2(R::MIN_EXPONENT), R::one(), R::pow2(R::MAX_EXPONENT)] {
                    let landing = limits.ceiling - limits.bits_for(limits.ceiling, limits.ceiling(1..2), smin);
                    assert!((limits.start..=limits.ceiling - LEAST_HEADROOM).contains(&landing));
                }
            }
        }
    }

    #[test]
    fn eigenvectors_stay_in_range() {
        keep_their_inequalities::<f32>();
        keep_their_inequalities::<f64>();
    }
}
