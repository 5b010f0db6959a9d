//! Plain blocked substitution on a copy of several right-hand sides.
//!
//! Nothing is checked here. An overflow leaves an Inf or NaN in its own column of the copy, and
//! the original is still there to be solved with care.

use crate::kernel::{per_vector, run_length, subtract_product};
use crate::scalar::{Element, divide};
use crate::simd::Simd;
use crate::view::{Strip, View};
use bytemuck::{cast_slice, cast_slice_mut};
use std::marker::PhantomData;
use std::ops::Range;

/// The most right-hand sides that are copied at once.
pub const PANEL_COLUMNS: usize = 128;

// The depth of a pass: how many unknowns it applies to the pending rows.
/// With a packed strip: their rows of the copy stay in the second-level cache.
const DEPTH_PACKED: usize = 144;
/// Across columns in place: each is on a page of its own, and the address cache holds that many.
const DEPTH_ACROSS: usize = 48;
/// Down columns in place: long runs suit the prefetcher.
const DEPTH_DOWN: usize = 1152;

/// The fewest products that are summed apart.
const LEAST_RUN: usize = 72;
const CACHE_LINE: usize = 64;

/// The copy: tiles of `V` vectors' worth of right-hand sides, each stored row after row in the
/// order of substitution. The product works on `M` rows at a time.
pub struct Workspace<'a, T, S, const M: usize, const V: usize> {
    a: &'a View<'a, T>,
    transposed: bool,
    /// A packed strip of the matrix, then the tiles.
    memory: Vec<T>,
    tiles_start: usize,
    simd: PhantomData<S>,
}

impl<'a, T: Element, S: Simd<T::Part>, const M: usize, const V: usize> Workspace<'a, T, S, M, V> {
    const TILE_COLUMNS: usize = V * per_vector::<T, S>();

    /// Room for `columns` right-hand sides, or `None` if the memory cannot be had.
    pub fn new(a: &'a View<'a, T>, transposed: bool, columns: usize) -> Option<Self> {
        let (strip, line) = (M * DEPTH_PACKED.min(a.n()), CACHE_LINE / size_of::<T>());
        let len = a.n().checked_mul(columns.next_multiple_of(Self::TILE_COLUMNS))?.checked_add(strip + line)?;
        let mut memory: Vec<T> = Vec::new();
        memory.try_reserve_exact(len).ok()?;
        memory.resize(len, T::zeroed());
        let tiles_start = strip + memory[strip..].as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<T>();
        Some(Self { a, transposed, memory, tiles_start, simd: PhantomData })
    }

    /// The `c`-th right-hand side of the copy, in the order of substitution.
    #[inline(always)]
    pub fn column(&mut self, c: usize) -> impl Iterator<Item = &mut T> {
        let tile_len = self.a.n() * Self::TILE_COLUMNS;
        let tile = &mut self.memory[self.tiles_start + c / Self::TILE_COLUMNS * tile_len..][..tile_len];
        tile.chunks_exact_mut(Self::TILE_COLUMNS).map(move |row| &mut row[c % Self::TILE_COLUMNS])
    }

    /// Solves the first `columns` right-hand sides in place.
    #[inline(always)]
    pub fn substitute(&mut self, simd: S, columns: usize) {
        let (a, transposed, n) = (self.a, self.transposed, self.a.n());
        let tile_len = n * Self::TILE_COLUMNS;
        let (buffer, tiles) = self.memory.split_at_mut(self.tiles_start);
        let tiles = &mut tiles[..columns.div_ceil(Self::TILE_COLUMNS) * tile_len];
        // Packing pays only for a strip that runs across columns, and that several tiles use.
        let in_place = transposed || tiles.len() <= 2 * tile_len;
        let depth = match (in_place, transposed) {
            (false, _) => DEPTH_PACKED,
            (true, false) => run_length(n, DEPTH_ACROSS).next_multiple_of(M),
            (true, true) => DEPTH_DOWN,
        };
        debug_assert!(depth.is_multiple_of(M));
        // The rows left over go first, where there is no product to form.
        let mut pass = 0..n % M;
        Self::solve_diagonal(a, transposed, pass.clone(), tiles);
        while pass.start < n {
            for first in (pass.start.max(n % M)..n).step_by(M) {
                let solved = pass.start..pass.end.min(first);
                if !solved.is_empty() {
                    let strip = Strip::<T, M>::new(a, transposed, first, solved.clone());
                    if in_place {
                        Self::apply(simd, strip, solved.start, first, tiles, tile_len);
                    } else {
                        Self::apply(simd, strip.packed(buffer), solved.start, first, tiles, tile_len);
                    }
                }
                if first < pass.end {
                    Self::solve_diagonal(a, transposed, first..first + M, tiles);
                }
            }
            pass = pass.end..n.min(pass.end + depth);
        }
    }

    /// Subtracts `strip` times the rows from `solved` on from the rows from `first` on.
    #[inline(always)]
    fn apply(simd: S, strip: Strip<T, M>, solved: usize, first: usize, tiles: &mut [T], tile_len: usize) {
        let (mut rest, run) = (tiles, run_length(tile_len / Self::TILE_COLUMNS, LEAST_RUN));
        while let Some((tile, others)) = rest.split_at_mut_checked(tile_len) {
            let (above, below) = tile.split_at_mut(first * Self::TILE_COLUMNS);
            let above = cast_slice::<T, S::Vector>(above).as_chunks::<V>().0;
            let below = cast_slice_mut::<T, S::Vector>(below).as_chunks_mut::<V>().0;
            for skipped in (0..strip.depth()).step_by(run) {
                subtract_product::<T, S, M, V>(simd, strip.window(skipped, run), &above[solved + skipped..], below);
            }
            rest = others;
        }
    }

    /// Substitution within the diagonal block of `steps`.
    #[inline(always)]
    fn solve_diagonal(a: &View<T>, transposed: bool, steps: Range<usize>, tiles: &mut [T]) {
        let width = Self::TILE_COLUMNS;
        let mut coefficients = [T::zeroed(); M];
        for step in steps.clone() {
            let i = a.unknown(transposed, step);
            for (earlier, coefficient) in (steps.start..step).zip(&mut coefficients) {
                *coefficient = a.entry(transposed, i, a.unknown(transposed, earlier));
            }
            let pivot = a.pivot(i);
            for tile in tiles.chunks_exact_mut(a.n() * width) {
                let (solved, row) =
                    tile[steps.start * width..(step + 1) * width].split_at_mut((step - steps.start) * width);
                let row = &mut row[..width];
                for (solved, &coefficient) in solved.chunks_exact(width).zip(&coefficients) {
                    for (entry, &solved) in row.iter_mut().zip(solved) {
                        *entry = entry.minus_product(coefficient, solved, S::FUSED);
                    }
                }
                if let Some(pivot) = pivot {
                    for entry in row {
                        *entry = divide(*entry, pivot, S::FUSED);
                    }
                }
            }
        }
    }
}
