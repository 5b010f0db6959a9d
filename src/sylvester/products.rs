//! A tile's right-hand side: its part of C, less the products with the tiles above it and before it.
//!
//! Vectors run down the tile's columns. So they come from the rows of op(A) or of X beside the tile, which are packed
//! once for a whole row of tiles. The other operand, the columns of X or of op(B) above it, is read in place.

use super::side::Side;
use super::workspace::{Layout, STRIP_VECTORS};
use crate::kernel::{per_vector, strip_rows, subtract_product};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::scale::Shift;
use crate::view::{Columns, Grid, Strip};
use bytemuck::cast_slice_mut;
use core::marker::PhantomData;
use core::ops::Range;

/// Each column is on a page of its own, where the processor does not look ahead by itself.
const COLUMNS_AHEAD: usize = 8;

/// Some rows of a matrix in strips of [`Self::WIDTH`] rows, each stored column after column.
pub struct Strips<'w, T, S> {
    entries: &'w mut [T],
    /// The columns that each strip has room for.
    capacity: usize,
    simd: PhantomData<S>,
}

impl<'w, T: Element, S: Simd<T::Part>> Strips<'w, T, S> {
    pub const WIDTH: usize = STRIP_VECTORS * per_vector::<T, S>();

    #[inline(always)]
    pub fn new(memory: &'w mut [T::Part], capacity: usize) -> Self {
        Self { entries: cast_slice_mut(memory), capacity, simd: PhantomData }
    }

    /// Some columns of the strip that starts at row `first`.
    #[inline(always)]
    pub fn part(&mut self, first: usize, columns: Range<usize>) -> &mut [T] {
        &mut self.entries[first * self.capacity..][columns.start * Self::WIDTH..columns.end * Self::WIDTH]
    }

    #[inline(always)]
    fn vectors(&mut self, first: usize, columns: Range<usize>) -> &mut [[S::Vector; STRIP_VECTORS]] {
        cast_slice_mut::<T, S::Vector>(self.part(first, columns)).as_chunks_mut().0
    }

    /// Copies `source` to the columns from `at` on, with each entry through `map`.
    #[inline(always)]
    fn pack(&mut self, source: Grid<T>, at: usize, map: impl Fn(T) -> T) {
        let (depth, whole) = (source.depth(), source.rows() / Self::WIDTH * Self::WIDTH);
        // The source is read along its lines of memory.
        if source.has_whole_rows() {
            for first in (0..whole).step_by(Self::WIDTH) {
                for (k, column) in self.part(first, at..at + depth).chunks_exact_mut(Self::WIDTH).enumerate() {
                    source.read_column(first, k, column, &map);
                }
            }
        } else {
            for k in 0..depth {
                source.prefetch_column(k + COLUMNS_AHEAD);
                for first in (0..whole).step_by(Self::WIDTH) {
                    source.read_column(first, k, &mut self.part(first, at + k..at + k + 1)[..Self::WIDTH], &map);
                }
            }
        }
        if whole < source.rows() {
            let rest = self.part(whole, at..at + depth);
            rest.fill(T::zeroed());
            for (k, column) in rest.chunks_exact_mut(Self::WIDTH).enumerate() {
                for (r, entry) in (whole..source.rows()).zip(column) {
                    *entry = map(source.entry(r, k));
                }
            }
        }
    }
}

/// The packed rows of op(A) or of X beside a row of tiles.
pub struct PackedRows<'w, T, S> {
    strips: Strips<'w, T, S>,
    /// The columns that are packed and still right.
    packed: usize,
}

impl<'w, T: Element, S: Simd<T::Part>> PackedRows<'w, T, S> {
    #[inline(always)]
    pub fn new(memory: &'w mut [T::Part], capacity: usize) -> Self {
        Self { strips: Strips::new(memory, capacity), packed: 0 }
    }

    #[inline(always)]
    pub fn forget(&mut self) {
        self.packed = 0;
    }

    /// The columns of `window` that have to be packed, and where the window then lies.
    #[inline(always)]
    fn lacking(&mut self, window: Range<usize>, is_kept: bool) -> (Range<usize>, Range<usize>) {
        if !is_kept {
            return (window.clone(), 0..window.len());
        }
        let lacking = self.packed.max(window.start)..window.end;
        self.packed = self.packed.max(window.end);
        (lacking, window)
    }
}

pub struct Products<'w, T, S> {
    pub simd: S,
    pub layout: Layout,
    pub sums: Strips<'w, T, S>,
    pub strip: &'w mut [T],
    pub a_rows: PackedRows<'w, T, S>,
    pub x_rows: PackedRows<'w, T, S>,
}

/// A tile's place in X, in steps.
#[derive(Clone)]
pub struct Tile {
    pub rows: Range<usize>,
    pub columns: Range<usize>,
}

