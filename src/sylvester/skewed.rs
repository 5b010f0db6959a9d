//! A tile in the order that its wavefront needs.
//!
//! The cells of an antidiagonal make a *line*, with a *place* for each row of cells. A line is stored as its planes, one
//! after another. So plane `p` of cell `(i, j)` is at `(i + j) line + p places + i`:
//!
//! ```text
//!     tile           line 0   line 1   line 2   line 3
//!   a  b  c            a        b        c        0       place 0
//!   d  e  f            0        d        e        f       place 1
//! ```
//!
//! The sides' cells are stored in lines too, by their distance `d` from the diagonal. Cell `(i, i - d)` of op(A) is at
//! place `i` of line `d`. For op(B) the places run backward, as the columns do along an antidiagonal.
//!
//! Then the cells that lie `d` above a vector's own, or `d` before, are one vector load, and so are their coefficients.
//! Whatever lies outside the tile is zero, but for the pivots.

use super::partition::{Edge, MOST_CELLS, Partition, Tile};
use super::right_hand_side::TileRows;
use super::side::Side;
use super::workspace::WavefrontMemory;
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::small::blocks::Cell;
use crate::small::vector_solver::plane_count;
use crate::view::Columns;
use core::marker::PhantomData;
use num_traits::Zero;

/// The shape of some lines.
#[derive(Clone, Copy)]
pub struct LineShape<T> {
    /// Also the distance between two planes.
    pub places: usize,
    element: PhantomData<T>,
}

impl<T: Element> LineShape<T> {
    #[inline(always)]
    pub fn new(places: usize) -> Self {
        Self { places, element: PhantomData }
    }

    /// The distance between two lines.
    #[inline(always)]
    pub fn line(self) -> usize {
        plane_count::<T>() * self.places
    }

    #[inline(always)]
    fn set(self, lines: &mut [T::Part], index: usize, entry: T) {
        lines[index] = entry.parts().0;
        if T::COMPLEX {
            lines[index + self.places] = entry.parts().1;
        }
    }

    #[inline(always)]
    fn get(self, lines: &[T::Part], index: usize) -> T {
        T::from_parts(lines[index], if T::COMPLEX { lines[index + self.places] } else { Zero::zero() })
    }

    /// The cell whose first plane is at `index`.
    #[inline(always)]
    pub fn cell(self, lines: &[T::Part], index: usize) -> Cell<T> {
        let entry = |plane: usize| {
            if T::COMPLEX && plane > 0 { T::zeroed() } else { self.get(lines, index + plane * self.places) }
        };
        [[entry(0), entry(1)], [entry(2), entry(3)]]
    }

    #[inline(always)]
    pub fn set_cell(self, lines: &mut [T::Part], index: usize, cell: Cell<T>) {
        for plane in 0..if T::COMPLEX { 1 } else { 4 } {
            self.set(lines, index + plane * self.places, cell[plane / 2][plane % 2]);
        }
    }
}

/// An entry's index is the sum of an offset for its row and one for its column. This has room for one edge's offsets.
struct Offsets([i16; 2 * MOST_CELLS]);

// The last line of a tile that has the most cells, in four planes, starts below this.
const _: () = assert!(2 * MOST_CELLS * 4 * MOST_CELLS <= i16::MAX as usize);

impl Offsets {
    const EMPTY: Self = Self([0; 2 * MOST_CELLS]);

    /// For each step, `per_cell` for each cell before its own, and `for_second` if it is the second there.
    #[inline(always)]
    fn of(&mut self, cells: &Partition, per_cell: isize, for_second: usize) -> &[i16] {
        for cell in 0..cells.count() {
            // The next cell overwrites a second step that this one lacks.
            let first = cells.offsets(cell).start;
            let offset = cell as isize * per_cell;
            self.0[first..first + 2].copy_from_slice(&[offset as i16, (offset + for_second as isize) as i16]);
        }
        &self.0[..cells.steps().len()]
    }
}

