//! A tile in the order that its wavefront needs.
//!
//! The cells are stored by antidiagonals, and the diagonal blocks of both sides by diagonals. Then the cells that lie
//! the same distance above or before a vector's own are a vector too, as are their coefficients. Each such *line* is
//! its planes, one after another, with a *place* in each for every cell. What lies outside the tile is zero.

use super::products::Strips;
use super::side::{Cells, MOST_CELLS, Side};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::small::vector::plane_count;
use crate::view::Columns;
use core::marker::PhantomData;
use num_traits::Zero;

/// A side, and its cells along one edge of the tile.
#[derive(Clone, Copy)]
pub struct Edge<'e, T: Element> {
    pub side: &'e Side<'e, T>,
    pub cells: &'e Cells,
}

/// An entry's index is the sum of one term for its row and one for its column. These are one edge's terms.
struct Terms([i16; 2 * MOST_CELLS]);

impl Terms {
    const ROOM: Self = Self([0; 2 * MOST_CELLS]);

    /// For each step, `per_cell` for each cell before its own, and `for_second` if it is the second there.
    #[inline(always)]
    fn of(&mut self, cells: &Cells, per_cell: isize, for_second: usize) -> &[i16] {
        for cell in 0..cells.count() {
            // The next cell overwrites a second step that this one lacks.
            let (first, term) = (cells.offsets(cell).start, cell as isize * per_cell);
            self.0[first..first + 2].copy_from_slice(&[term as i16, (term + for_second as isize) as i16]);
        }
        &self.0[..cells.steps().len()]
    }
}

/// The distances within lines that have this many places.
#[derive(Clone, Copy)]
pub struct Places<T>(pub usize, PhantomData<T>);

impl<T: Element> Places<T> {
    #[inline(always)]
    pub fn new(count: usize) -> Self {
        Self(count, PhantomData)
    }

    #[inline(always)]
    pub fn line(self) -> usize {
        plane_count::<T>() * self.0
    }

    #[inline(always)]
    fn set(self, lines: &mut [T::Part], index: usize, entry: T) {
        lines[index] = entry.parts().0;
        if T::COMPLEX {
            lines[index + self.0] = entry.parts().1;
        }
    }

    #[inline(always)]
    fn get(self, lines: &[T::Part], index: usize) -> T {
        T::from_parts(lines[index], if T::COMPLEX { lines[index + self.0] } else { Zero::zero() })
    }

    /// A whole cell, by rows.
    #[inline(always)]
    pub fn cell(self, lines: &[T::Part], index: usize) -> [[T; 2]; 2] {
        let entry =
            |plane: usize| if T::COMPLEX && plane > 0 { T::zeroed() } else { self.get(lines, index + plane * self.0) };
        [[entry(0), entry(1)], [entry(2), entry(3)]]
    }

    #[inline(always)]
    pub fn set_cell(self, lines: &mut [T::Part], index: usize, cell: [[T; 2]; 2]) {
        for plane in 0..if T::COMPLEX { 1 } else { 4 } {
            self.set(lines, index + plane * self.0, cell[plane / 2][plane % 2]);
        }
    }
}

pub struct Skewed<'w, T: Element, S> {
    /// After one spare vector, a line for each antidiagonal, with a place for each row of cells.
    pub cells: &'w mut [T::Part],
    /// A line for each distance from the diagonal, with the same places.
    pub a_diagonals: &'w mut [T::Part],
    /// Likewise, but with the places running backward through the columns of cells, between two spare vectors. Each
    /// cell is transposed, as it multiplies X from the right.
    pub b_diagonals: &'w mut [T::Part],
    /// A pivot that passes any check, for the lanes outside the tile.
    pub outer_pivot: T::Part,
    pub simd: PhantomData<S>,
}

/// Calls `visit` with each step's term and its entry of `column`, which is in the order of memory.
macro_rules! in_steps {
    ($side:expr, $terms:expr, $column:expr, |$term:pat_param, $entry:pat_param| $visit:expr) => {
        if $side.op().is_forward() {
            for ($term, $entry) in $terms.iter().zip($column) {
                $visit;
            }
        } else {
            for ($term, $entry) in $terms.iter().rev().zip($column) {
                $visit;
            }
        }
    };
}

#[inline(always)]
fn index(base: usize, row: i16, column: i16) -> usize {
    base.wrapping_add_signed(column.into()).wrapping_add_signed(row.into())
}

