//! What the least pivot `p`, in column `j`, proves of the inverse's norm. LAPACK does not use this.
//!
//! | matrix | because | the norm is at least |
//! |---|---|---|
//! | a triangle | `1 / p` is an entry of its inverse | `1 / abs(p)` |
//! | `U^H U` or `L L^H` | that entry of its inverse is a sum of squares, and one is `1 / p^2` | `1 / p^2` |
//! | `L U` | its inverse takes `L(:, j)` to `U^-1(:, j)`, which holds `1 / p` | `1 / abs(p) / norm(L(:, j))` |
//!
//! Hager's search can miss that. If a column is given twice, the null vector's entries sum to zero, and the first probe's
//! image may hold nothing of it.

use super::Factored;
use super::vector_norms::{first_largest, modulus, norm_of};
use crate::Norm;
use crate::scalar::{Element, Real, Wide};
use crate::simd::Simd;
use crate::solve::PivotExponents;
use crate::view::View;
use num_traits::{One, Zero};

pub struct PivotBound<R> {
    /// The inverse's norm is at least this. It is split.
    pub norm: Wide<R>,
    /// The probe that meets the pivot is zero but for this entry.
    pub probe: usize,
}

/// The bound, if it exceeds the split `threshold`. The factors are finite, and no pivot is zero.
#[inline(always)]
pub fn exceeding<T: Element, S: Simd<T::Part>>(
    simd: S,
    matrix: &Factored<T, T::Part>,
    norm: Norm,
    pivots: PivotExponents,
    threshold: Wide<T::Part>,
) -> Option<PivotBound<T::Part>> {
    // |p| >= 2^least, and the threshold is at least 2^(exponent - 1). That settles most matrices.
    let least = if pivots.are_normal::<T>() { pivots.least } else { T::Part::MIN_EXPONENT };
    if -matrix.factors_with_pivots() * least < threshold.exponent {
        return None;
    }
    of(simd, matrix, norm, pivots).filter(|bound| bound.norm.exceeds(threshold))
}

#[inline(never)]
fn of<T: Element, S: Simd<T::Part>>(
    simd: S,
    matrix: &Factored<T, T::Part>,
    norm: Norm,
    pivots: PivotExponents,
) -> Option<PivotBound<T::Part>> {
    let j = least_pivot(matrix.pivoted(), pivots);
    let pivot = norm_of(simd, &[matrix.pivoted().pivot(j).unwrap_or(T::from_real(One::one()))])?;
    let other_factor = match matrix {
        Factored::Triangle(_) => Wide::split(One::one(), 0),
        Factored::Cholesky { .. } => pivot,
        Factored::Lu { lower, .. } => column_norm(simd, lower, j, norm)?,
        Factored::BandLu { lower, .. } => column_norm(simd, &lower.multipliers, j, norm)?,
    };
    let probe = match matrix {
        // For the infinity norm a probe meets U first, and so no exchange.
        Factored::BandLu { lower, .. } if norm == Norm::One => lower.row_that_becomes(j),
        _ => j,
    };
    let exponent = -i64::from(pivot.exponent) - i64::from(other_factor.exponent);
    Some(PivotBound { norm: Wide::split(T::Part::one() / (pivot.value * other_factor.value), exponent), probe })
}

/// The first column whose pivot has the least modulus.
#[inline(always)]
fn least_pivot<T: Element>(a: &View<T>, exponents: PivotExponents) -> usize {
    // The least is then near 1, and it does not matter if the square of another overflows.
    let factor = T::Part::pow2(-exponents.least.min(T::Part::MAX_EXPONENT - 1));
    let mut least = T::Part::pow2(T::Part::MAX_EXPONENT + 1);
    let mut column = 0;
    for (j, pivot) in a.pivots(0..a.n()).into_iter().flatten().enumerate() {
        if pivot.binary_exponent() <= exponents.least + 1 && modulus(pivot.times(factor)) < least {
            least = modulus(pivot.times(factor));
            column = j;
        }
    }
    column
}

/// The 1-norm or the largest modulus of column `j` of a unit lower triangle, split.
#[inline(always)]
fn column_norm<T: Element, S: Simd<T::Part>>(simd: S, lower: &View<T>, j: usize, norm: Norm) -> Option<Wide<T::Part>> {
    let one = Wide::split(T::Part::one(), 0);
    let multipliers = lower.segment(j, lower.rows(j));
    if multipliers.is_empty() {
        return Some(one);
    }
    if norm == Norm::Infinity {
        let largest = norm_of(simd, &[multipliers[first_largest(simd, multipliers).0]])?;
        return Some(if largest.exceeds(one) { largest } else { one });
    }
    let sum = norm_of(simd, multipliers)?;
    let plain = if sum.value.is_zero() { Zero::zero() } else { sum.over_pow2(0) };
    Some(if plain.is_finite() { Wide::split(plain + One::one(), 0) } else { sum })
}