/// Which of a tile's two products.
#[derive(Clone, Copy, PartialEq)]
enum Term {
    /// op(A) times the tiles above.
    Above,
    /// The tiles before, times `± op(B)`.
    Before,
}

impl<'w, T: Element, S: Simd<T::Part>> Products<'w, T, S> {
    /// The tile's part of C, which `x` still holds, at the scale `2^exponent` and less both products.
    #[inline(never)]
    pub fn sums(
        &mut self,
        a: &Side<T>,
        b: &Side<T>,
        x: &Columns<T>,
        tile: &Tile,
        exponent: i64,
    ) -> &mut Strips<'w, T, S> {
        let Tile { rows, columns } = tile;
        vectorized!(self.simd, || {
            self.sums.pack(Grid::of_unknowns(x, &a.op(), rows.clone(), &b.op(), columns.clone()), 0, |entry| entry);
            Shift::new(0, exponent).apply(self.sums.entries);
            for (term, solved) in [(Term::Above, rows.start), (Term::Before, columns.start)] {
                for start in (0..solved).step_by(self.layout.window) {
                    let window = start..solved.min(start + self.layout.window);
                    let packed = if term == Term::Above { &mut self.a_rows } else { &mut self.x_rows };
                    let (lacking, held) = packed.lacking(window.clone(), self.layout.keeps_rows);
                    let at = held.end - lacking.len();
                    let in_place = if term == Term::Above {
                        if !lacking.is_empty() {
                            let source = Grid::of_coefficients(&a.op(), rows.clone(), lacking);
                            packed.strips.pack(source, at, |entry| a.acting(entry));
                        }
                        Grid::of_unknowns(x, &a.op(), window, &b.op(), columns.clone()).transposed()
                    } else {
                        if !lacking.is_empty() {
                            let source = Grid::of_unknowns(x, &a.op(), rows.clone(), &b.op(), lacking);
                            packed.strips.pack(source, at, |entry| entry.times(b.sign()));
                        }
                        Grid::of_coefficients(&b.op(), columns.clone(), window)
                    };
                    // Only a transposed B lies across its columns, and only that can be conjugated.
                    let repacked = (term == Term::Before && !b.op().is_transposed()).then_some(b);
                    self.subtract_window(Window {
                        term,
                        held,
                        in_place,
                        repacked,
                        rows: rows.len(),
                        terms: a.n() + b.n(),
                    });
                }
            }
        });
        &mut self.sums
    }

    #[inline(always)]
    fn subtract_window(&mut self, window: Window<T>) {
        let mut done = 0;
        macro_rules! strips {
            ($($height:literal),*) => {$(
                while const { $height == strip_rows::<T, S>() || $height < strip_rows::<T, S>() && $height % 3 != 0 }
                    && window.in_place.rows() - done >= $height
                {
                    self.subtract_strip::<$height>(&window, done);
                    done += $height;
                }
            )*};
        }
        strips!(12, 6, 4, 3, 2, 1);
    }

    /// For the `M` columns of the tile from `first` on.
    #[inline(never)]
    fn subtract_strip<const M: usize>(&mut self, window: &Window<T>, first: usize) {
        let Self { simd, sums, strip: buffer, a_rows, x_rows, .. } = self;
        vectorized!(*simd, || {
            let packed = &mut if window.term == Term::Above { a_rows } else { x_rows }.strips;
            let strip = window.in_place.strip::<M>(first);
            match window.repacked {
                Some(b) => {
                    let strip = strip.packed(buffer, |entry| b.acting(entry).times(b.sign()));
                    window.subtract(*simd, strip, packed, sums, first);
                }
                None => window.subtract(*simd, strip, packed, sums, first),
            }
        })
    }
}

/// A part of one product.
struct Window<'p, T: Element> {
    term: Term,
    /// Where the packed rows hold it.
    held: Range<usize>,
    /// The other operand, with a row for each column of the tile.
    in_place: Grid<'p, T>,
    /// The side whose strips are packed before use, if they are.
    repacked: Option<&'p Side<'p, T>>,
    rows: usize,
    /// In a whole sum.
    terms: usize,
}

impl<T: Element> Window<'_, T> {
    #[inline(always)]
    fn subtract<S: Simd<T::Part>, const M: usize>(
        &self,
        simd: S,
        strip: Strip<T, M>,
        packed: &mut Strips<T, S>,
        sums: &mut Strips<T, S>,
        first: usize,
    ) {
        for row in (0..self.rows).step_by(Strips::<T, S>::WIDTH) {
            let (solved, pending) = (packed.vectors(row, self.held.clone()), sums.vectors(row, first..first + M));
            if self.rows - row <= per_vector::<T, S>() {
                subtract_product::<T, S, M, STRIP_VECTORS, 1>(simd, strip, solved, pending, self.terms);
            } else {
                subtract_product::<T, S, M, STRIP_VECTORS, STRIP_VECTORS>(simd, strip, solved, pending, self.terms);
            }
        }
    }
}
