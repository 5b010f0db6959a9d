//! The left operand of a matrix product, read in place or from a packed copy.

use super::{CACHE_LINE, Op, View, prefetch};
use crate::scalar::Element;
use core::marker::PhantomData;
use core::ops::Range;

/// `M` rows by `depth` columns with any steps between them.
#[derive(Clone, Copy)]
pub struct Strip<'a, T, const M: usize> {
    corner: *const T,
    row_step: isize,
    depth_step: isize,
    depth: usize,
    /// From an entry to the one to prefetch with it, or 0.
    ahead: isize,
    borrow: PhantomData<&'a [T]>,
}

impl<T: Copy> View<'_, T> {
    /// Whether the whole triangle is stored with one stride, as [`Strip::new`] needs.
    pub fn is_full(&self) -> bool {
        self.curve == 0 && self.bandwidth + 1 >= self.n
    }
}

impl<'a, T: Element, const M: usize> Strip<'a, T, M> {
    /// The coefficients of the unknowns `solved` in the `M` equations from `first` on.
    #[inline(always)]
    pub fn new(a: &Op<'a, T>, first: usize, solved: Range<usize>) -> Self {
        assert!(solved.end <= first);
        Self::anywhere(a, first, solved)
    }

    /// It may cross the diagonal, beyond which no entry may be read.
    #[inline(always)]
    fn anywhere(a: &Op<'a, T>, first: usize, solved: Range<usize>) -> Self {
        assert!(a.stored.is_full() && solved.start < solved.end && first + M <= a.n());
        // SAFETY: the entries are within the matrix, and `DiagonalBlock` reads none beyond the diagonal.
        unsafe { Self::from_raw(a.address(first, solved.start), a.strides(), solved.len()) }
    }

    /// # Safety
    /// Every entry that is asked for is readable during `'a`.
    #[inline(always)]
    pub(super) unsafe fn from_raw(corner: *const T, [row_step, depth_step]: [isize; 2], depth: usize) -> Self {
        // Across columns there are more streams than the processor follows, so each is fetched two strips ahead.
        let ahead = if depth_step.abs() == 1 { 0 } else { 2 * M as isize * row_step };
        Self { corner, row_step, depth_step, depth, ahead, borrow: PhantomData }
    }

    /// A contiguous copy in `buffer`, with each entry through `map`. It stays in cache whatever the leading dimension is.
    #[inline(always)]
    pub fn packed<'b>(&self, buffer: &'b mut [T], map: impl Fn(T) -> T) -> Strip<'b, T, M> {
        let buffer = &mut buffer.as_chunks_mut::<M>().0[..self.depth];
        for (k, column) in buffer.iter_mut().enumerate() {
            self.prefetch(k);
            for (r, entry) in column.iter_mut().enumerate() {
                *entry = map(self.entry(r, k));
            }
        }
        let corner = buffer.as_ptr().cast();
        Strip { corner, row_step: 1, depth_step: M as isize, depth: self.depth, ahead: 0, borrow: PhantomData }
    }

    /// At most `count` columns, after the first `skipped`.
    #[inline(always)]
    pub fn window(mut self, skipped: usize, count: usize) -> Self {
        self.corner = self.corner.wrapping_offset(skipped as isize * self.depth_step);
        self.depth = self.depth.saturating_sub(skipped).min(count);
        self
    }

    /// Asks for what a later strip will need of column `k`.
    #[inline(always)]
    pub fn prefetch(&self, k: usize) {
        if self.ahead != 0 {
            for r in (0..M).step_by(CACHE_LINE / size_of::<T>()) {
                prefetch(
                    self.corner.wrapping_offset(self.ahead + r as isize * self.row_step + k as isize * self.depth_step),
                );
            }
        }
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(r < M && k < self.depth);
        // SAFETY: all `M` by `depth` entries are readable, but in a `DiagonalBlock`, which checks for itself.
        unsafe { *self.corner.wrapping_offset(r as isize * self.row_step + k as isize * self.depth_step) }
    }
}

/// The coefficients of `M` unknowns in their own equations, in the order of substitution.
#[derive(Clone, Copy)]
pub struct DiagonalBlock<'a, T, const M: usize>(Strip<'a, T, M>);

impl<'a, T: Element, const M: usize> DiagonalBlock<'a, T, M> {
    #[inline(always)]
    pub fn new(a: &Op<'a, T>, first: usize) -> Self {
        Self(Strip::anywhere(a, first, first..first + M))
    }

    /// An entry below the diagonal.
    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(k < r);
        self.0.entry(r, k)
    }
}
