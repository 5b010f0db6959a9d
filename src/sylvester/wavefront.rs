//! The solve within a tile. The cells on one antidiagonal are independent, so each has a vector lane.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::cell::{self, Sum};
use super::measure::Thresholds;
use super::scaling::{Retries, Scaling};
use super::skewed::{Edge, Places, Skewed};
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::small::scalar::SmallSolution;
use crate::small::vector::{self, Planes, plane_count};
use crate::solve::scale::Shift;
use crate::view::Lines;
use bytemuck::{cast_slice, cast_slice_mut};

pub struct Wavefront<'w, T: Element, S> {
    pub simd: S,
    pub thresholds: Thresholds<T::Part>,
    pub scaling: Scaling<T::Part>,
    pub is_perturbed: bool,
    /// No entry has reached [`Thresholds::large_magnitude`], and the scale is 1.
    pub is_moderate: bool,
    pub tile: Skewed<'w, T, S>,
}

/// In a vector of any instruction set.
const MOST_LANES: usize = 16;

/// The tile's right-hand side holds an Inf or NaN.
pub struct NotFinite;

/// A vector that failed its check, whose lanes are the rows of cells from `first` on.
struct Failure<T: Element, S: Simd<T::Part>> {
    antidiagonal: usize,
    first: usize,
    sums: Planes<T, S>,
    solved: Planes<T, S>,
    /// What [`vector::solve`] said of them.
    pivots: S::Vector,
}

