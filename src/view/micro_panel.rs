//! What the product kernel takes of its left operand at a time, read in place or from a packed copy.

use super::Op;
use super::cache::{CACHE_LINE, prefetch};
use crate::scalar::Element;
use core::marker::PhantomData;
use core::ops::Range;

/// `MR` rows by `columns` columns with any steps between them.
#[derive(Clone, Copy)]
pub struct MicroPanel<'a, T, const MR: usize> {
    corner: *const T,
    row_step: isize,
    column_step: isize,
    columns: usize,
    /// From an entry to the one to prefetch with it, or 0.
    ahead: isize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Element, const MR: usize> MicroPanel<'a, T, MR> {
    /// The coefficients of the unknowns `solved` in the `MR` equations from `first` on.
    #[inline(always)]
    pub fn new(a: &Op<'a, T>, first: usize, solved: Range<usize>) -> Self {
        assert!(a.stored.is_full() && solved.start < solved.end && solved.end <= first);
        assert!(MR <= a.n() && first <= a.n() - MR);
        // SAFETY: the entries are within the matrix, and below its diagonal.
        unsafe { Self::from_raw(a.address(first, solved.start), a.strides(), solved.len()) }
    }

    /// # Safety
    /// Every entry that is asked for is readable during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_raw(corner: *const T, [row_step, column_step]: [isize; 2], columns: usize) -> Self {
        // Across columns there are more streams than the processor follows, so each is fetched two micro-panels ahead.
        let ahead = if column_step.abs() == 1 { 0 } else { 2 * MR as isize * row_step };
        Self { corner, row_step, column_step, columns, ahead, borrow: PhantomData }
    }

    /// A contiguous copy in `buffer`, with each entry through `map`. It stays in cache whatever the leading dimension is.
    #[inline(always)]
    pub fn packed<'b>(&self, buffer: &'b mut [T], map: impl Fn(T) -> T) -> MicroPanel<'b, T, MR> {
        let buffer = &mut buffer.as_chunks_mut::<MR>().0[..self.columns];
        for (k, column) in buffer.iter_mut().enumerate() {
            self.prefetch(k);
            for (r, entry) in column.iter_mut().enumerate() {
                *entry = map(self.entry(r, k));
            }
        }
        MicroPanel::of_columns(buffer)
    }

    #[inline(always)]
    pub fn of_columns(columns: &'a [[T; MR]]) -> Self {
        let corner = columns.as_ptr().cast();
        Self { corner, row_step: 1, column_step: MR as isize, columns: columns.len(), ahead: 0, borrow: PhantomData }
    }

    /// At most `count` columns, after the first `skipped`.
    #[inline(always)]
    pub fn part(mut self, skipped: usize, count: usize) -> Self {
        self.corner = self.corner.wrapping_offset(skipped as isize * self.column_step);
        self.columns = self.columns.saturating_sub(skipped).min(count);
        self
    }

    /// Asks for what a later micro-panel will need of column `k`.
    #[inline(always)]
    pub fn prefetch(&self, k: usize) {
        if self.ahead != 0 {
            for r in (0..MR).step_by(CACHE_LINE / size_of::<T>()) {
                prefetch(
                    self.corner
                        .wrapping_offset(self.ahead + r as isize * self.row_step + k as isize * self.column_step),
                );
            }
        }
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(r < MR && k < self.columns);
        // SAFETY: all `MR` by `columns` entries are readable.
        unsafe { *self.corner.wrapping_offset(r as isize * self.row_step + k as isize * self.column_step) }
    }
}

/// The coefficients of up to `MR` unknowns in their own equations, in the order of substitution. They are the last rows and
/// columns of an `MR` by `MR` block, so that a loop over the rows below a column always ends at a constant.
///
/// ```text
///          | .         |
/// first -> | . \       |
///          | . * \     |
///          | . * * \   |
/// ```
#[derive(Clone, Copy)]
pub struct DiagonalTriangle<'a, T, const MR: usize> {
    /// Where the block's first entry would be, which may be outside the matrix.
    corner: *const T,
    row_step: isize,
    column_step: isize,
    first: usize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Element, const MR: usize> DiagonalTriangle<'a, T, MR> {
    #[inline(always)]
    pub fn new(a: &Op<'a, T>, steps: Range<usize>) -> Self {
        assert!(a.stored.is_full() && (1..=MR).contains(&steps.len()) && steps.end <= a.n());
        let [row_step, column_step] = a.strides();
        let first = MR - steps.len();
        let corner = a.address(steps.start, steps.start).wrapping_offset(-(first as isize) * (row_step + column_step));
        Self { corner, row_step, column_step, first, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn first(&self) -> usize {
        self.first
    }

    /// An entry below the diagonal.
    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(self.first <= k && k < r && r < MR);
        // SAFETY: `new` checked that the triangle is within the matrix.
        unsafe { *self.corner.wrapping_offset(r as isize * self.row_step + k as isize * self.column_step) }
    }
}
