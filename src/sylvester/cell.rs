//! Arithmetic on the cells of a wavefront.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use crate::scalar::{Element, Fusion, Real};
use crate::simd::{Simd, vectorized};
use crate::small::blocks::{Block, Cell};
use crate::small::scalar_solver::{self, SmallSolution};
use crate::small::vector_solver::{Planes, plane_count};
use core::ops::Range;

/// A sum of products of cells, one in each lane. Each product of two planes has its own accumulator, so that none
/// waits for another.
pub struct CellSum<T: Element, S: Simd<T::Part>>([Planes<T, S>; 2]);

impl<T: Element, S: Simd<T::Part>> CellSum<T, S> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self(bytemuck::Zeroable::zeroed())
    }

    /// Adds `left right`.
    #[inline(always)]
    pub fn add(&mut self, simd: S, left: Planes<T, S>, right: Planes<T, S>) {
        for k in 0..2 {
            for plane in 0..plane_count::<T>() {
                // Real: entry (i, j), in plane 2 i + j, gains left(i, k) right(k, j).
                // Complex: the real part takes re re and im im, and the imaginary part re im and im re.
                let (l, r) = if T::COMPLEX { (k, plane ^ k) } else { (plane & 2 | k, 2 * k + plane % 2) };
                self.0[k][plane] = simd.mul_add(left[l], right[r], self.0[k][plane]);
            }
        }
    }

    /// `cell - self`.
    #[inline(always)]
    pub fn taken_from(self, simd: S, mut cell: Planes<T, S>) -> Planes<T, S> {
        let [first, second] = self.0;
        for plane in 0..plane_count::<T>() {
            let is_difference = T::COMPLEX && plane == 0;
            let sum = if is_difference { simd.sub(first[0], second[0]) } else { simd.add(first[plane], second[plane]) };
            cell[plane] = simd.sub(cell[plane], sum);
        }
        cell
    }
}

/// In each lane, the sum of the absolute values of the cell's parts.
#[inline(always)]
pub fn size<T: Element, S: Simd<T::Part>>(simd: S, cell: Planes<T, S>) -> S::Vector {
    let first = simd.add(simd.abs(cell[0]), simd.abs(cell[1]));
    if T::COMPLEX { first } else { simd.add(first, simd.add(simd.abs(cell[2]), simd.abs(cell[3]))) }
}

/// Solves `a x + x b^T = c` for one finite cell, by substitution with the scalar solver. Either of `a` and `b` may be
/// lower triangular, and so two blocks of order 1. Nothing overflows: the cell's exponent rises instead.
#[cold]
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Block<T>,
    b: &Block<T>,
    c: Cell<T>,
    smin: T::Part,
) -> SmallSolution<T> {
    vectorized!(simd, || substitute(a, b, c, smin, S::FUSION))
}

#[inline(always)]
fn substitute<T: Element>(a: &Block<T>, b: &Block<T>, c: Cell<T>, smin: T::Part, fusion: Fusion) -> SmallSolution<T> {
    if a.is_coupled() && b.is_coupled() {
        return within_range(scalar_solver::solve(a, b, c, smin, fusion));
    }
    let mut cell = SmallSolution::exactly(c);
    for (columns, right) in blocks_within(b) {
        for (rows, left) in blocks_within(a) {
            if rows.start == 1 {
                columns.clone().for_each(|j| subtract_term(&mut cell, [1, j], a.entries[1][0], [0, j], fusion));
            }
            if columns.start == 1 {
                rows.clone().for_each(|i| subtract_term(&mut cell, [i, 1], b.entries[1][0], [i, 0], fusion));
            }
            let mut sums = [[T::zeroed(); 2]; 2];
            for i in rows.clone() {
                columns.clone().for_each(|j| sums[i - rows.start][j - columns.start] = cell.x[i][j]);
            }
            let part = within_range(scalar_solver::solve(&left, &right, sums, smin, fusion));
            raise_exponent(&mut cell, part.exponent);
            for i in rows.clone() {
                columns.clone().for_each(|j| cell.x[i][j] = part.x[i - rows.start][j - columns.start]);
            }
            cell.is_perturbed |= part.is_perturbed;
        }
    }
    cell
}

/// The same solution with the least exponent, but none below 0, at which its entries are finite.
#[inline(always)]
fn within_range<T: Element>(solution: SmallSolution<T>) -> SmallSolution<T> {
    let exponent = (solution.binary_exponent() - T::Part::MAX_EXPONENT).max(0);
    SmallSolution { x: solution.over_pow2(exponent), exponent, ..solution }
}

/// One side of a cell as one diagonal block, or as two if it is triangular. Each comes with its rows.
#[inline(always)]
fn blocks_within<T: Element>(side: &Block<T>) -> impl Iterator<Item = (Range<usize>, Block<T>)> {
    let is_whole = side.order == 1 || side.is_coupled();
    let first = if is_whole { (0..side.order, *side) } else { (0..1, Block::single(side.entries[0][0])) };
    core::iter::once(first).chain((!is_whole).then(|| (1..2, Block::single(side.entries[1][1]))))
}

/// `x(i, j) -= coefficient x(p, q)`.
#[inline(always)]
fn subtract_term<T: Element>(
    cell: &mut SmallSolution<T>,
    [i, j]: [usize; 2],
    coefficient: T,
    [p, q]: [usize; 2],
    fusion: Fusion,
) {
    if !cell.x[i][j].minus_product(coefficient, cell.x[p][q], fusion).is_finite() {
        // A part of the product is under 2^bound. This leaves both it and x(i, j) under a quarter of the overflow threshold.
        let bound = coefficient.binary_exponent() + cell.x[p][q].binary_exponent() + 3;
        raise_exponent(cell, (bound + 1 - T::Part::MAX_EXPONENT).max(2));
    }
    cell.x[i][j] = cell.x[i][j].minus_product(coefficient, cell.x[p][q], fusion);
}

#[inline(always)]
fn raise_exponent<T: Element>(cell: &mut SmallSolution<T>, bits: i32) {
    cell.x = cell.over_pow2(cell.exponent + bits);
    cell.exponent += bits;
}
