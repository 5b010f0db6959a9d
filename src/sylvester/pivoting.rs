//! One cell by itself, at any scale and with complete pivoting. This alone replaces pivots.
#![allow(clippy::needless_range_loop, reason = "the indices are the mathematics")]

use super::measure::Thresholds;
use super::side::Side;
use crate::kernel::unrolled;
use crate::scalar::{Element, Fusion, Real, Wide, divide};
use core::ops::Range;
use num_traits::Zero;

pub const CELL_ENTRIES: usize = 4;

/// The diagonal block of one side of a cell, of which `len` steps are real.
#[derive(Clone, Copy)]
pub struct Block<T> {
    pub entries: [[T; 2]; 2],
    pub len: usize,
}

impl<T: Element> Block<T> {
    #[inline(always)]
    pub fn of(side: &Side<T>, steps: Range<usize>) -> Self {
        Self { len: steps.len(), entries: side.diagonal_block(steps) }
    }

    #[inline(always)]
    pub fn is_coupled(&self) -> bool {
        !T::COMPLEX && !self.entries[0][1].vanishes()
    }
}

/// Overwrites a cell's right-hand side `x`, by rows, with its solution, in which any overflow shows. Returns whether
/// a pivot was replaced.
#[inline(always)]
pub fn solve_cell<T: Element>(
    a: &Block<T>,
    b: &Block<T>,
    least_pivot: T::Part,
    x: &mut [[T; 2]; 2],
    fusion: Fusion,
) -> bool {
    if a.is_coupled() && b.is_coupled() {
        return solve_coupled::<T, 4>(a, b, [(0, 0), (1, 0), (0, 1), (1, 1)], least_pivot, x);
    }
    // Each entry in turn, but for one that has been solved with the entry before it.
    let mut is_perturbed = false;
    unrolled!(k in 0..CELL_ENTRIES, {
        let (p, q) = (k % 2, k / 2);
        if p < a.len && q < b.len && !(p == 1 && a.is_coupled() || q == 1 && b.is_coupled()) {
            let (other_row, other_column) = (a.is_coupled(), b.is_coupled());
            for (r, s, is_included) in [(p, q, true), (1, q, other_row), (p, 1, other_column)] {
                if is_included && p == 1 {
                    x[1][s] = x[1][s].minus_product(a.entries[1][0], x[0][s], fusion);
                }
                if is_included && q == 1 {
                    x[r][1] = x[r][1].minus_product(b.entries[1][0], x[r][0], fusion);
                }
            }
            is_perturbed |= if other_row || other_column {
                solve_coupled::<T, 2>(a, b, [(p, q), if other_row { (1, q) } else { (p, 1) }], least_pivot, x)
            } else {
                solve_entry(a.entries[p][p], b.entries[q][q], least_pivot, &mut x[p][q], fusion)
            };
        }
    });
    is_perturbed
}

#[inline(always)]
fn solve_entry<T: Element>(a: T, b: T, least_pivot: T::Part, x: &mut T, fusion: Fusion) -> bool {
    let (pivot, half) = (a.plus(b), Real::pow2(-1));
    let is_small = pivot.abs1() <= least_pivot;
    *x = if pivot.finite() {
        divide(*x, if is_small { T::from_real(least_pivot) } else { pivot }, fusion)
    } else {
        divide(x.times(half), a.times(half).plus(b.times(half)), fusion)
    };
    is_small
}

/// Solves for the real unknowns at `places`. The matrix and the right-hand side are each scaled to near 1 first.
#[inline(never)]
fn solve_coupled<T: Element, const N: usize>(
    a: &Block<T>,
    b: &Block<T>,
    places: [(usize, usize); N],
    least_pivot: T::Part,
    x: &mut [[T; 2]; 2],
) -> bool {
    let zero = T::Part::zero();
    let terms = |(p, q): (usize, usize), (r, s): (usize, usize)| {
        [if q == s { a.entries[p][r].parts().0 } else { zero }, if p == r { b.entries[q][s].parts().0 } else { zero }]
    };
    let (mut largest, mut largest_sum) = (zero, zero);
    for equation in places {
        largest_sum = x[equation.0][equation.1].abs1().larger(largest_sum);
        for unknown in places {
            largest = terms(equation, unknown).into_iter().fold(largest, |largest, term| largest.larger(term.abs()));
        }
    }
    let least_pivot = if N == 4 { Thresholds::least_beside(Wide::new(largest)) } else { least_pivot };
    let [down, sums_down] = [largest.larger(least_pivot), largest_sum].map(|size| Wide::normalized(size).exponent);
    let (factor, mut order) = (T::Part::pow2(-down), places);
    let (mut matrix, mut sums, least_pivot) = ([[zero; N]; N], [zero; N], least_pivot * factor);
    for i in 0..N {
        sums[i] = x[places[i].0][places[i].1].parts().0 * Real::pow2(-sums_down);
        for j in 0..N {
            let [from_a, from_b] = terms(places[i], places[j]);
            matrix[i][j] = from_a * factor + from_b * factor;
        }
    }

    let mut is_perturbed = false;
    for k in 0..N {
        let (mut row, mut column, mut size) = (k, k, zero);
        for i in k..N {
            for j in k..N {
                if matrix[i][j].abs() > size {
                    (row, column, size) = (i, j, matrix[i][j].abs());
                }
            }
        }
        matrix.swap(k, row);
        sums.swap(k, row);
        matrix.iter_mut().for_each(|row| row.swap(k, column));
        order.swap(k, column);
        if size <= least_pivot {
            (matrix[k][k], is_perturbed) = (least_pivot, true);
        }
        for i in k + 1..N {
            let multiplier = matrix[i][k] / matrix[k][k];
            sums[i] = sums[i] - multiplier * sums[k];
            for j in k + 1..N {
                matrix[i][j] = matrix[i][j] - multiplier * matrix[k][j];
            }
        }
    }
    for k in (0..N).rev() {
        sums[k] = (k + 1..N).fold(sums[k], |sum, j| sum - matrix[k][j] * sums[j]) / matrix[k][k];
        x[order[k].0][order[k].1] = T::from_real(Wide { value: sums[k], exponent: sums_down }.over_pow2(down));
    }
    is_perturbed
}
