//! The part of a panel that lies outside its diagonal block.

use bytemuck::Pod;
use core::marker::PhantomData;

/// The entries of `P` columns outside their diagonal block. Rows are counted by their distance
/// from the block, so one loop serves both triangles.
///
/// In a band, the columns' reach differs by a row each. For a lower one with `P = 3` and 4 off-diagonals:
///
/// ```text
///            d
///            x d        the diagonal block
///            x x d
/// distance   -----
///    0       x x x      full rows, up to `shortest`
///    1       x x x
///    2         x x      cut rows, up to `longest`
///    3           x
/// ```
#[derive(Clone, Copy)]
pub struct OffDiagonal<'a, T, const P: usize, const UPPER: bool> {
    /// Where each column meets the block: its entries lie before this if `UPPER`, else from it on.
    pub(super) edges: [*const T; P],
    /// The most rows that any column has, at most `reach`.
    pub(super) longest: usize,
    /// How far the band would let the longest column reach.
    pub(super) reach: usize,
    /// No row is cut. It is a constant wherever it is used, so the code for cut rows is left out.
    pub(super) is_rectangle: bool,
    pub(super) borrow: PhantomData<&'a [T]>,
}

/// Each column's entry at one distance, if it reaches so far.
pub struct PanelRow<T, const P: usize> {
    pub distance: usize,
    pub entries: [Option<T>; P],
}

impl<'a, T, const UPPER: bool> From<&'a [T]> for OffDiagonal<'a, T, 1, UPPER> {
    #[inline(always)]
    fn from(column: &'a [T]) -> Self {
        let edge = if UPPER { column.as_ptr_range().end } else { column.as_ptr() };
        Self { edges: [edge], longest: column.len(), reach: column.len(), is_rectangle: true, borrow: PhantomData }
    }
}

impl<T: Pod, const P: usize, const UPPER: bool> OffDiagonal<'_, T, P, UPPER> {
    #[inline(always)]
    pub fn longest(&self) -> usize {
        self.longest
    }

    /// At most `rows` rows, after the nearest `skipped`.
    #[inline(always)]
    pub fn rows(mut self, skipped: usize, rows: usize) -> Self {
        for edge in &mut self.edges {
            *edge = if UPPER { edge.wrapping_sub(skipped) } else { edge.wrapping_add(skipped) };
        }
        self.longest = self.longest.saturating_sub(skipped).min(rows);
        self.reach = self.reach.saturating_sub(skipped);
        self
    }

    /// The same rows, none of which is cut.
    #[inline(always)]
    pub fn rectangle(self) -> Self {
        assert!(self.shortest() == self.longest);
        Self { is_rectangle: true, ..self }
    }

    /// The rows that every column has.
    #[inline(always)]
    pub fn shortest(&self) -> usize {
        if P == 1 || self.is_rectangle { self.longest } else { self.longest.min(self.reach.saturating_sub(P - 1)) }
    }

    /// How many whole `Chunk`s every column has.
    #[inline(always)]
    pub fn chunks<Chunk>(&self) -> usize {
        self.shortest() / (size_of::<Chunk>() / size_of::<T>())
    }

    /// The `k`-th nearest chunk of column `c`, in the order of memory.
    #[inline(always)]
    pub fn chunk<Chunk: Pod>(&self, c: usize, k: usize) -> Chunk {
        const { assert!(size_of::<Chunk>().is_multiple_of(size_of::<T>())) };
        assert!(k < self.chunks::<Chunk>());
        // SAFETY: every column has that many chunks, and any bits make a `Pod`.
        unsafe { Self::read(self.edges[c].cast(), k) }
    }

    /// The entry of column `c` at `distance`, if it reaches so far.
    #[inline(always)]
    pub fn entry(&self, c: usize, distance: usize) -> Option<T> {
        if distance < self.longest && (P == 1 || distance + Self::in_block(c) < self.reach) {
            // SAFETY: that is the column's length.
            Some(unsafe { Self::read(self.edges[c], distance) })
        } else {
            None
        }
    }

    /// The row at `distance`, which every column has.
    #[inline(always)]
    pub fn full_row(&self, distance: usize) -> PanelRow<T, P> {
        PanelRow { distance, entries: core::array::from_fn(|c| Some(self.chunk(c, distance))) }
    }

    /// The `k`-th nearest of the `P - 1` rows that a band's edge cuts across, if there is such a row. Which of its
    /// entries are missing depends on `k` alone.
    #[inline(always)]
    pub fn cut_row(&self, k: usize) -> Option<PanelRow<T, P>> {
        let distance = (self.reach + k).checked_sub(P - 1).filter(|&distance| k + 1 < P && distance < self.longest)?;
        // SAFETY: that is the test in `entry`, with `reach` taken from both sides.
        let entry = |c| (k + Self::in_block(c) + 1 < P).then(|| unsafe { Self::read(self.edges[c], distance) });
        Some(PanelRow { distance, entries: core::array::from_fn(entry) })
    }

    /// The rows of the block between column `c`'s diagonal entry and these rows.
    #[inline(always)]
    fn in_block(c: usize) -> usize {
        if UPPER { c } else { P - 1 - c }
    }

    #[inline(always)]
    unsafe fn read<Item>(edge: *const Item, distance: usize) -> Item {
        // SAFETY: the caller has checked that the item is within the column.
        unsafe { if UPPER { edge.sub(distance + 1) } else { edge.add(distance) }.read_unaligned() }
    }
}
