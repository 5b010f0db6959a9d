//! The loop over the tiles of X. Each is formed and solved apart, and stored when it has passed, so an overflow
//! destroys nothing.

use super::measure::Thresholds;
use super::products::{PackedRows, Products, Strips, Tile};
use super::scaling::{Retries, Scaling};
use super::side::{Cells, Side};
use super::skewed::{Edge, Skewed};
use super::wavefront::Wavefront;
use super::workspace::{Stack, Workspace};
use super::{Finished, Solution};
use crate::kernel::largest_magnitude;
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::solve::scale::Shift;
use crate::view::Columns;
use alloc::vec::Vec;
use core::marker::PhantomData;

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
        let (mut heap, mut stack) = (Vec::new(), Stack::new());
        let Workspace { layout, cells, a_diagonals, b_diagonals, sums, strip, a_rows, x_rows } =
            Workspace::new::<T, S>(a, b, &mut heap, &mut stack);
        let (a_rows, x_rows) = (PackedRows::new(a_rows, layout.depths[0]), PackedRows::new(x_rows, layout.depths[1]));
        let (sums, strip) = (Strips::new(sums, layout.columns), bytemuck::cast_slice_mut(strip));
        let mut products = Products::<T, S> { simd, layout, sums, strip, a_rows, x_rows };
        let outer_pivot = Real::pow2((thresholds.magnitude + 4).min(T::Part::MAX_EXPONENT));
        let tile = Skewed { cells, a_diagonals, b_diagonals, outer_pivot, simd: PhantomData };
        let scaling = Scaling::one(thresholds.magnitude);
        let mut wavefront =
            Wavefront::<T, S> { simd, thresholds, scaling, is_perturbed: false, is_moderate: true, tile };

        let (mut row_cells, mut column_cells) = (Cells::NONE, Cells::NONE);
        let mut tile = Tile { rows: 0..0, columns: 0..0 };
        let mut retries = Retries::default();
        while tile.rows.end < a.n() {
            row_cells.divide(a, tile.rows.end, layout.row_cells);
            let rows = Edge { side: a, cells: &row_cells };
            tile = Tile { rows: rows.cells.steps(), columns: 0..0 };
            wavefront.tile.load_rows(rows);
            products.a_rows.forget();
            products.x_rows.forget();
            while tile.columns.end < b.n() {
                column_cells.divide(b, tile.columns.end, layout.column_cells);
                let columns = Edge { side: b, cells: &column_cells };
                let (before, exponent) = (wavefront.scaling, wavefront.scaling.exponent());
                tile.columns = columns.cells.steps();
                // The first tile has no products, and so nothing can have overflowed before it.
                let sums = (tile.rows.start + tile.columns.start > 0).then(|| products.sums(a, b, x, &tile, exponent));
                wavefront.tile.load(rows, columns, sums, x);
                wavefront.tile.load_columns(columns);
                let is_solved = wavefront.solve(rows, columns).is_ok();
                if is_solved {
                    wavefront.tile.store(rows, columns, x);
                    retries = Retries::default();
                } else if has_finite_part(a, b, x, &tile) {
                    // What the tile grew to is lost, and must not count: all that it grew from could underflow.
                    wavefront.scaling = before;
                    wavefront.scaling.lower_for_retry(&mut retries);
                } else {
                    return None;
                }
                if wavefront.scaling.exponent() != exponent {
                    shift_earlier(simd, a, b, x, &tile, Shift::new(exponent, wavefront.scaling.exponent()));
                    products.x_rows.forget();
                }
                if !is_solved {
                    tile.columns.end = tile.columns.start;
                }
            }
        }
        let solution = Solution { status: wavefront.scaling.settle(x), is_perturbed: wavefront.is_perturbed };
        Some(Finished { solution, is_moderate: wavefront.is_moderate })
    })
}

#[cold]
fn has_finite_part<T: Element>(a: &Side<T>, b: &Side<T>, x: &mut Columns<T>, tile: &Tile) -> bool {
    let rows = a.op().unknowns(tile.rows.clone());
    b.op()
        .unknowns(tile.columns.clone())
        .all(|j| largest_magnitude(&x.column(j)[rows.clone()]) <= T::Part::MAX_EXPONENT)
}

/// Shifts the tiles that were solved before this one. No path through X gains more than a bounded number of bits
/// with each step, so this happens at most a multiple of `M + N` times.
#[cold]
#[inline(never)]
fn shift_earlier<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Side<T>,
    b: &Side<T>,
    x: &mut Columns<T>,
    tile: &Tile,
    shift: Shift<T::Part>,
) {
    vectorized!(simd, || {
        for step in 0..b.n() {
            let solved = if step < tile.columns.start { tile.rows.end } else { tile.rows.start };
            shift.apply(&mut x.column(b.op().unknown(step))[a.op().unknowns(0..solved)]);
        }
    })
}
