//! The solve within a tile. The cells on one antidiagonal are independent, so each has a vector lane.
//!
//! With `a` for the cells of op(A) and `b` for those of `± op(B)`, cell `(i, j)` solves
//!
//! ```text
//! a(i, i) x(i, j) + x(i, j) b(j, j) = c(i, j) - sum over d > 0 of (a(i, i - d) x(i - d, j) + x(i, j - d) b(j - d, j))
//! ```
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use super::cell::{self, CellSum};
use super::partition::Tile;
use super::skewed::{LineShape, Skewed};
use super::thresholds::Thresholds;
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::{MatrixScale, Rescaling, Retries};
use crate::simd::{MOST_VECTOR_LANES, Simd, vectorized};
use crate::small::blocks::Cell;
use crate::small::scalar_solver::SmallSolution;
use crate::small::vector_solver::{self, Planes, Verdict, plane_count};
use crate::view::VectorLines;
use bytemuck::{Zeroable, cast_slice, cast_slice_mut};

pub struct Wavefront<'w, T: Element, S> {
    simd: S,
    pub thresholds: Thresholds<T::Part>,
    pub scale: MatrixScale<T::Part>,
    pub is_perturbed: bool,
    /// No entry has reached two to the [`Thresholds::safe_exponent`], and the scale is 1.
    pub products_are_safe: bool,
    pub skewed: Skewed<'w, T, S>,
}

/// The tile's right-hand side holds an Inf or NaN.
pub struct NotFinite;

/// The place of a vector of cells: those on the `antidiagonal`, from row `first_row` on.
#[derive(Clone, Copy)]
struct Place {
    antidiagonal: usize,
    first_row: usize,
    /// Of its first plane in [`Skewed::cells`].
    index: usize,
}

/// A vector of cells, solved but not yet checked.
struct Attempt<T: Element, S: Simd<T::Part>> {
    sums: Planes<T, S>,
    solved: Planes<T, S>,
    verdict: Verdict<S::Vector>,
}

impl<'w, T: Element, S: Simd<T::Part>> Wavefront<'w, T, S> {
    #[inline(always)]
    pub fn new(simd: S, thresholds: Thresholds<T::Part>, skewed: Skewed<'w, T, S>) -> Self {
        let scale = MatrixScale::one(thresholds.largest_exponent);
        Self { simd, thresholds, scale, is_perturbed: false, products_are_safe: true, skewed }
    }

    /// Solves the tile, and lowers the scale of all of it as needed.
    #[inline(never)]
    pub fn solve(&mut self, tile: Tile<T>) -> Result<(), NotFinite> {
        let simd = self.simd;
        let height = tile.rows.cells.count();
        let width = tile.columns.cells.count();
        vectorized!(simd, move || {
            let shape = Skewed::<T, S>::shape(tile.rows);
            let b_shape = Skewed::<T, S>::b_shape(tile.columns);
            let mut bound = self.bound();
            let mut retries = Retries::default();
            for antidiagonal in 0..height + width - 1 {
                let mut first_row = antidiagonal.saturating_sub(width - 1) / S::LANES * S::LANES;
                while first_row <= antidiagonal.min(height - 1) {
                    let place =
                        Place { antidiagonal, first_row, index: S::LANES + antidiagonal * shape.line() + first_row };
                    let Attempt { sums, solved, verdict } = self.attempt(place, [height, width], [shape, b_shape]);
                    let are_pivots_safe = simd.all_less(Zeroable::zeroed(), verdict.margins);
                    if (are_pivots_safe || verdict.replaces_pivots)
                        && simd.all_less(cell::size::<T, S>(simd, solved), bound)
                    {
                        self.is_perturbed |= !are_pivots_safe;
                        self.store(place, shape, &solved);
                    } else if self.is_finite(&sums) {
                        self.recover(tile, place, Attempt { sums, solved, verdict });
                        bound = self.bound();
                    } else {
                        self.prepare_retry(tile, place, &mut retries)?;
                        bound = self.bound();
                        continue;
                    }
                    retries = Retries::default();
                    first_row += S::LANES;
                }
            }
            Ok(())
        })
    }

    /// Whether the tile that it has solved would be finite at scale 1.
    #[inline(always)]
    pub fn is_representable(&mut self, tile: Tile<T>) -> bool {
        self.scale.exponent() == 0 || self.scale.is_representable(largest_exponent(self.skewed.lines(tile)))
    }

    /// The equation at the top of this file, in a tile of `height` by `width` cells.
    #[inline(always)]
    fn attempt(&self, place: Place, [height, width]: [usize; 2], [shape, b_shape]: [LineShape<T>; 2]) -> Attempt<T, S> {
        let Place { antidiagonal, first_row, index } = place;
        let Self { simd, ref skewed, .. } = *self;
        // The most cells that any lane has above it, and before it.
        let above = antidiagonal.min(height - 1).min(first_row + S::LANES - 1);
        let before = (antidiagonal - first_row).min(width - 1);

        // Each of these gives its vector for a distance d.
        let planes = plane_count::<T>();
        let line = shape.line() as isize;
        let b_place = S::LANES + width - 1 + first_row - antidiagonal;
        let a = VectorLines::new(skewed.a_diagonals, first_row, planes, shape.places, line, above);
        let b = VectorLines::new(skewed.b_diagonals, b_place, planes, b_shape.places, b_shape.line() as isize, before);
        let x_above = VectorLines::new(skewed.cells, index, planes, shape.places, -line - 1, above);
        let x_before = VectorLines::new(skewed.cells, index, planes, shape.places, -line, before);

        // The nearest cells go last, because they have only just been solved.
        let mut sum = CellSum::<T, S>::zero();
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
        let verdict = vector_solver::solve::<T, S>(simd, a.get(0), b.get(0), &mut solved, self.thresholds.range);
        Attempt { sums, solved, verdict }
    }