impl<T: Element, S: Simd<T::Part>> Wavefront<'_, T, S> {
    /// Solves the tile, and lowers the scale of all of it as needed.
    #[inline(never)]
    pub fn solve(&mut self, rows: Edge<T>, columns: Edge<T>) -> Result<(), NotFinite> {
        let (simd, height, width) = (self.simd, rows.cells.count(), columns.cells.count());
        vectorized!(simd, move || {
            let (down, across, planes) =
                (Skewed::<T, S>::down(rows), Skewed::<T, S>::across(columns), plane_count::<T>());
            let (line, b_line) = (down.line() as isize, across.line() as isize);
            let (safe_pivot, mut bound) = (simd.splat(self.thresholds.safe_pivot), self.bound());
            let mut retries = Retries::default();
            for antidiagonal in 0..height + width - 1 {
                let mut first = antidiagonal.saturating_sub(width - 1) / S::LANES * S::LANES;
                while first <= antidiagonal.min(height - 1) {
                    let (tile, index) = (&self.tile, S::LANES + antidiagonal * down.line() + first);
                    let above = antidiagonal.min(height - 1).min(first + S::LANES - 1);
                    let (before, b_place) =
                        ((antidiagonal - first).min(width - 1), S::LANES + width - 1 + first - antidiagonal);
                    let a = Lines::<_, S::Vector>::new(tile.a_diagonals, first, planes, down.0, line, above);
                    let b = Lines::<_, S::Vector>::new(tile.b_diagonals, b_place, planes, across.0, b_line, before);
                    let x_above = Lines::<_, S::Vector>::new(tile.cells, index, planes, down.0, -line - 1, above);
                    let x_before = Lines::<_, S::Vector>::new(tile.cells, index, planes, down.0, -line, before);

                    // The nearest cells go last, because they have only just been solved.
                    let mut sum = Sum::<T, S>::zero();
                    for distance in (2..before + 1).rev() {
                        sum.add(simd, x_before.get(distance), b.get(distance));
                    }
                    for distance in (1..above + 1).rev() {
                        sum.add(simd, a.get(distance), x_above.get(distance));
                    }
                    if before > 0 {
                        sum.add(simd, x_before.get(1), b.get(1));
                    }
                    let sums = sum.taken_from(simd, x_before.get(0));
                    let mut solved = sums;
                    let pivots = vector::solve::<T, S>(simd, a.get(0), b.get(0), &mut solved);
                    if simd.all_less(safe_pivot, pivots) && simd.all_less(cell::size::<T, S>(simd, solved), bound) {
                        self.put(index, down, &solved);
                    } else if self.is_finite(&sums) {
                        self.recover(rows, columns, Failure { antidiagonal, first, sums, solved, pivots });
                        bound = self.bound();
                    } else {
                        self.prepare_retry(rows, columns, index, &mut retries)?;
                        bound = self.bound();
                        continue;
                    }
                    retries = Retries::default();
                    first += S::LANES;
                }
            }
            Ok(())
        })
    }

    #[inline(always)]
    fn bound(&self) -> S::Vector {
        let exponent = if self.is_moderate { self.thresholds.large_magnitude() } else { self.scaling.ceiling() };
        self.simd.splat(Real::pow2(exponent))
    }

    #[inline(always)]
    fn put(&mut self, index: usize, places: Places<T>, solved: &Planes<T, S>) {
        for plane in 0..plane_count::<T>() {
            self.tile.cells[index + plane * places.0..][..S::LANES].copy_from_slice(cast_slice(&[solved[plane]]));
        }
    }

    #[inline(always)]
    fn is_finite(&self, planes: &Planes<T, S>) -> bool {
        let infinity = self.simd.splat(Real::pow2(T::Part::MAX_EXPONENT + 1));
        (0..plane_count::<T>()).all(|plane| self.simd.all_less(self.simd.abs(planes[plane]), infinity))
    }

    /// Lowers the scale for the vector at `index`, whose sums are not finite.
    #[cold]
    #[inline(never)]
    fn prepare_retry(
        &mut self,
        rows: Edge<T>,
        columns: Edge<T>,
        index: usize,
        retries: &mut Retries,
    ) -> Result<(), NotFinite> {
        vectorized!(self.simd, || {
            self.is_moderate = false;
            let down = Skewed::<T, S>::down(rows);
            for plane in 0..plane_count::<T>() {
                if largest_magnitude(&self.tile.cells[index + plane * down.0..][..S::LANES]) > T::Part::MAX_EXPONENT {
                    return Err(NotFinite);
                }
            }
            let from = self.scaling.exponent();
            self.scaling.lower_for_retry(retries);
            Shift::new(from, self.scaling.exponent()).apply(self.tile.lines(rows, columns));
            Ok(())
        })
    }

    /// Stores a vector whose sums are finite. A lane that overflowed, or whose pivots are in doubt, goes to the scalar
    /// solver. Then the scale drops as far as the largest entry needs, in one step.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, rows: Edge<T>, columns: Edge<T>, failure: Failure<T, S>) {
        vectorized!(self.simd, || {
            let Failure { antidiagonal, first, sums, mut solved, pivots } = failure;
            let lanes = Places::<T>::new(S::LANES);
            let mut exponents = [0; MOST_LANES];
            let mut magnitude = i32::MIN;
            for (lane, &pivot) in cast_slice::<_, T::Part>(&[pivots]).iter().enumerate() {
                let mut cell =
                    SmallSolution { x: lanes.cell(cast_slice(&solved), lane), exponent: 0, is_perturbed: false };
                if !(self.thresholds.safe_pivot < pivot && cell.magnitude() <= T::Part::MAX_EXPONENT) {
                    // Outside the tile the sums are zero.
                    cell.x = lanes.cell(cast_slice(&sums), lane);
                    let i = first + lane;
                    if i < rows.cells.count() && antidiagonal.wrapping_sub(i) < columns.cells.count() {
                        let a = rows.side.diagonal_block(rows.cells.steps_of(i));
                        let b = columns.side.diagonal_block(columns.cells.steps_of(antidiagonal - i));
                        cell = cell::solve(&a, &b, cell.x, self.thresholds.least_pivot, S::FUSION);
                    }
                    lanes.set_cell(cast_slice_mut(&mut solved), lane, cell.x);
                    exponents[lane] = cell.exponent;
                    self.is_perturbed |= cell.is_perturbed;
                }
                magnitude = magnitude.max(cell.magnitude());
            }

            // Four planes, each under 2^(magnitude + 1), add up to the size that is checked.
            self.is_moderate &= magnitude + 3 <= self.thresholds.large_magnitude();
            let from = self.scaling.exponent();
            if magnitude >= self.scaling.ceiling() {
                self.scaling.lower_for(magnitude);
                Shift::new(from, self.scaling.exponent()).apply(self.tile.lines(rows, columns));
            }
            for (lane, &exponent) in exponents[..S::LANES].iter().enumerate() {
                let mut cell = lanes.cell(cast_slice(&solved), lane);
                Shift::new(from - i64::from(exponent), self.scaling.exponent()).apply(cell.as_flattened_mut());
                lanes.set_cell(cast_slice_mut(&mut solved), lane, cell);
            }
            let down = Skewed::<T, S>::down(rows);
            self.put(S::LANES + antidiagonal * down.line() + first, down, &solved);
        })
    }
}