#[inline(always)]
fn index(base: usize, row: i16, column: i16) -> usize {
    base.wrapping_add_signed(column.into()).wrapping_add_signed(row.into())
}

/// Calls `visit` with each step's offset and its entry. The `entries` are in the order of memory.
#[inline(always)]
fn for_each_step<T: Element, Entry>(
    side: &Side<T>,
    offsets: &[i16],
    entries: impl IntoIterator<Item = Entry>,
    mut visit: impl FnMut(i16, Entry),
) {
    if side.op().is_forward() {
        for (&offset, entry) in offsets.iter().zip(entries) {
            visit(offset, entry);
        }
    } else {
        for (&offset, entry) in offsets.iter().rev().zip(entries) {
            visit(offset, entry);
        }
    }
}

pub struct Skewed<'w, T: Element, S> {
    /// One spare vector, and then the tile's lines.
    pub cells: &'w mut [T::Part],
    pub a_diagonals: &'w mut [T::Part],
    /// Each plane has a spare vector at either end. Each cell is transposed, as it multiplies X from the right.
    pub b_diagonals: &'w mut [T::Part],
    /// A pivot that passes any check, for the lanes outside the tile.
    outer_pivot: T::Part,
    simd: PhantomData<S>,
}

impl<'w, T: Element, S: Simd<T::Part>> Skewed<'w, T, S> {
    /// For sides whose entries have at most this binary exponent.
    #[inline(always)]
    pub fn new(memory: WavefrontMemory<&'w mut [T::Part]>, largest_exponent: i32) -> Self {
        let WavefrontMemory { cells, a_diagonals, b_diagonals } = memory;
        let outer_pivot = Real::pow2((largest_exponent + 4).min(T::Part::MAX_EXPONENT));
        Self { cells, a_diagonals, b_diagonals, outer_pivot, simd: PhantomData }
    }

    /// Of the tile's own lines, and of op(A)'s.
    #[inline(always)]
    pub fn shape(rows: Edge<T>) -> LineShape<T> {
        LineShape::new(rows.cells.count().next_multiple_of(S::LANES))
    }

    #[inline(always)]
    pub fn b_shape(columns: Edge<T>) -> LineShape<T> {
        LineShape::new(columns.cells.count() + 2 * S::LANES)
    }

    /// The tile's own lines.
    #[inline(always)]
    pub fn lines(&mut self, Tile { rows, columns }: Tile<T>) -> &mut [T::Part] {
        &mut self.cells[S::LANES..][..(rows.cells.count() + columns.cells.count() - 1) * Self::shape(rows).line()]
    }

    /// Packs `op(A)(I, I)`, which serves a whole row of tiles.
    #[inline(always)]
    pub fn load_a(&mut self, rows: Edge<T>) {
        Self::pack_side::<false>(rows, self.a_diagonals, Self::shape(rows), self.outer_pivot);
    }

    /// Packs `± op(B)(J, J)`.
    #[inline(always)]
    pub fn load_b(&mut self, columns: Edge<T>) {
        Self::pack_side::<true>(columns, self.b_diagonals, Self::b_shape(columns), self.outer_pivot);
    }