    /// What the [`cell::size`] of a solved cell has to stay under.
    #[inline(always)]
    fn bound(&self) -> S::Vector {
        let exponent = if self.products_are_safe { self.thresholds.safe_exponent() } else { self.scale.ceiling() };
        self.simd.splat(Real::pow2(exponent))
    }

    #[inline(always)]
    fn store(&mut self, place: Place, shape: LineShape<T>, solved: &Planes<T, S>) {
        for plane in 0..plane_count::<T>() {
            self.skewed.cells[place.index + plane * shape.places..][..S::LANES]
                .copy_from_slice(cast_slice(&[solved[plane]]));
        }
    }

    #[inline(always)]
    fn is_finite(&self, planes: &Planes<T, S>) -> bool {
        let infinity = self.simd.splat(Real::pow2(T::Part::MAX_EXPONENT + 1));
        // `Iterator::all` is not inlined here, which would make a call of each vector instruction.
        let mut is_finite = true;
        for plane in 0..plane_count::<T>() {
            is_finite &= self.simd.all_less(self.simd.abs(planes[plane]), infinity);
        }
        is_finite
    }

    /// Lowers the scale for a vector whose sums are not finite, unless its right-hand side is the cause.
    #[cold]
    #[inline(never)]
    fn prepare_retry(&mut self, tile: Tile<T>, place: Place, retries: &mut Retries) -> Result<(), NotFinite> {
        vectorized!(self.simd, || {
            self.products_are_safe = false;
            let shape = Skewed::<T, S>::shape(tile.rows);
            for plane in 0..plane_count::<T>() {
                let right_hand_side = &self.skewed.cells[place.index + plane * shape.places..][..S::LANES];
                if largest_exponent(right_hand_side) > T::Part::MAX_EXPONENT {
                    return Err(NotFinite);
                }
            }
            let from = self.scale.exponent();
            self.scale.lower_for_retry(retries);
            Rescaling::new(from, self.scale.exponent()).apply(self.skewed.lines(tile));
            Ok(())
        })
    }

    /// Stores a vector whose sums are finite. A lane that overflowed, or whose pivots are in doubt, goes to the scalar
    /// solver. Then the scale drops as far as the largest entry needs, in one step.
    #[cold]
    #[inline(never)]
    fn recover(&mut self, tile: Tile<T>, place: Place, Attempt { sums, mut solved, verdict }: Attempt<T, S>) {
        let Verdict { margins, replaces_pivots } = verdict;
        vectorized!(self.simd, || {
            let lanes = LineShape::<T>::new(S::LANES);
            let shape = Skewed::<T, S>::shape(tile.rows);
            // The scalar solver's lanes wait in `redone`, each with an exponent, and are zero in `solved`.
            let mut redone = solved;
            let mut exponents = [None; MOST_VECTOR_LANES];
            let mut largest = i32::MIN;
            if !(self.simd.all_less(Zeroable::zeroed(), margins) && self.is_finite(&solved)) {
                for (lane, &margin) in cast_slice::<_, T::Part>(&[margins]).iter().enumerate() {
                    let is_finite = lanes.cell(cast_slice(&solved), lane).as_flattened().iter().all(|x| x.is_finite());
                    let are_pivots_safe = margin > Zeroable::zeroed();
                    if is_finite && (are_pivots_safe || replaces_pivots) {
                        self.is_perturbed |= !are_pivots_safe;
                        continue;
                    }
                    let cell = self.solve_lane(tile, place, lane, lanes.cell(cast_slice(&sums), lane));
                    lanes.set_cell(cast_slice_mut(&mut redone), lane, cell.x);
                    lanes.set_cell(cast_slice_mut(&mut solved), lane, Zeroable::zeroed());
                    exponents[lane] = Some(cell.exponent);
                    largest = largest.max(cell.binary_exponent());
                    self.is_perturbed |= cell.is_perturbed;
                }
            }
            largest = largest.max(largest_exponent(cast_slice::<_, T::Part>(&solved[..plane_count::<T>()])));
            self.store(place, shape, &solved);

            // Four planes, each under 2^(largest + 1), add up to the size that is checked.
            self.products_are_safe &= largest + 3 <= self.thresholds.safe_exponent();
            let from = self.scale.exponent();
            if largest >= self.scale.ceiling() {
                self.scale.lower_for(largest);
                Rescaling::new(from, self.scale.exponent()).apply(self.skewed.lines(tile));
            }
            for (lane, &exponent) in exponents[..S::LANES].iter().enumerate() {
                let Some(exponent) = exponent else { continue };
                let mut cell = lanes.cell(cast_slice(&redone), lane);
                Rescaling::new(from - i64::from(exponent), self.scale.exponent()).apply(cell.as_flattened_mut());
                shape.set_cell(self.skewed.cells, place.index + lane, cell);
            }
        })
    }

    #[inline(always)]
    fn solve_lane(
        &self,
        Tile { rows, columns }: Tile<T>,
        place: Place,
        lane: usize,
        sums: Cell<T>,
    ) -> SmallSolution<T> {
        let i = place.first_row + lane;
        let j = place.antidiagonal.wrapping_sub(i);
        if i >= rows.cells.count() || j >= columns.cells.count() {
            // Outside the tile the sums are zero, and so is the solution.
            return SmallSolution::exactly(sums);
        }
        let a = rows.side.diagonal_block(rows.cells.steps_of(i));
        let b = columns.side.diagonal_block(columns.cells.steps_of(j));
        cell::solve(self.simd.short(), &a, &b, sums, self.thresholds.smin)
    }
}
