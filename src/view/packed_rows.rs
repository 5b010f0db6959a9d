//! Some rows of a matrix, copied so that the product kernel can load them as vectors.
//!
//! They lie in micro-panels of `H` rows, each stored column after column. With room for `capacity` columns, entry
//! `(i, k)` is at `(i / H) H capacity + k H + i % H`:
//!
//! ```text
//! | rows 0..H: column 0 | column 1 | ... | rows H..2H: column 0 | column 1 | ...
//! ```

use super::StridedMatrix;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::tuning;
use bytemuck::cast_slice_mut;
use core::marker::PhantomData;
use core::ops::Range;

/// A micro-panel is `V` vectors high.
pub struct PackedRows<'w, T, S, const V: usize> {
    entries: &'w mut [T],
    capacity: usize,
    simd: PhantomData<S>,
}

impl<'w, T: Element, S: Simd<T::Part>, const V: usize> PackedRows<'w, T, S, V> {
    /// `H`.
    pub const HEIGHT: usize = V * S::LANES / T::PARTS;

    #[inline(always)]
    pub fn new(memory: &'w mut [T::Part], capacity: usize) -> Self {
        Self { entries: cast_slice_mut(memory), capacity, simd: PhantomData }
    }

    #[inline(always)]
    pub fn entries(&mut self) -> &mut [T] {
        self.entries
    }

    /// Some columns of the micro-panel that starts at row `first`.
    #[inline(always)]
    pub fn part(&mut self, first: usize, columns: Range<usize>) -> &mut [T] {
        &mut self.entries[first * self.capacity..][columns.start * Self::HEIGHT..columns.end * Self::HEIGHT]
    }

    /// The same as vectors.
    #[inline(always)]
    pub fn vectors(&mut self, first: usize, columns: Range<usize>) -> &mut [[S::Vector; V]] {
        cast_slice_mut::<T, S::Vector>(self.part(first, columns)).as_chunks_mut().0
    }

    /// Copies `source` to the columns from `at` on, with each entry through `map`. The last micro-panel is padded with
    /// zeros.
    #[inline(always)]
    pub fn pack(&mut self, source: StridedMatrix<T>, at: usize, map: impl Fn(T) -> T) {
        let columns = at..at + source.columns();
        let whole = source.rows() / Self::HEIGHT * Self::HEIGHT;
        // The source is read along its lines of memory.
        if source.has_contiguous_rows() {
            for first in (0..whole).step_by(Self::HEIGHT) {
                for (k, column) in self.part(first, columns.clone()).chunks_exact_mut(Self::HEIGHT).enumerate() {
                    source.read_column(first, k, column, &map);
                }
            }
        } else {
            for k in 0..source.columns() {
                source.prefetch_column(k + tuning::COLUMNS_PREFETCHED);
                for first in (0..whole).step_by(Self::HEIGHT) {
                    source.read_column(first, k, &mut self.part(first, at + k..at + k + 1)[..Self::HEIGHT], &map);
                }
            }
        }
        if whole < source.rows() {
            let last = self.part(whole, columns);
            last.fill(T::zeroed());
            for (k, column) in last.chunks_exact_mut(Self::HEIGHT).enumerate() {
                for (i, entry) in (whole..source.rows()).zip(column) {
                    *entry = map(source.entry(i, k));
                }
            }
        }
    }
}
