//! The solve within a tile. The cells on one antidiagonal are independent, so each has a vector lane.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::cells::{self, Planes, Sum, plane_count};
use super::measure::Thresholds;
use super::pivoting::{Block, solve_cell};
use super::scaling::Scaling;
use super::skewed::{Edge, Places, Skewed};
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::view::Lines;
use bytemuck::{cast_slice, cast_slice_mut};

pub struct Wavefront<'w, T: Element, S> {
    pub simd: S,
    pub thresholds: Thresholds<T::Part>,
    pub scaling: Scaling<T::Part>,
    pub is_perturbed: bool,
    pub tile: Skewed<'w, T, S>,
}

/// The tile's right-hand side holds an Inf or NaN.
pub struct NotFinite;

/// A vector that failed its check, whose lanes are the rows of cells from `first` on.
struct Failure<T: Element, S: Simd<T::Part>> {
    antidiagonal: usize,
    first: usize,
    sums: Planes<T, S>,
    solved: Planes<T, S>,
    /// What [`cells::solve`] said of them.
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
                    let pivots = cells::solve::<T, S>(simd, a.get(0), b.get(0), &mut solved);
                    if simd.all_less(safe_pivot, pivots) && simd.all_less(cells::size::<T, S>(simd, solved), bound) {
                        self.put(index, down, &solved);
                    } else {
                        let is_stored =
                            self.recover(rows, columns, Failure { antidiagonal, first, sums, solved, pivots })?;
                        bound = self.bound();
                        if !is_stored {
                            continue;
                        }
                    }
                    first += S::LANES;
                }
            }
            Ok(())
        })
    }

    #[inline(always)]
    fn bound(&self) -> S::Vector {
        self.simd.splat(Real::pow2(self.scaling.ceiling()))
    }

    #[inline(always)]
    fn put(&mut self, index: usize, places: Places<T>, solved: &Planes<T, S>) {
        for plane in 0..plane_count::<T>() {
            self.tile.cells[index + plane * places.0..][..S::LANES].copy_from_slice(cast_slice(&[solved[plane]]));
        }
    }

    /// Returns whether the vector is stored. If not, the scale is lower, and it has to be solved again.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, rows: Edge<T>, columns: Edge<T>, failure: Failure<T, S>) -> Result<bool, NotFinite> {
        vectorized!(self.simd, || {
            let Failure { antidiagonal, first, sums, mut solved, pivots } = failure;
            let (down, lanes) = (Skewed::<T, S>::down(rows), Places::<T>::new(S::LANES));
            for (lane, &pivot) in cast_slice::<_, T::Part>(&[pivots]).iter().enumerate() {
                if self.thresholds.safe_pivot < pivot {
                    continue;
                }
                // Outside the tile the sums are zero.
                let (i, mut cell) = (first + lane, lanes.cell(cast_slice(&sums), lane));
                if i < rows.cells.count() && antidiagonal.wrapping_sub(i) < columns.cells.count() {
                    let a = Block::of(rows.side, rows.cells.steps_of(i));
                    let b = Block::of(columns.side, columns.cells.steps_of(antidiagonal - i));
                    self.is_perturbed |= solve_cell(&a, &b, self.thresholds.least_pivot, &mut cell, S::FUSION);
                }
                lanes.set_cell(cast_slice_mut(&mut solved), lane, cell);
            }
            let index = S::LANES + antidiagonal * down.line() + first;
            let magnitude = largest_magnitude(cast_slice::<_, T::Part>(&solved[..plane_count::<T>()]));
            let is_finite = magnitude <= T::Part::MAX_EXPONENT;
            if is_finite {
                self.put(index, down, &solved);
            } else if (0..plane_count::<T>()).any(|plane| {
                largest_magnitude(&self.tile.cells[index + plane * down.0..][..S::LANES]) > T::Part::MAX_EXPONENT
            }) {
                return Err(NotFinite);
            }
            if magnitude >= self.scaling.ceiling() {
                self.scaling.lower_for(magnitude).apply(self.tile.lines(rows, columns));
            }
            Ok(is_finite)
        })
    }
}
