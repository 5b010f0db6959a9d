//! Gaussian elimination with complete pivoting, on a matrix and a vector that are each scaled to near 1. It decides which
//! pivots are replaced, as LAPACK's xLALN2 and xLASY2 do.
#![allow(clippy::needless_range_loop, reason = "the indices are the mathematics")]

use super::blocks::{Block, largest_part};
use crate::scalar::{Element, Fusion, Real, Wide, divide};
use core::array::from_fn;
use num_traits::Zero;

/// `eps` times `largest`, and at least `u`.
#[inline(always)]
pub fn smin_beside<R: Real>(largest: Wide<R>) -> R {
    largest.over_pow2(R::FRACTION_BITS).larger(R::pow2(R::MIN_EXPONENT))
}

/// What becomes of a small pivot. The two callers' rules differ in details that decide a sign, which users see.
#[derive(Clone, Copy, PartialEq)]
pub enum PivotRule {
    /// A pivot with `|re| + |im| <= SMIN` is replaced by SMIN.
    Sylvester,
    /// Only a smaller one is. If that is the first, the whole matrix counts as SMIN times the identity. Of equal entries,
    /// the first in the order of columns is the pivot.
    Eigenvector,
}

impl PivotRule {
    #[inline(always)]
    pub fn replaces<T: Element>(self, pivot: T, smin: T::Part) -> bool {
        if self == Self::Sylvester { pivot.abs1() <= smin } else { pivot.abs1() < smin }
    }
}

/// The vector `entries 2^exponent`.
#[derive(Clone, Copy)]
pub struct WideVector<T, const N: usize> {
    pub entries: [T; N],
    pub exponent: i32,
}

impl<T: Element, const N: usize> WideVector<T, N> {
    /// The same vector, with its largest entry as [`Wide::normalized`] leaves a number.
    #[inline(always)]
    pub fn normalized(entries: [T; N]) -> Self {
        let exponent = Wide::normalized(largest_part(&entries)).exponent;
        Self { entries: entries.map(|entry| entry.times(Real::pow2(-exponent))), exponent }
    }
}

/// The matrix of `a x + x b^T`, which is `matrix 2^exponent`. Unknown `k` is entry `(k % a.order, k / a.order)` of `x`.
#[derive(Clone, Copy)]
pub struct SmallSystem<T: Element, const N: usize> {
    pub matrix: [[T; N]; N],
    pub exponent: i32,
    /// The largest part of an entry of either block, over `2^exponent`.
    pub largest: T::Part,
    /// Likewise, but never so small that a quotient of numbers near 1 could overflow.
    smin: T::Part,
}

impl<T: Element, const N: usize> SmallSystem<T, N> {
    /// `N` is the product of the blocks' orders. Order 4 ignores `smin`, and takes its own from the blocks.
    #[inline(always)]
    pub fn new(a: &Block<T>, b: &Block<T>, smin: T::Part) -> Self {
        let largest = largest_part(a.entries.as_flattened()).larger(largest_part(b.entries.as_flattened()));
        let smin = if N == 4 { smin_beside(Wide::new(largest)) } else { smin };
        let exponent = Wide::normalized(largest.larger(smin)).exponent;
        let factor = T::Part::pow2(-exponent);
        let mut matrix = [[T::zeroed(); N]; N];
        for equation in 0..N {
            for unknown in 0..N {
                let [i, j] = place::<T, N>(a, equation);
                let [p, q] = place::<T, N>(a, unknown);
                // Each term is scaled before the two are added, because their sum may not be representable.
                let from_a = if j == q { a.entries[i][p].times(factor) } else { T::zeroed() };
                let from_b = if i == p { b.entries[j][q].times(factor) } else { T::zeroed() };
                matrix[equation][unknown] = from_a.plus(from_b);
            }
        }
        Self {
            matrix,
            exponent,
            largest: largest * factor,
            smin: (smin * factor).larger(Real::pow2(8 - T::Part::MAX_EXPONENT)),
        }
    }

    /// `P M Q = L U`. Complete pivoting decides whether a pivot is replaced. If none is, order 2 takes the pivots that
    /// keep each equation's residual small beside its own terms.
    #[inline(always)]
    pub fn factor(&self, rule: PivotRule) -> SmallLu<T, N> {
        let complete = self.factor_completely(rule);
        if N == 2 && !complete.is_perturbed { self.factor_by_larger_product(complete) } else { complete }
    }

