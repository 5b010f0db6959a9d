//! What becomes of an eigenvector's next entry, `c / pivot`. Both ways of solving go by this file.
//!
//! 1. Nearly always it is **accepted** as it is.
//! 2. It is **taken for zero** if `c` may be nothing but rounding error, and keeping it would do harm.
//! 3. The vector is **rescaled** if the entry would be too large.
//!
//! LAPACK has no second rule. At another copy of its eigenvalue, the vector of a diagonalizable T has the equation `0 x = c`
//! with `c = 0`. Rounding leaves a few `eps` instead, in that row or in any earlier one that it depends on. Divided by SMIN,
//! that swamps the vector and makes it the other copy's. So in a 1 by 1 block, `c` is zero where both of these hold:
//!
//! ```text
//! |c| <= 8 eps sum |t(i, j)| |x(j)|      it may be nothing but rounding error
//! |c| / |pivot| > growth max |x(j)|      with growth 0 if the eigenvalue is repeated, and otherwise 2^10
//! ```
//!
//! Each size is `|re| + |im|`. The sum costs as much as `c` did, so it is formed only for a `c` that passes with
//! `n max|t(i, j)| max|x|` in its place, over the entries above the diagonal blocks. That bound alone would take a small but true
//! coupling for rounding error.
//!
//! The second rule is off where the caller may have [balanced](super::balancing) hard. Where it may have balanced at all, the
//! rule also wants terms that stand out of T's own rounding error. Smaller ones cancel so closely only if balancing shrank them:
//!
//! ```text
//! sum |t(i, j)| |x(j)| >= 8 eps max|T| max|x|
//! ```

use super::balancing::Balancing;
use super::eigenvalue::Eigenvalue;
use crate::kernel::LargestParts;
use crate::scalar::{Element, Real};
use crate::scaling::{EigenvectorLimits, quotient_exponent};
use crate::simd::{Simd, vectorized};
use crate::small::blocks::Block;
use crate::small::scalar_solver;
use crate::small::shifted::Complex;
use bytemuck::Zeroable;

const ROUNDING_BITS: i32 = 3;
const GROWTH_BITS: i32 = 10;

/// The `growth` above.
#[inline(always)]
pub fn harmless_growth<R: Real>(is_repeated: bool) -> R {
    if is_repeated { R::zero() } else { R::pow2(GROWTH_BITS) }
}

/// The sizes in a 1 by 1 block's equation, for the vector in each lane.
#[derive(Clone, Copy)]
pub struct Sizes<Vector> {
    pub sum: Vector,
    /// After any replacement.
    pub pivot: Vector,
    /// Of the entries that are solved.
    pub largest: Vector,
    pub harmless_growth: Vector,
    /// More than `8 eps sum |t(i, j)|`.
    pub rounding_bound: Vector,
}

/// A block's entries, after a rescaling that the rest of their vector has to follow.
pub struct Rescaled<T: Element> {
    pub entries: [Complex<T>; 2],
    /// By which the scale has dropped.
    pub bits: i32,
}

#[derive(Clone, Copy)]
pub struct EntryRules<R> {
    pub limits: EigenvectorLimits<R>,
    /// More than `8 eps sum |t(i, j)|`, in any row; or zero, which no sum is under.
    pub rounding_bound: R,
    /// `8 eps max|T|` where the caller may have balanced, and otherwise zero.
    least_terms: R,
}

impl<R: Real> EntryRules<R> {
    /// For a matrix of order `n`.
    #[inline(always)]
    pub fn new(LargestParts { anywhere, coupling }: LargestParts<R>, n: usize, balancing: Balancing) -> Self {
        // A smaller bound would spare few more sums, and its products could be subnormal.
        let coupling = coupling.binary_exponent().max(anywhere.binary_exponent() - R::FRACTION_BITS);
        // The size of a t(i, j) is under 2^(coupling + 2), and n is under 2^(ilog2(n) + 1).
        let exponent = ROUNDING_BITS - R::FRACTION_BITS + coupling + 3 + (n | 1).ilog2() as i32;
        let clamped_pow2 = |exponent: i32| R::pow2(exponent.clamp(1 - R::MAX_EXPONENT, R::MAX_EXPONENT));
        let noise_exponent = ROUNDING_BITS - R::FRACTION_BITS + anywhere.binary_exponent();
        Self {
            limits: EigenvectorLimits::new(anywhere.binary_exponent(), n),
            rounding_bound: if balancing == Balancing::Hard { R::zero() } else { clamped_pow2(exponent) },
            least_terms: if balancing == Balancing::Harmless { R::zero() } else { clamped_pow2(noise_exponent) },
        }
    }

