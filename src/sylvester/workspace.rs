//! The size of a tile, and the memory that goes with it: proportional to `M + N`, or a little stack if that is all
//! there is.

use super::side::{MOST_CELLS, Side};
use crate::kernel::{per_vector, strip_rows};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::small::vector::plane_count;
use crate::view::{Buffer, CACHE_LINE, Scratch};
use alloc::vec::Vec;

/// The vectors across a strip of a product.
pub const STRIP_VECTORS: usize = 2;
/// The bytes along one plane of a tile's edge. With more, a wavefront outgrows the first-level cache.
const EDGE_BYTES: usize = 192;
/// The depth of a product at a time, so that its operands stay in the first two caches.
const WINDOW: usize = 288;
const CRAMPED_CELLS: usize = 4;
const CRAMPED_WINDOW: usize = 16;

pub type Stack = Scratch<14336>;

#[derive(Clone, Copy)]
pub struct Layout {
    /// The most cells down a tile, and across it.
    pub row_cells: usize,
    pub column_cells: usize,
    /// The most columns of X in a tile.
    pub columns: usize,
    pub window: usize,
    /// Whether a whole row of tiles shares the packed operands, or each tile packs a window at a time.
    pub keeps_rows: bool,
    /// How many columns the packed rows of A, and those of X, have room for.
    pub depths: [usize; 2],
    /// In real numbers, in the order of [`Workspace`]'s fields.
    lens: [usize; 7],
}

pub struct Workspace<'w, R> {
    pub layout: Layout,
    pub cells: &'w mut [R],
    pub a_diagonals: &'w mut [R],
    pub b_diagonals: &'w mut [R],
    pub sums: &'w mut [R],
    pub strip: &'w mut [R],
    pub a_rows: &'w mut [R],
    pub x_rows: &'w mut [R],
}

impl Layout {
    #[inline(always)]
    fn new<T: Element, S: Simd<T::Part>>(a: &Side<T>, b: &Side<T>, is_cramped: bool) -> Self {
        let edge = if is_cramped { CRAMPED_CELLS } else { (EDGE_BYTES / size_of::<T::Part>()).min(MOST_CELLS) };
        let (row_cells, column_cells, cell_steps) = (a.most_cells().min(edge), b.most_cells().min(edge), 2 / T::PARTS);
        let rows = a.n().min(cell_steps * row_cells).next_multiple_of(STRIP_VECTORS * per_vector::<T, S>());
        let (columns, window) =
            (b.n().min(cell_steps * column_cells), if is_cramped { CRAMPED_WINDOW } else { WINDOW });
        let keeps_rows = !is_cramped && b.most_cells() > edge;
        let depth = |side: &Side<T>| {
            if side.most_cells() <= edge {
                0
            } else if keeps_rows {
                side.n()
            } else {
                side.n().min(window)
            }
        };
        let (depths, plane) = ([depth(a), depth(b)], row_cells.next_multiple_of(S::LANES));
        let lens = [
            S::LANES + (row_cells + column_cells - 1) * plane_count::<T>() * plane,
            row_cells * plane_count::<T>() * plane,
            (column_cells * plane_count::<T>() * (column_cells + 2 * S::LANES)).next_multiple_of(S::LANES),
            if depths == [0, 0] { 0 } else { T::PARTS * rows * columns },
            (T::PARTS * strip_rows::<T, S>() * depths[1].min(window)).next_multiple_of(S::LANES),
            (T::PARTS * rows).saturating_mul(depths[0]),
            (T::PARTS * rows).saturating_mul(depths[1]),
        ];
        Self { row_cells, column_cells, columns, window, keeps_rows, depths, lens }
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.lens.iter().fold(0, |sum, &len| len.saturating_add(sum))
    }
}

impl<'w, R: Real> Workspace<'w, R> {
    /// Full of zeros: on the `stack` if it fits there or has to, and otherwise in the empty `heap`.
    #[inline(always)]
    pub fn new<T: Element<Part = R>, S: Simd<R>>(
        a: &Side<T>,
        b: &Side<T>,
        heap: &'w mut Vec<R>,
        stack: &'w mut Stack,
    ) -> Self {
        let mut layout = Layout::new::<T, S>(a, b, false);
        let stack = stack.buffer();
        if layout.len() > stack.capacity::<R>() && !reserve(heap, layout.len()) {
            layout = Layout::new::<T, S>(a, b, true);
        }
        let mut memory = zeros(layout.len(), heap, stack).expect("the cramped layout fits on the stack");
        let mut part = |index: usize| memory.split_off_mut(..layout.lens[index]).expect("the parts add up");
        let (cells, a_diagonals, b_diagonals) = (part(0), part(1), part(2));
        Self {
            layout,
            cells,
            a_diagonals,
            b_diagonals,
            sums: part(3),
            strip: part(4),
            a_rows: part(5),
            x_rows: part(6),
        }
    }
}

/// `len` zeros that start on a cache line: on the `stack` if they fit, and otherwise in the empty `heap`.
#[inline(always)]
pub fn zeros<'w, T: Element>(len: usize, heap: &'w mut Vec<T>, stack: Buffer<'w>) -> Option<&'w mut [T]> {
    if len <= stack.capacity::<T>() {
        return Some(stack.into_zeros(len));
    }
    reserve(heap, len).then(|| {
        heap.resize(len + CACHE_LINE, T::zeroed());
        let skipped = heap.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        &mut heap[skipped..][..len]
    })
}

/// Whether the empty `heap` can have room for `len` entries and their alignment.
#[inline(always)]
fn reserve<T>(heap: &mut Vec<T>, len: usize) -> bool {
    heap.try_reserve_exact(len.saturating_add(CACHE_LINE)).is_ok()
}