    /// The coefficient of an unknown of cell `k` in an equation of cell `i` goes to `first + (i - k) line + i place_step`,
    /// in the plane for those two steps.
    #[inline(always)]
    fn pack_side<const IS_B: bool>(
        Edge { side, cells }: Edge<T>,
        lines: &mut [T::Part],
        shape: LineShape<T>,
        outer_pivot: T::Part,
    ) {
        let count = cells.count();
        let line = shape.line() as isize;
        let lines = &mut lines[..count * shape.line()];
        lines.fill(Zero::zero());
        for plane in if T::COMPLEX { &[0][..] } else { &[0, 3] } {
            lines[plane * shape.places..][..shape.places].fill(outer_pivot);
        }

        let first = if IS_B { S::LANES + count - 1 } else { 0 };
        let place_step = if IS_B { -1 } else { 1 };
        let second_equation = if IS_B { shape.places } else { 2 * shape.places };
        let second_unknown = if IS_B { 2 * shape.places } else { shape.places };
        let mut equations = Offsets::EMPTY;
        let mut unknowns = Offsets::EMPTY;
        let equations = equations.of(cells, line + place_step, second_equation);
        let unknowns = unknowns.of(cells, -line, second_unknown);

        // The stored triangle. A column of it holds one equation's coefficients, or else one unknown's.
        let [of_columns, of_rows] =
            if side.op().is_transposed() { [equations, unknowns] } else { [unknowns, equations] };
        let stored = side.op().unknowns(cells.steps());
        for j in stored.clone() {
            let column = &side.form.column(j)[stored.start..j + 1];
            let step = side.op().unknown(j) - cells.steps().start;
            let of_rows = if side.op().is_forward() { &of_rows[..step + 1] } else { &of_rows[step..] };
            let of_column = of_columns[step];
            for_each_step(side, of_rows, column, |of_row, &entry| {
                shape.set(lines, index(first, of_row, of_column), side.acting(entry));
            });
        }
        // What a real cell has besides: its subdiagonal entry, or the padding of a 1 by 1 block.
        for cell in 0..if T::COMPLEX { 0 } else { count } {
            let block = side.diagonal_block(cells.steps_of(cell)).entries;
            let place = first.wrapping_add_signed(cell as isize * place_step);
            shape.set(lines, place + second_unknown, block[0][1]);
            shape.set(lines, place + 3 * shape.places, block[1][1]);
        }
    }

    /// The offsets of the tile's rows, and of its columns.
    #[inline(always)]
    fn offsets<'t>(Tile { rows, columns }: Tile<T>, [of_rows, of_columns]: &'t mut [Offsets; 2]) -> [&'t [i16]; 2] {
        let places = Self::shape(rows).places;
        let line = Self::shape(rows).line() as isize;
        [of_rows.of(rows.cells, line + 1, 2 * places), of_columns.of(columns.cells, line, places)]
    }

    /// Takes the tile's right-hand side from `sums`, or else straight from `x`.
    #[inline(always)]
    pub fn load_sums(&mut self, tile: Tile<T>, sums: Option<&mut TileRows<T, S>>, x: &mut Columns<T>) {
        let Tile { rows, columns } = tile;
        let mut storage = [Offsets::EMPTY; 2];
        let [of_rows, of_columns] = Self::offsets(tile, &mut storage);
        let shape = Self::shape(rows);
        let lines = self.lines(tile);
        lines.fill(Zero::zero());
        if let Some(sums) = sums {
            let height = TileRows::<T, S>::HEIGHT;
            for (of_rows, first) in of_rows.chunks(height).zip((0..).step_by(height)) {
                for (column, &of_column) in sums.part(first, 0..of_columns.len()).chunks_exact(height).zip(of_columns) {
                    for (&entry, &of_row) in column.iter().zip(of_rows) {
                        shape.set(lines, index(0, of_row, of_column), entry);
                    }
                }
            }
            return;
        }
        for (step, &of_column) in columns.cells.steps().zip(of_columns) {
            let column = &x.column(columns.side.op().unknown(step))[rows.side.op().unknowns(rows.cells.steps())];
            for_each_step(rows.side, of_rows, column, |of_row, &entry| {
                shape.set(lines, index(0, of_row, of_column), entry)
            });
        }
    }

    #[inline(always)]
    pub fn store(&mut self, tile: Tile<T>, x: &mut Columns<T>) {
        let Tile { rows, columns } = tile;
        let mut storage = [Offsets::EMPTY; 2];
        let [of_rows, of_columns] = Self::offsets(tile, &mut storage);
        let shape = Self::shape(rows);
        let lines = self.lines(tile);
        for (step, &of_column) in columns.cells.steps().zip(of_columns) {
            let column = &mut x.column(columns.side.op().unknown(step))[rows.side.op().unknowns(rows.cells.steps())];
            for_each_step(rows.side, of_rows, column, |of_row, entry| {
                *entry = shape.get(lines, index(0, of_row, of_column))
            });
        }
    }
}
