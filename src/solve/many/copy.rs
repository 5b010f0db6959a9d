//! The working copy of the right-hand sides, transposed so that each has a vector lane.
//!
//! `W` lanes make a *strip*, which is stored row after row in the order of substitution. Entry `step` of lane `j` is at
//! `(j / W) n W + step W + j % W`:
//!
//! ```text
//! | lanes 0..W: step 0 | step 1 | ... | step n-1 | lanes W..2W: step 0 | step 1 | ...
//! ```

use crate::kernel::per_vector;
use crate::scalar::Element;
use crate::scaling::{LaneRow, LaneSet};
use crate::simd::{Simd, vectorized};
use crate::view::{CACHE_LINE, Columns, Op};
use alloc::vec::Vec;
use bytemuck::cast_slice_mut;
use core::ops::Range;

pub struct LaneCopy<T, S, const V: usize> {
    simd: S,
    n: usize,
    lanes: usize,
    /// Spare room for the caller, and then the strips from `start` on.
    memory: Vec<T>,
    start: usize,
}

impl<T: Element, S: Simd<T::Part>, const V: usize> LaneCopy<T, S, V> {
    /// `W`.
    pub const WIDTH: usize = V * per_vector::<T, S>();

    /// Room for that many `rows` and `lanes`, and for `spare` more entries, if the memory can be had. It holds no lanes yet.
    pub fn with_capacity(simd: S, rows: usize, lanes: usize, spare: usize) -> Option<Self> {
        let alignment = CACHE_LINE / size_of::<T>();
        let len = rows.checked_mul(lanes.next_multiple_of(Self::WIDTH))?.checked_add(spare + alignment)?;
        let mut memory: Vec<T> = Vec::new();
        memory.try_reserve_exact(len).ok()?;
        let start = spare + memory.as_ptr().wrapping_add(spare).addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        Some(Self { simd, n: rows, lanes: 0, memory, start })
    }

    /// Makes it that many `rows` and `lanes` of zeros, for which it has room.
    #[inline(always)]
    pub fn clear(&mut self, rows: usize, lanes: usize) {
        self.n = rows;
        self.lanes = lanes;
        // The spare room keeps whatever it holds.
        self.memory.truncate(self.start);
        self.memory.resize(self.start + rows * lanes.next_multiple_of(Self::WIDTH), T::zeroed());
    }

    /// In each strip.
    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.n
    }

    /// How many vectors the lanes fill.
    #[inline(always)]
    pub fn vectors(&self) -> usize {
        self.lanes.div_ceil(per_vector::<T, S>())
    }

    /// The spare room, and the rows of all the strips.
    #[inline(always)]
    pub fn parts(&mut self) -> (&mut [T], &mut [LaneRow<T, S, V>]) {
        let (spare, strips) = self.memory.split_at_mut(self.start);
        let strips = &mut strips[..self.lanes.next_multiple_of(Self::WIDTH) * self.n];
        (spare, cast_slice_mut::<T, S::Vector>(strips).as_chunks_mut::<V>().0)
    }

    /// Copies `columns` of `x` in. The lanes that are left over hold zeros, which never call for a rescaling.
    pub fn load(&mut self, a: &Op<T>, x: &mut Columns<T>, columns: Range<usize>) {
        if columns.len() != self.lanes {
            self.clear(self.n, columns.len());
        }
        self.transpose::<true>(a.is_forward(), x, columns, 0);
    }

    /// Copies them back, but for the lanes in `skipped`.
    pub fn store(&mut self, a: &Op<T>, x: &mut Columns<T>, columns: Range<usize>, skipped: LaneSet) {
        self.transpose::<false>(a.is_forward(), x, columns, skipped);
    }

    #[inline(always)]
    fn transpose<const LOAD: bool>(
        &mut self,
        is_forward: bool,
        x: &mut Columns<T>,
        columns: Range<usize>,
        skipped: LaneSet,
    ) {
        vectorized!(self.simd.short(), || {
            let strip_len = Self::WIDTH * self.n;
            let mut lane = 0;
            while lane < columns.len() {
                let strip = &mut self.memory[self.start + lane / Self::WIDTH * strip_len..][..strip_len];
                let j = columns.start + lane;
                let offset = lane % Self::WIDTH;
                if Self::WIDTH >= 4 && offset % 4 == 0 && lane + 4 <= columns.len() && skipped >> lane & 0b1111 == 0 {
                    Self::transpose_four_lanes::<LOAD>(strip, offset, x.adjacent(j), is_forward);
                    lane += 4;
                } else {
                    if skipped >> lane & 1 == 0 {
                        transpose_lane::<T, LOAD>(&mut strip[offset..], Self::WIDTH, x.column(j), is_forward);
                    }
                    lane += 1;
                }
            }
        });
    }

    /// Moves four columns to or from the lanes of `strip` at `offset`.
    #[inline(always)]
    fn transpose_four_lanes<const LOAD: bool>(
        strip: &mut [T],
        offset: usize,
        mut columns: [&mut [T]; 4],
        is_forward: bool,
    ) {
        let n = columns[0].len();
        assert!(offset + 4 <= Self::WIDTH && strip.len() == n * Self::WIDTH);
        let mut move_row = |row: &mut [T], i: usize| {
            for (entry, column) in row[offset..offset + 4].iter_mut().zip(&mut columns) {
                if LOAD { *entry = column[i] } else { column[i] = *entry }
            }
        };
        if is_forward {
            strip.chunks_exact_mut(Self::WIDTH).zip(0..n).for_each(|(row, i)| move_row(row, i));
        } else {
            strip.chunks_exact_mut(Self::WIDTH).rev().zip(0..n).for_each(|(row, i)| move_row(row, i));
        }
    }
}

/// Moves one column to or from the entries of `lane` that lie `width` apart.
#[inline(never)]
fn transpose_lane<T: Copy, const LOAD: bool>(lane: &mut [T], width: usize, column: &mut [T], is_forward: bool) {
    let move_entry = |(row, entry): (&mut [T], &mut T)| if LOAD { row[0] = *entry } else { *entry = row[0] };
    if is_forward {
        lane.chunks_mut(width).zip(column).for_each(move_entry);
    } else {
        lane.chunks_mut(width).zip(column.iter_mut().rev()).for_each(move_entry);
    }
}
