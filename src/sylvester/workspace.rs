//! The size of a tile, and the memory that goes with it: proportional to `M + N`, or a little stack if that is all
//! there is.

use super::partition::{MOST_CELLS, Partition};
use crate::kernel::{NR_VECTORS, micro_panel_rows, per_vector};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::small::vector_solver::plane_count;
use crate::tuning;
use crate::view::{Buffer, CACHE_LINE, Scratch, reserve, zeros_in};
use alloc::vec::Vec;

/// [`Workspace::new`] asserts at compile time that this holds the layout for [`Blocking::ON_STACK`].
const STACK_BYTES: usize = 14336;
pub type Stack = Scratch<STACK_BYTES>;

/// How the work is cut up.
#[derive(Clone, Copy)]
struct Blocking {
    /// The most cells along a tile's edge.
    edge: usize,
    /// The most terms of a product at a time.
    kc: usize,
    /// Whether a whole row of tiles may share the packed operands.
    may_keep_rows: bool,
}

impl Blocking {
    /// For when there is no other memory.
    const ON_STACK: Self = Self { edge: 4, kc: 16, may_keep_rows: false };

    const fn usual<R>() -> Self {
        Self {
            edge: min(tuning::TILE_EDGE_BYTES / size_of::<R>(), MOST_CELLS),
            kc: tuning::KC_TILE,
            may_keep_rows: true,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Layout {
    /// The most cells down a tile, and across it.
    pub row_cells: usize,
    pub column_cells: usize,
    /// The most columns of X in a tile.
    pub columns: usize,
    pub kc: usize,
    /// Whether a whole row of tiles shares the packed operands, or each tile packs a K block at a time.
    pub keeps_rows: bool,
    /// How many columns the packed rows of op(A), and those of X, have room for.
    pub a_columns: usize,
    pub x_columns: usize,
    /// In real numbers.
    wavefront_lens: WavefrontMemory<usize>,
    product_lens: ProductMemory<usize>,
}

/// The parts of a [`Skewed`](super::skewed::Skewed) tile.
#[derive(Clone, Copy)]
pub struct WavefrontMemory<Part> {
    pub cells: Part,
    pub a_diagonals: Part,
    pub b_diagonals: Part,
}

/// The parts of a [`RightHandSide`](super::right_hand_side::RightHandSide).
#[derive(Clone, Copy)]
pub struct ProductMemory<Part> {
    pub sums: Part,
    pub b_panel: Part,
    pub a_rows: Part,
    pub x_rows: Part,
}

impl Layout {
    #[inline(always)]
    const fn new<T: Element, S: Simd<T::Part>>(m: usize, n: usize, blocking: Blocking) -> Self {
        let Blocking { edge, kc, may_keep_rows } = blocking;
        let row_cells = min(Partition::most_cells::<T>(m), edge);
        let column_cells = min(Partition::most_cells::<T>(n), edge);
        let steps_per_cell = 2 / T::PARTS;
        let rows = min(m, steps_per_cell * row_cells).next_multiple_of(NR_VECTORS * per_vector::<T, S>());
        let columns = min(n, steps_per_cell * column_cells);

        // A side that fits in one tile has no product.
        let has_tiles_above = Partition::most_cells::<T>(m) > edge;
        let has_tiles_before = Partition::most_cells::<T>(n) > edge;
        let keeps_rows = may_keep_rows && has_tiles_before;
        let most_packed = if keeps_rows { usize::MAX } else { kc };
        let a_columns = if has_tiles_above { min(m, most_packed) } else { 0 };
        let x_columns = if has_tiles_before { min(n, most_packed) } else { 0 };

        let line = plane_count::<T>() * row_cells.next_multiple_of(S::LANES);
        let b_line = plane_count::<T>() * (column_cells + 2 * S::LANES);
        let wavefront_lens = WavefrontMemory {
            cells: S::LANES + (row_cells + column_cells - 1) * line,
            a_diagonals: row_cells * line,
            b_diagonals: (column_cells * b_line).next_multiple_of(S::LANES),
        };
        let product_lens = ProductMemory {
            sums: if has_tiles_above || has_tiles_before { T::PARTS * rows * columns } else { 0 },
            b_panel: (T::PARTS * micro_panel_rows::<T, S>() * min(x_columns, kc)).next_multiple_of(S::LANES),
            a_rows: (T::PARTS * rows).saturating_mul(a_columns),
            x_rows: (T::PARTS * rows).saturating_mul(x_columns),
        };
        Self { row_cells, column_cells, columns, kc, keeps_rows, a_columns, x_columns, wavefront_lens, product_lens }
    }

    #[inline(always)]
    const fn len(&self) -> usize {
        let WavefrontMemory { cells, a_diagonals, b_diagonals } = self.wavefront_lens;
        let ProductMemory { sums, b_panel, a_rows, x_rows } = self.product_lens;
        (cells + a_diagonals + b_diagonals + sums + b_panel).saturating_add(a_rows).saturating_add(x_rows)
    }
}

pub struct Workspace<'w, R> {
    pub layout: Layout,
    pub wavefront: WavefrontMemory<&'w mut [R]>,
    pub products: ProductMemory<&'w mut [R]>,
}

impl<'w, R: Real> Workspace<'w, R> {
    /// For an `m` by `n` X, and full of zeros. It is on the `stack` if it fits there or has to, and otherwise in the
    /// empty `heap`.
    #[inline(always)]
    pub fn new<T: Element<Part = R>, S: Simd<R>>(
        m: usize,
        n: usize,
        heap: &'w mut Vec<R>,
        stack: &'w mut Stack,
    ) -> Self {
        // No part of this layout shrinks as the orders grow, and none grows beyond a few tiles.
        const {
            let largest = Layout::new::<T, S>(1 << 30, 1 << 30, Blocking::ON_STACK).len();
            assert!(largest * size_of::<R>() + CACHE_LINE <= STACK_BYTES);
        }
        let mut layout = Layout::new::<T, S>(m, n, Blocking::usual::<R>());
        let stack = stack.buffer();
        if layout.len() > stack.capacity::<R>() && !reserve(heap, layout.len()) {
            layout = Layout::new::<T, S>(m, n, Blocking::ON_STACK);
        }
        let mut memory = zeros(layout.len(), heap, stack).expect("one or the other has room");
        let mut take = |len: usize| memory.split_off_mut(..len).expect("the parts add up");
        let WavefrontMemory { cells, a_diagonals, b_diagonals } = layout.wavefront_lens;
        let ProductMemory { sums, b_panel, a_rows, x_rows } = layout.product_lens;
        Self {
            layout,
            wavefront: WavefrontMemory {
                cells: take(cells),
                a_diagonals: take(a_diagonals),
                b_diagonals: take(b_diagonals),
            },
            products: ProductMemory {
                sums: take(sums),
                b_panel: take(b_panel),
                a_rows: take(a_rows),
                x_rows: take(x_rows),
            },
        }
    }
}

/// `len` zeros that start on a cache line: on the `stack` if they fit, and otherwise in the empty `heap`.
#[inline(always)]
pub fn zeros<'w, T: Element>(len: usize, heap: &'w mut Vec<T>, stack: Buffer<'w>) -> Option<&'w mut [T]> {
    if len <= stack.capacity::<T>() {
        return Some(stack.into_zeros(len));
    }
    zeros_in(heap, len)
}

/// `Ord::min` is not `const`.
#[inline(always)]
const fn min(a: usize, b: usize) -> usize {
    if a < b { a } else { b }
}