impl<T: Element, S: Simd<T::Part>> Skewed<'_, T, S> {
    #[inline(always)]
    pub fn down(rows: Edge<T>) -> Places<T> {
        Places::new(rows.cells.count().next_multiple_of(S::LANES))
    }

    #[inline(always)]
    pub fn across(columns: Edge<T>) -> Places<T> {
        Places::new(columns.cells.count() + 2 * S::LANES)
    }

    /// The tile's own lines.
    #[inline(always)]
    pub fn lines(&mut self, rows: Edge<T>, columns: Edge<T>) -> &mut [T::Part] {
        &mut self.cells[S::LANES..][..(rows.cells.count() + columns.cells.count() - 1) * Self::down(rows).line()]
    }

    /// Packs op(A)'s diagonal block, which serves a whole row of tiles.
    #[inline(always)]
    pub fn load_rows(&mut self, rows: Edge<T>) {
        Self::pack::<false>(rows, self.a_diagonals, Self::down(rows), self.outer_pivot);
    }

    #[inline(always)]
    pub fn load_columns(&mut self, columns: Edge<T>) {
        Self::pack::<true>(columns, self.b_diagonals, Self::across(columns), self.outer_pivot);
    }

    #[inline(always)]
    fn pack<const RIGHT: bool>(
        Edge { side, cells }: Edge<T>,
        lines: &mut [T::Part],
        places: Places<T>,
        outer_pivot: T::Part,
    ) {
        let (count, line) = (cells.count(), places.line() as isize);
        let lines = &mut lines[..count * places.line()];
        lines.fill(Zero::zero());
        for plane in if T::COMPLEX { &[0][..] } else { &[0, 3] } {
            lines[plane * places.0..][..places.0].fill(outer_pivot);
        }
        let (first, direction) = if RIGHT { (S::LANES + count - 1, -1) } else { (0, 1) };
        let [second_equation, second_unknown] = if RIGHT { [places.0, 2 * places.0] } else { [2 * places.0, places.0] };
        let (mut room, mut more_room) = (Terms::ROOM, Terms::ROOM);
        let equations = room.of(cells, line + direction, second_equation);
        let unknowns = more_room.of(cells, -line, second_unknown);
        // A stored column holds one equation's terms, or else one unknown's.
        let (across, down) = if side.op().is_transposed() { (equations, unknowns) } else { (unknowns, equations) };
        let stored = side.op().unknowns(cells.steps());
        for j in stored.clone() {
            let (column, offset) =
                (&side.form.column(j)[stored.start..j + 1], side.op().unknown(j) - cells.steps().start);
            let terms = if side.op().is_forward() { &down[..offset + 1] } else { &down[offset..] };
            let own = across[offset];
            in_steps!(side, terms, column, |&term, &entry| places.set(
                lines,
                index(first, term, own),
                side.acting(entry)
            ));
        }
        for cell in 0..if T::COMPLEX { 0 } else { count } {
            let (block, place) = (
                side.diagonal_block(cells.steps_of(cell)).entries,
                first.wrapping_add_signed(cell as isize * direction),
            );
            places.set(lines, place + second_unknown, block[0][1]);
            places.set(lines, place + 3 * places.0, block[1][1]);
        }
    }

    #[inline(always)]
    fn terms<'t>(rows: Edge<T>, columns: Edge<T>, [down, across]: &'t mut [Terms; 2]) -> (&'t [i16], &'t [i16]) {
        let (places, line) = (Self::down(rows).0, Self::down(rows).line() as isize);
        (down.of(rows.cells, line + 1, 2 * places), across.of(columns.cells, line, places))
    }

    /// Takes the tile's right-hand side from `sums`, or else straight from `x`.
    #[inline(always)]
    pub fn load(&mut self, rows: Edge<T>, columns: Edge<T>, sums: Option<&mut Strips<T, S>>, x: &mut Columns<T>) {
        let mut room = [Terms::ROOM; 2];
        let (places, (down, across), lines) =
            (Self::down(rows), Self::terms(rows, columns, &mut room), self.lines(rows, columns));
        lines.fill(Zero::zero());
        if let Some(sums) = sums {
            let width = Strips::<T, S>::WIDTH;
            for (terms, first) in down.chunks(width).zip((0..).step_by(width)) {
                for (column, &own) in sums.part(first, 0..across.len()).chunks_exact(width).zip(across) {
                    for (&entry, &term) in column.iter().zip(terms) {
                        places.set(lines, index(0, term, own), entry);
                    }
                }
            }
            return;
        }
        for (step, &own) in columns.cells.steps().zip(across) {
            let column = &x.column(columns.side.op().unknown(step))[rows.side.op().unknowns(rows.cells.steps())];
            in_steps!(rows.side, down, column, |&term, &entry| places.set(lines, index(0, term, own), entry));
        }
    }

    #[inline(always)]
    pub fn store(&mut self, rows: Edge<T>, columns: Edge<T>, x: &mut Columns<T>) {
        let mut room = [Terms::ROOM; 2];
        let (places, (down, across), lines) =
            (Self::down(rows), Self::terms(rows, columns, &mut room), self.lines(rows, columns));
        for (step, &own) in columns.cells.steps().zip(across) {
            let column = &mut x.column(columns.side.op().unknown(step))[rows.side.op().unknowns(rows.cells.steps())];
            in_steps!(rows.side, down, column, |&term, entry| *entry = places.get(lines, index(0, term, own)));
        }
    }
}
