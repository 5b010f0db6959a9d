//! A rectangle of entries, read in place with any steps between them.

use super::{CACHE_LINE, Columns, Op, Strip, prefetch};
use crate::scalar::Element;
use core::marker::PhantomData;
use core::ops::Range;

/// `rows` by `depth` entries: an operand of a matrix product.
#[derive(Clone, Copy)]
pub struct Grid<'a, T> {
    corner: *const T,
    row_step: isize,
    depth_step: isize,
    rows: usize,
    depth: usize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Element> Grid<'a, T> {
    /// The coefficients of the unknowns `solved` in some later `equations`.
    #[inline(always)]
    pub fn of_coefficients(a: &Op<'a, T>, equations: Range<usize>, solved: Range<usize>) -> Self {
        assert!(a.stored.is_full() && solved.start < solved.end && solved.end <= equations.start);
        assert!(equations.start < equations.end && equations.end <= a.n());
        let (corner, [row_step, depth_step]) = (a.address(equations.start, solved.start), a.strides());
        Self { corner, row_step, depth_step, rows: equations.len(), depth: solved.len(), borrow: PhantomData }
    }

    /// A block of `x`, whose rows are counted in the steps of `a`, and whose columns in those of `b`.
    #[inline(always)]
    pub fn of_unknowns(x: &'a Columns<T>, a: &Op<T>, rows: Range<usize>, b: &Op<T>, columns: Range<usize>) -> Self {
        assert!(a.n() == x.n && rows.start < rows.end && rows.end <= x.n);
        assert!(b.n() == x.count && columns.start < columns.end && columns.end <= x.count);
        let corner = x.data.wrapping_add(a.unknown(rows.start) + b.unknown(columns.start) * x.stride);
        let (row_step, depth_step) = (a.direction(), b.direction() * x.stride as isize);
        Self { corner, row_step, depth_step, rows: rows.len(), depth: columns.len(), borrow: PhantomData }
    }

    #[inline(always)]
    pub fn transposed(self) -> Self {
        Self { row_step: self.depth_step, depth_step: self.row_step, rows: self.depth, depth: self.rows, ..self }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether each row lies together in memory.
    #[inline(always)]
    pub fn has_whole_rows(&self) -> bool {
        self.depth_step.abs() == 1
    }

    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(r < self.rows && k < self.depth);
        // SAFETY: both constructors checked that the whole rectangle is readable.
        unsafe { *self.address(r, k) }
    }

    /// Fills `entries` from column `k`, from row `first` on, with each through `map`.
    #[inline(always)]
    pub fn read_column(&self, first: usize, k: usize, entries: &mut [T], map: impl Fn(T) -> T) {
        assert!(first < self.rows && entries.len() <= self.rows - first && k < self.depth);
        let start = self.address(first, k);
        // SAFETY: those entries were just checked to be within the rectangle.
        unsafe {
            // With the step a constant, these are vector loads.
            match self.row_step {
                1 => read_spaced(start, 1, entries, map),
                -1 => read_spaced(start, -1, entries, map),
                step => read_spaced(start, step, entries, map),
            }
        }
    }

    /// Asks for column `k`, which need not exist, of a grid whose columns lie together.
    #[inline(always)]
    pub fn prefetch_column(&self, k: usize) {
        for r in (0..self.rows).step_by(CACHE_LINE / size_of::<T>()).chain([self.rows - 1]) {
            prefetch(self.address(r, k));
        }
    }

    #[inline(always)]
    fn address(&self, r: usize, k: usize) -> *const T {
        self.corner.wrapping_offset(r as isize * self.row_step + k as isize * self.depth_step)
    }

    /// `M` rows from `first` on.
    #[inline(always)]
    pub fn strip<const M: usize>(&self, first: usize) -> Strip<'a, T, M> {
        assert!(first < self.rows && M <= self.rows - first);
        // SAFETY: those rows were just checked to be within the rectangle.
        unsafe { Strip::from_raw(self.address(first, 0), [self.row_step, self.depth_step], self.depth) }
    }
}

/// # Safety
/// As many entries as `entries` has are readable, `step` apart.
#[inline(always)]
unsafe fn read_spaced<T: Copy>(start: *const T, step: isize, entries: &mut [T], map: impl Fn(T) -> T) {
    for (r, entry) in entries.iter_mut().enumerate() {
        // SAFETY: as the caller promises.
        *entry = map(unsafe { *start.offset(r as isize * step) });
    }
}
