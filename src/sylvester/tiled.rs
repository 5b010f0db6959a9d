//! The loop over the tiles of X, row after row.
//!
//! ```text
//!              J
//!     | solved | above |        op(A)(I, I) X(I, J) ± X(I, J) op(B)(J, J)
//!   I | before | tile  |            = C(I, J) - op(A)(I, above) X(above, J) ∓ X(I, before) op(B)(before, J)
//! ```
//!
//! Each tile is formed and solved in the workspace, and stored only when it has passed. So an overflow destroys nothing.

use super::partition::{Edge, Partition, Tile};
use super::right_hand_side::RightHandSide;
use super::side::Side;
use super::skewed::Skewed;
use super::solution::{Finished, Solution};
use super::thresholds::Thresholds;
use super::wavefront::Wavefront;
use super::workspace::{Stack, Workspace};
use crate::kernel::largest_exponent;
use crate::scalar::{Element, Real};
use crate::scaling::{Rescaling, Retries};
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
    x: &mut Columns<T>,
) -> Option<Finished> {
    vectorized!(simd, || {
        let mut heap = Vec::new();
        let mut stack = Stack::new();
        let Workspace { layout, wavefront, products } = Workspace::new::<T, S>(a.n(), b.n(), &mut heap, &mut stack);
        let mut right_hand_side = RightHandSide::new(simd, layout, products);
        let mut wavefront = Wavefront::new(simd, thresholds, Skewed::new(wavefront, thresholds.largest_exponent));

        let mut row_cells = Partition::EMPTY;
        let mut column_cells = Partition::EMPTY;
        while row_cells.steps().end < a.n() {
            row_cells.divide(a, row_cells.steps().end, layout.row_cells);
            let rows = Edge { side: a, cells: &row_cells };
            wavefront.skewed.load_a(rows);
            right_hand_side.begin_row_of_tiles();
            let mut solved_columns = 0;
            while solved_columns < b.n() {
                column_cells.divide(b, solved_columns, layout.column_cells);
                let tile = Tile { rows, columns: Edge { side: b, cells: &column_cells } };
                solve_tile(simd, tile, &mut right_hand_side, &mut wavefront, x)?;
                solved_columns = column_cells.steps().end;
            }
        }
        let solution = Solution { status: wavefront.scale.settle(x), is_perturbed: wavefront.is_perturbed };
        Some(Finished { solution, products_are_safe: wavefront.products_are_safe })
    })
}

/// `None` if the tile's part of C holds an Inf or NaN.
#[inline(always)]
fn solve_tile<T: Element, S: Simd<T::Part>>(
    simd: S,
    tile: Tile<T>,
    right_hand_side: &mut RightHandSide<T, S>,
    wavefront: &mut Wavefront<T, S>,
    x: &mut Columns<T>,
) -> Option<()> {
    // The first tile has no products, and nothing can have overflowed before it. So its right-hand side is C's part.
    let is_first = tile.rows.cells.steps().start + tile.columns.cells.steps().start == 0;
    let mut retries = Retries::default();
    loop {
        let scale = wavefront.scale;
        let sums = (!is_first).then(|| right_hand_side.form(tile, x, scale.exponent()));
        wavefront.skewed.load_sums(tile, sums, x);
        wavefront.skewed.load_b(tile.columns);
        let is_solved = wavefront.solve(tile).is_ok();
        if is_solved {
            wavefront.skewed.store(tile, x);
        } else if has_finite_part(tile, x) {
            // A product overflowed. The wavefront may have lowered the scale for entries that are now thrown away, and
            // at that scale the tiles that they came from could underflow. So the retry starts from the earlier scale.
            wavefront.scale = scale;
            wavefront.scale.lower_for_retry(&mut retries);
        } else {
            return None;
        }
        if wavefront.scale.exponent() != scale.exponent() {
            rescale_earlier(simd, tile, x, Rescaling::new(scale.exponent(), wavefront.scale.exponent()));
            right_hand_side.forget_x();
        }
        if is_solved {
            return Some(());
        }
    }
}

#[cold]
fn has_finite_part<T: Element>(Tile { rows, columns }: Tile<T>, x: &mut Columns<T>) -> bool {
    let rows = rows.side.op().unknowns(rows.cells.steps());
    let mut columns = columns.side.op().unknowns(columns.cells.steps());
    columns.all(|j| largest_exponent(&x.column(j)[rows.clone()]) <= T::Part::MAX_EXPONENT)
}

/// Rescales the tiles that were solved before this one. No path through X gains more than a bounded number of bits
/// with each step, so this happens at most a multiple of `M + N` times.
#[cold]
#[inline(never)]
fn rescale_earlier<T: Element, S: Simd<T::Part>>(
    simd: S,
    Tile { rows, columns }: Tile<T>,
    x: &mut Columns<T>,
    rescaling: Rescaling<T::Part>,
) {
    vectorized!(simd, || {
        for step in 0..columns.side.n() {
            let is_before = step < columns.cells.steps().start;
            let solved = if is_before { rows.cells.steps().end } else { rows.cells.steps().start };
            rescaling.apply(&mut x.column(columns.side.op().unknown(step))[rows.side.op().unknowns(0..solved)]);
        }
    })
}