    /// The determinant of order 2 is the difference of two products. A first pivot from the larger one keeps
    /// `|L| |U| <= 3 |M|`. Complete pivoting may have taken one already; if not, this takes the larger of its factors.
    #[inline(always)]
    fn factor_by_larger_product(&self, complete: SmallLu<T, N>) -> SmallLu<T, N> {
        let SmallLu { mut lu, mut rows, mut columns, .. } = complete;
        let size = |i: usize, j: usize| self.matrix[rows[i]][columns[j]].abs1();
        // Products of about one size could cancel to zero in the other order, and either order suits them.
        if lu[1][0].abs1() * size(0, 1) <= size(1, 1) * Real::pow2(2) {
            return complete;
        }
        if size(0, 1) < size(1, 0) {
            rows.swap(0, 1)
        } else {
            columns.swap(0, 1)
        }
        let entry = |i: usize, j: usize| self.matrix[rows[i]][columns[j]];
        [lu[0][0], lu[0][1]] = [entry(0, 0), entry(0, 1)];
        lu[1][0] = divide(entry(1, 0), entry(0, 0), Fusion::NONE);
        lu[1][1] = entry(1, 1).minus_product(lu[1][0], entry(0, 1), Fusion::NONE);
        SmallLu { lu, rows, columns, ..complete }
    }

    #[inline(always)]
    fn factor_completely(&self, rule: PivotRule) -> SmallLu<T, N> {
        let mut lu = self.matrix;
        let mut rows: [usize; N] = from_fn(|k| k);
        let mut columns = rows;
        let mut is_perturbed = false;
        for k in 0..N {
            let [row, column] = place_of_largest(&lu, k, rule);
            if rule == PivotRule::Eigenvector && k == 0 && rule.replaces(lu[row][column], self.smin) {
                let lu = from_fn(|i| from_fn(|j| if i == j { T::from_real(self.smin) } else { T::zeroed() }));
                return SmallLu { lu, rows, columns, exponent: self.exponent, is_perturbed: true };
            }
            lu.swap(k, row);
            rows.swap(k, row);
            lu.iter_mut().for_each(|entries| entries.swap(k, column));
            columns.swap(k, column);
            if rule.replaces(lu[k][k], self.smin) {
                lu[k][k] = T::from_real(self.smin);
                is_perturbed = true;
            }
            for i in k + 1..N {
                lu[i][k] = divide(lu[i][k], lu[k][k], Fusion::NONE);
                for j in k + 1..N {
                    lu[i][j] = lu[i][j].minus_product(lu[i][k], lu[k][j], Fusion::NONE);
                }
            }
        }
        SmallLu { lu, rows, columns, exponent: self.exponent, is_perturbed }
    }
}

/// The row and column of `x` at which a system of order `N` has its `k`-th unknown.
#[inline(always)]
pub fn place<T, const N: usize>(a: &Block<T>, k: usize) -> [usize; 2] {
    if N == 2 && a.order == 1 { [0, k % 2] } else { [k % 2, k / 2] }
}

/// The row and column of the largest entry from row and column `k` on.
#[inline(always)]
fn place_of_largest<T: Element, const N: usize>(matrix: &[[T; N]; N], k: usize, rule: PivotRule) -> [usize; 2] {
    let mut place = [k, k];
    let mut largest = T::Part::zero();
    for outer in k..N {
        for inner in k..N {
            let [i, j] = if rule == PivotRule::Sylvester { [outer, inner] } else { [inner, outer] };
            if matrix[i][j].abs1() > largest {
                largest = matrix[i][j].abs1();
                place = [i, j];
            }
        }
    }
    place
}

/// What [`SmallSystem::factor`] leaves.
#[derive(Clone, Copy)]
pub struct SmallLu<T, const N: usize> {
    /// `U`, and below it the multipliers.
    lu: [[T; N]; N],
    /// The equation and the unknown of each pivot.
    rows: [usize; N],
    columns: [usize; N],
    exponent: i32,
    pub is_perturbed: bool,
}

impl<T: Element, const N: usize> SmallLu<T, N> {
    /// Nothing overflows for a normalised `c`. With complete pivoting no multiplier exceeds 1 and no entry of `U` its
    /// row's pivot, so each substitution gains at most `2^(N - 1)` beyond the division by the least pivot. The other
    /// pivots of order 2 give the same solution, through a multiplier of at most one over that pivot's square root.
    #[inline(always)]
    pub fn solve(&self, c: WideVector<T, N>) -> WideVector<T, N> {
        let mut y: [T; N] = from_fn(|k| c.entries[self.rows[k]]);
        for k in 0..N {
            for i in k + 1..N {
                y[i] = y[i].minus_product(self.lu[i][k], y[k], Fusion::NONE);
            }
        }
        let mut entries = y;
        for k in (0..N).rev() {
            for j in k + 1..N {
                y[k] = y[k].minus_product(self.lu[k][j], y[j], Fusion::NONE);
            }
            y[k] = divide(y[k], self.lu[k][k], Fusion::NONE);
            entries[self.columns[k]] = y[k];
        }
        WideVector { entries, exponent: c.exponent - self.exponent }
    }
}
