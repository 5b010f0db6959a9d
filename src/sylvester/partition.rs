//! The division of a side's steps into cells, along one edge of a tile.

use super::side::Side;
use crate::scalar::Element;
use core::ops::Range;

/// The most cells along a tile's edge, in any precision.
pub const MOST_CELLS: usize = 48;

pub struct Partition {
    first: usize,
    count: usize,
    /// Where the cells begin and end, in steps from the first.
    ends: [u8; MOST_CELLS + 1],
}

const _: () = assert!(2 * MOST_CELLS <= u8::MAX as usize);

impl Partition {
    pub const EMPTY: Self = Self { first: 0, count: 0, ends: [0; MOST_CELLS + 1] };

    /// No partition of `n` steps has more cells. A real cell of one step is followed by one of two, or by the end.
    #[inline(always)]
    pub const fn most_cells<T: Element>(n: usize) -> usize {
        if T::COMPLEX { n } else { n - (n + 1) / 3 }
    }

    /// Becomes at most `most` cells from step `first` on: real steps in pairs, and complex ones singly.
    #[inline(always)]
    pub fn divide<T: Element>(&mut self, side: &Side<T>, first: usize, most: usize) {
        let mut count = 0;
        let mut step = first;
        while count < most && step < side.n() {
            count += 1;
            step = if T::COMPLEX { step + 1 } else { side.pair_at(step).end };
            self.ends[count] = (step - first) as u8;
        }
        self.first = first;
        self.count = count;
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline(always)]
    pub fn steps(&self) -> Range<usize> {
        self.first..self.first + usize::from(self.ends[self.count])
    }

    /// A cell's steps, counted from the tile's first.
    #[inline(always)]
    pub fn offsets(&self, cell: usize) -> Range<usize> {
        self.ends[cell].into()..self.ends[cell + 1].into()
    }

    #[inline(always)]
    pub fn steps_of(&self, cell: usize) -> Range<usize> {
        self.first + self.offsets(cell).start..self.first + self.offsets(cell).end
    }
}

/// A side, and its cells along one edge of a tile.
#[derive(Clone, Copy)]
pub struct Edge<'e, T: Element> {
    pub side: &'e Side<'e, T>,
    pub cells: &'e Partition,
}

/// A tile's place in X.
#[derive(Clone, Copy)]
pub struct Tile<'e, T: Element> {
    pub rows: Edge<'e, T>,
    pub columns: Edge<'e, T>,
}

/// The entries of X that are solved when a tile's turn comes, in steps.
///
/// ```text
///           tile_column
///   |            :           |
///   |   solved   +------+----+  tile_rows.start
///   |            | tile |    |
///   +------------+------+    |  tile_rows.end
///   |                        |
/// ```
pub struct SolvedPart {
    pub tile_rows: Range<usize>,
    pub tile_column: usize,
}

impl SolvedPart {
    /// How many of that column's rows are solved.
    #[inline(always)]
    pub fn rows_in(&self, column: usize) -> usize {
        if column < self.tile_column { self.tile_rows.end } else { self.tile_rows.start }
    }
}
