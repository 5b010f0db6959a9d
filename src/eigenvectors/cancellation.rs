//! The rule that keeps the vectors of a repeated eigenvalue apart. LAPACK has no such rule.
//!
//! At a second copy of its eigenvalue, the vector of a diagonalizable T has the equation `0 x = c` with `c = 0`. Rounding
//! leaves a `c` of a few `eps` instead. Divided by SMIN, that swamps the vector and makes it the other copy's. So in a
//! 1 by 1 block, `c` is taken for zero where both of these hold, with `|re| + |im|` for each size:
//!
//! ```text
//! |c| <= 8 eps sum |t(i, j)| |x(j)|    it may be nothing but rounding error
//! |c| / |pivot| > 2^10 max |x(j)|      and that would matter
//! ```
//!
//! The sum costs as much as `c` did. So it is formed only for a *suspect*: a `c` that passes with `n max|T| max|x|` in
//! its place. That bound alone would not do, since it takes a small but true coupling for rounding error.

use crate::scalar::Real;
use crate::simd::Simd;
use bytemuck::Zeroable;

const ROUNDING_BITS: i32 = 3;
const GROWTH_BITS: i32 = 10;

#[derive(Clone, Copy)]
pub struct Cancellation<R> {
    /// More than `8 eps sum |t(i, j)|`, in any row.
    bound: R,
}

/// The sizes in one equation, as numbers or as vectors.
#[derive(Clone, Copy)]
pub struct Sizes<Size> {
    pub sum: Size,
    /// After any replacement.
    pub pivot: Size,
    /// Of the entries that are solved.
    pub largest: Size,
}

impl<R: Real> Cancellation<R> {
    /// For a matrix of order `n` whose parts have at most the binary exponent `largest`.
    #[inline(always)]
    pub fn new(largest: i32, n: usize) -> Self {
        // An entry's size is under 2^(largest + 2), and n is under 2^(ilog2(n) + 1).
        let exponent = ROUNDING_BITS - R::FRACTION_BITS + largest + 3 + (n | 1).ilog2() as i32;
        Self { bound: R::pow2(exponent.clamp(1 - R::MAX_EXPONENT, R::MAX_EXPONENT)) }
    }

    /// A sum is no suspect if its quotient is at most this times the largest entry so far. That is the usual case.
    #[inline(always)]
    pub fn harmless_growth() -> R {
        // Sizes that are not moduli, and rounding, take the other two bits.
        R::pow2(GROWTH_BITS - 2)
    }

    #[inline(always)]
    pub fn is_suspect(self, Sizes { sum, pivot, largest }: Sizes<R>) -> bool {
        sum < self.bound * largest && sum > pivot * R::pow2(GROWTH_BITS) * largest
    }

    /// Positive in each lane that [`Self::is_suspect`].
    #[inline(always)]
    pub fn suspects<S: Simd<R>>(self, simd: S, Sizes { sum, pivot, largest }: Sizes<S::Vector>) -> S::Vector {
        let excess = simd.minus_product(sum, simd.mul(pivot, simd.splat(R::pow2(GROWTH_BITS))), largest);
        simd.pick(sum, simd.mul(simd.splat(self.bound), largest), excess, Zeroable::zeroed())
    }

    /// A suspect is zero unless it exceeds this times the sum of its terms' sizes.
    #[inline(always)]
    pub fn tolerance() -> R {
        R::pow2(ROUNDING_BITS - R::FRACTION_BITS)
    }
}
