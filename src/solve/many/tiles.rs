//! The working copy of a panel of right-hand sides.

use crate::kernel::per_vector;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::view::{CACHE_LINE, Columns, Op};
use alloc::vec::Vec;
use bytemuck::cast_slice_mut;
use core::ops::Range;

/// The most right-hand sides that are copied at once.
pub const PANEL_COLUMNS: usize = LaneSet::BITS as usize;
/// A bit for each of them.
pub type LaneSet = u128;

/// One unknown of `V` vectors' worth of right-hand sides.
pub type Row<T, S, const V: usize> = [<S as Simd<<T as Element>::Part>>::Vector; V];

/// The `index`-th of the [`Tiles`].
pub struct Tile<'a, Row> {
    pub index: usize,
    pub rows: &'a mut [Row],
}

/// Tiles of [`Self::WIDTH`] right-hand sides, each stored row after row in the order of substitution.
pub struct Tiles<T, S, const V: usize> {
    simd: S,
    n: usize,
    forward: bool,
    columns: usize,
    /// Spare room for the caller, then the tiles from `start` on.
    memory: Vec<T>,
    start: usize,
}

impl<T: Element, S: Simd<T::Part>, const V: usize> Tiles<T, S, V> {
    pub const WIDTH: usize = V * per_vector::<T, S>();

    /// Room for `columns` right-hand sides and `spare` more entries, if the memory can be had.
    pub fn new(simd: S, a: &Op<T>, columns: usize, spare: usize) -> Option<Self> {
        let (n, line) = (a.n(), CACHE_LINE / size_of::<T>());
        let len = n.checked_mul(columns.next_multiple_of(Self::WIDTH))?.checked_add(spare + line)?;
        let mut memory: Vec<T> = Vec::new();
        memory.try_reserve_exact(len).ok()?;
        memory.resize(len, T::zeroed());
        let start = spare + memory[spare..].as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        Some(Self { simd, n, forward: a.is_forward(), columns, memory, start })
    }

    /// How many right-hand sides are loaded.
    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The spare room, and the rows of all the tiles.
    #[inline(always)]
    pub fn parts(&mut self) -> (&mut [T], &mut [Row<T, S, V>]) {
        let (spare, tiles) = self.memory.split_at_mut(self.start);
        let tiles = &mut tiles[..self.columns.next_multiple_of(Self::WIDTH) * self.n];
        (spare, cast_slice_mut::<T, S::Vector>(tiles).as_chunks_mut::<V>().0)
    }

    /// Copies `panel` in. Scales that are left over hold zeros, which never call for a rescale.
    pub fn load(&mut self, x: &mut Columns<T>, panel: Range<usize>) {
        if panel.len() < self.columns {
            self.memory.fill(T::zeroed());
        }
        self.columns = panel.len();
        self.exchange::<true>(x, panel, 0);
    }

    /// Copies `panel` back, but for the lanes in `kept`.
    pub fn store(&mut self, x: &mut Columns<T>, panel: Range<usize>, kept: LaneSet) {
        self.exchange::<false>(x, panel, kept);
    }

    #[inline(always)]
    fn exchange<const LOAD: bool>(&mut self, x: &mut Columns<T>, panel: Range<usize>, kept: LaneSet) {
        vectorized!(self.simd, || {
            let (n, forward, mut lane) = (self.n, self.forward, 0);
            while lane < panel.len() {
                let tile = &mut self.memory[self.start + lane / Self::WIDTH * Self::WIDTH * n..][..Self::WIDTH * n];
                let (j, offset) = (panel.start + lane, lane % Self::WIDTH);
                if Self::WIDTH >= 4 && offset % 4 == 0 && lane + 4 <= panel.len() && kept >> lane & 15 == 0 {
                    Self::exchange_lanes::<LOAD, 4>(tile, offset, x.adjacent(j), forward);
                    lane += 4;
                } else {
                    if kept >> lane & 1 == 0 {
                        Self::exchange_lanes::<LOAD, 1>(tile, offset, x.adjacent(j), forward);
                    }
                    lane += 1;
                }
            }
        });
    }

    /// Moves `C` columns to or from the lanes of `tile` at `offset`.
    #[inline(always)]
    fn exchange_lanes<const LOAD: bool, const C: usize>(
        tile: &mut [T],
        offset: usize,
        mut columns: [&mut [T]; C],
        forward: bool,
    ) {
        let n = columns[0].len();
        assert!(offset + C <= Self::WIDTH && tile.len() == n * Self::WIDTH);
        let mut exchange = |row: &mut [T], i: usize| {
            for (entry, column) in row[offset..offset + C].iter_mut().zip(&mut columns) {
                if LOAD { *entry = column[i] } else { column[i] = *entry }
            }
        };
        if forward {
            tile.chunks_exact_mut(Self::WIDTH).zip(0..n).for_each(|(row, i)| exchange(row, i));
        } else {
            tile.chunks_exact_mut(Self::WIDTH).rev().zip(0..n).for_each(|(row, i)| exchange(row, i));
        }
    }
}
