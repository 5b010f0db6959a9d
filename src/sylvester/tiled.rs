//! The loop over the tiles of X, row after row.
//!
//! ```text
//!              J
//!     | solved | above |        op(A)(I, I) X(I, J) ± X(I, J) op(B)(J, J)
//!   I | before | tile  |            = C(I, J) - op(A)(I, above) X(above, J) ∓ X(I, before) op(B)(before, J)
//! ```
//!
//! Each tile is formed and solved in the workspace, and stored only when it has passed. So an overflow destroys nothing.

use super::partition::{Edge, Partition, SolvedPart, Tile};
use super::right_hand_side::RightHandSide;
use super::side::Side;
use super::skewed::Skewed;
use super::solution::{Finished, Scaling, Solution};
use super::thresholds::Thresholds;
use super::unguarded;
use super::wavefront::Wavefront;
use super::workspace::{Layout, Stack, Workspace};
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::{Rescaling, Retries, settle_matrix};
use crate::simd::{Simd, vectorized};
use crate::view::Columns;
use alloc::vec::Vec;

/// `None` if C holds an Inf or NaN.
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Side<T>,
    b: &Side<T>,
    thresholds: Thresholds<T::Part>,
    scaling: Scaling,
    x: &mut Columns<T>,
) -> Option<Finished> {
    vectorized!(simd, || {
        let mut heap = Vec::new();
        let mut stack = Stack::new();
        let Workspace { layout, wavefront, products } = Workspace::new::<T, S>(a.n(), b.n(), &mut heap, &mut stack);
        let mut tiles = Tiles {
            simd,
            right_hand_side: RightHandSide::new(simd, layout, products),
            wavefront: Wavefront::new(simd, thresholds, Skewed::new(wavefront, thresholds.largest_exponent)),
            solved: SolvedPart { tile_rows: 0..0, tile_column: 0 },
            may_overflow: scaling == Scaling::AsReference,
        };
        let stop = tiles.solve_all([a, b], layout, x).err();
        let Wavefront { scale, is_perturbed, products_are_safe, .. } = tiles.wavefront;
        match stop {
            None => {
                let status = settle_matrix(x, scale.exponent());
                Some(Finished { solution: Solution { status, is_perturbed }, products_are_safe })
            }
            // The tiles have not yet looked at all of C.
            Some(Stop::NotRepresentable) if (0..x.count()).all(|j| is_finite(x.column(j))) => {
                let mut solution = unguarded::solve(S::Unfused::default(), [a, b], &thresholds, &tiles.solved, x);
                solution.is_perturbed |= is_perturbed;
                Some(Finished { solution, products_are_safe: true })
            }
            Some(_) => None,
        }
    })
}

/// Why the loop ends early.
enum Stop {
    /// C holds an Inf or NaN.
    NotFinite,
    /// A tile is too large, and may not be scaled. The solved part is at scale 1.
    NotRepresentable,
}

struct Tiles<'w, T: Element, S> {
    simd: S,
    right_hand_side: RightHandSide<'w, T, S>,
    wavefront: Wavefront<'w, T, S>,
    solved: SolvedPart,
    /// A solution that is not representable is left [`unguarded`].
    may_overflow: bool,
}

impl<T: Element, S: Simd<T::Part>> Tiles<'_, T, S> {
    #[inline(always)]
    fn solve_all(&mut self, [a, b]: [&Side<T>; 2], layout: Layout, x: &mut Columns<T>) -> Result<(), Stop> {
        let mut row_cells = Partition::EMPTY;
        let mut column_cells = Partition::EMPTY;
        while row_cells.steps().end < a.n() {
            row_cells.divide(a, row_cells.steps().end, layout.row_cells);
            let rows = Edge { side: a, cells: &row_cells };
            self.wavefront.skewed.load_a(rows);
            self.right_hand_side.begin_row_of_tiles();
            self.solved.tile_rows = row_cells.steps();
            self.solved.tile_column = 0;
            while self.solved.tile_column < b.n() {
                column_cells.divide(b, self.solved.tile_column, layout.column_cells);
                self.solve_tile(Tile { rows, columns: Edge { side: b, cells: &column_cells } }, x)?;
                self.solved.tile_column = column_cells.steps().end;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn solve_tile(&mut self, tile: Tile<T>, x: &mut Columns<T>) -> Result<(), Stop> {
        // The first tile has no products, and nothing can have overflowed before it. So its right-hand side is C's part.
        let is_first = tile.rows.cells.steps().start + tile.columns.cells.steps().start == 0;
        let mut retries = Retries::default();
        // The scale of the solved part. The wavefront may lower its own.
        let exponent = loop {
            let scale = self.wavefront.scale;
            let sums = (!is_first).then(|| self.right_hand_side.form(tile, x, scale.exponent()));
            self.wavefront.skewed.load_sums(tile, sums, x);
            self.wavefront.skewed.load_b(tile.columns);
            if self.wavefront.solve(tile).is_ok() {
                break scale.exponent();
            }
            if !has_finite_part(tile, x) {
                return Err(Stop::NotFinite);
            }
            // A product overflowed. The wavefront may have lowered the scale for entries that are now thrown away, and
            // at that scale the tiles that they came from could underflow. So the retry starts from the earlier scale.
            self.wavefront.scale = scale;
            self.wavefront.scale.lower_for_retry(&mut retries);
            self.rescale_solved(tile, x, scale.exponent(), self.wavefront.scale.exponent());
        };
        if self.may_overflow && !self.wavefront.is_representable(tile) {
            self.rescale_solved(tile, x, exponent, 0);
            return Err(Stop::NotRepresentable);
        }
        if exponent != self.wavefront.scale.exponent() {
            self.rescale_solved(tile, x, exponent, self.wavefront.scale.exponent());
        }
        self.wavefront.skewed.store(tile, x);
        Ok(())
    }

    /// Takes the solved part from a scale of `2^from` to one of `2^to`. No path through X gains more than a bounded number of
    /// bits with each step, so this happens at most a multiple of `M + N` times.
    #[cold]
    #[inline(never)]
    fn rescale_solved(&mut self, Tile { rows, columns }: Tile<T>, x: &mut Columns<T>, from: i64, to: i64) {
        let rescaling = Rescaling::new(from, to);
        vectorized!(self.simd, || {
            for step in 0..columns.side.n() {
                let solved = rows.side.op().unknowns(0..self.solved.rows_in(step));
                rescaling.apply(&mut x.column(columns.side.op().unknown(step))[solved]);
            }
        });
        self.right_hand_side.forget_x();
    }
}

#[cold]
fn has_finite_part<T: Element>(Tile { rows, columns }: Tile<T>, x: &mut Columns<T>) -> bool {
    let rows = rows.side.op().unknowns(rows.cells.steps());
    let mut columns = columns.side.op().unknowns(columns.cells.steps());
    columns.all(|j| is_finite(&x.column(j)[rows.clone()]))
}

#[inline(always)]
fn is_finite<T: Element>(entries: &[T]) -> bool {
    largest_exponent(entries) <= T::Part::MAX_EXPONENT
}