    /// The bound for one row, from its `sum |t(i, j)|`.
    #[inline(always)]
    pub fn rounding_bound_for(&self, row_size: R) -> R {
        let bound = (row_size * R::pow2(ROUNDING_BITS + 1 - R::FRACTION_BITS)).larger(R::pow2(1 - R::MAX_EXPONENT));
        if bound < self.rounding_bound { bound } else { self.rounding_bound }
    }

    /// Rule 1, in every lane, for the block of `M` rows at `step`. `solution` is the sum of its entries' sizes.
    #[inline(always)]
    pub fn accepts<S: Simd<R>, const M: usize>(
        &self,
        simd: S,
        step: usize,
        sizes: Sizes<S::Vector>,
        solution: S::Vector,
    ) -> bool {
        let is_small = simd.all_less(solution, simd.splat(self.limits.ceiling(step..step + M).safe_size()));
        is_small & (M == 2 || simd.none_positive(self.suspects(simd, sizes)))
    }

    /// Positive in each lane whose sum passes both tests of rule 2, with the cheap bound in the first.
    #[inline(always)]
    fn suspects<S: Simd<R>>(
        &self,
        simd: S,
        Sizes { sum, pivot, largest, harmless_growth, rounding_bound }: Sizes<S::Vector>,
    ) -> S::Vector {
        let harm = simd.minus_product(sum, simd.mul(pivot, harmless_growth), largest);
        simd.pick(sum, simd.mul(rounding_bound, largest), harm, Zeroable::zeroed())
    }

    /// Rule 2: positive in each lane whose entry is zero. `term_sizes` gives `sum |t(i, j)| |x(j)|`.
    #[inline(always)]
    pub fn rounding_errors<S: Simd<R>, const V: usize>(
        &self,
        simd: S,
        sizes: [Sizes<S::Vector>; V],
        term_sizes: impl FnOnce() -> [S::Vector; V],
    ) -> [S::Vector; V] {
        let mut errors: [S::Vector; V] = [Zeroable::zeroed(); V];
        let mut is_any_suspect = false;
        for (error, &sizes) in errors.iter_mut().zip(&sizes) {
            *error = self.suspects(simd, sizes);
            is_any_suspect |= !simd.none_positive(*error);
        }
        if is_any_suspect {
            let tolerance = simd.splat(R::pow2(ROUNDING_BITS - R::FRACTION_BITS));
            for ((error, sizes), terms) in errors.iter_mut().zip(sizes).zip(term_sizes()) {
                *error = simd.pick(simd.mul(terms, tolerance), sizes.sum, Zeroable::zeroed(), *error);
                let least_terms = simd.mul(simd.splat(self.least_terms), sizes.largest);
                *error = simd.pick(terms, least_terms, Zeroable::zeroed(), *error);
            }
        }
        errors
    }

    /// Rule 3 for a 1 by 1 block: the bits by which the scale drops for the quotient of those sizes. They are too few only
    /// if the pivot is subnormal.
    #[inline(always)]
    pub fn bits_for_quotient(&self, step: usize, sum: R, pivot: R, smin: R) -> i32 {
        self.limits.bits_for(quotient_exponent(sum, pivot), self.limits.ceiling(step..step + 1), smin)
    }

    /// Rule 3 for any block: solves `(block - w) x = c` with the scalar solver, at any scale.
    #[inline(never)]
    pub fn solve_and_rescale<T: Element<Part = R>, S: Simd<R>, const M: usize>(
        &self,
        simd: S,
        step: usize,
        block: &Block<T>,
        eigenvalue: &Eigenvalue<R>,
        c: [Complex<T>; 2],
    ) -> Rescaled<T> {
        vectorized!(simd, || {
            let Eigenvalue { shift, smin, .. } = *eigenvalue;
            let solution = scalar_solver::solve_shifted(block, shift, c, smin, S::FUSION);
            let mut bits = self.limits.bits_for(solution.binary_exponent(), self.limits.ceiling(step..step + M), smin);
            if M == 1 {
                // A vector must drop alike wherever it is solved.
                bits = bits.max(self.bits_for_quotient(
                    step,
                    c[0].abs1(),
                    eigenvalue.pivot_size(block.entries[0][0]),
                    smin,
                ));
            }
            Rescaled { entries: solution.over_pow2(bits).map(|row| row[0]), bits }
        })
    }
}
