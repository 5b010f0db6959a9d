//! A rectangle of entries, read in place with any steps between them.

use super::cache::{CACHE_LINE, prefetch};
use super::{Columns, MicroPanel, Op};
use crate::scalar::Element;
use core::marker::PhantomData;
use core::ops::Range;

/// `rows` by `columns` entries: an operand of a matrix product. Entry `(r, k)` is at
/// `corner + r row_step + k column_step`, and either step may be negative.
#[derive(Clone, Copy)]
pub struct StridedMatrix<'a, T> {
    corner: *const T,
    row_step: isize,
    column_step: isize,
    rows: usize,
    columns: usize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Element> StridedMatrix<'a, T> {
    /// The coefficients of the unknowns `solved` in some later `equations`.
    #[inline(always)]
    pub fn of_coefficients(a: &Op<'a, T>, equations: Range<usize>, solved: Range<usize>) -> Self {
        assert!(a.stored.is_full() && solved.start < solved.end && solved.end <= equations.start);
        assert!(equations.start < equations.end && equations.end <= a.n());
        let corner = a.address(equations.start, solved.start);
        let [row_step, column_step] = a.strides();
        Self { corner, row_step, column_step, rows: equations.len(), columns: solved.len(), borrow: PhantomData }
    }

    /// A block of `x`, whose rows are counted in the steps of `a`, and whose columns in those of `b`.
    #[inline(always)]
    pub fn of_unknowns(x: &'a Columns<T>, a: &Op<T>, rows: Range<usize>, b: &Op<T>, columns: Range<usize>) -> Self {
        assert!(a.n() == x.n && rows.start < rows.end && rows.end <= x.n);
        assert!(b.n() == x.count && columns.start < columns.end && columns.end <= x.count);
        let corner = x.data.wrapping_add(a.unknown(rows.start) + b.unknown(columns.start) * x.stride);
        let row_step = a.index_step();
        let column_step = b.index_step() * x.stride as isize;
        Self { corner, row_step, column_step, rows: rows.len(), columns: columns.len(), borrow: PhantomData }
    }

    #[inline(always)]
    pub fn transposed(self) -> Self {
        Self { row_step: self.column_step, column_step: self.row_step, rows: self.columns, columns: self.rows, ..self }
    }

    #[inline(always)]
    pub fn rows(&self) -> usize {
        self.rows
    }

    #[inline(always)]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// Whether each row lies together in memory.
    #[inline(always)]
    pub fn has_contiguous_rows(&self) -> bool {
        self.column_step.abs() == 1
    }

    #[inline(always)]
    pub fn entry(&self, r: usize, k: usize) -> T {
        assert!(r < self.rows && k < self.columns);
        // SAFETY: both constructors checked that the whole rectangle is readable.
        unsafe { *self.address(r, k) }
    }

    /// Fills `entries` from column `k`, from row `first` on, with each through `map`.
    #[inline(always)]
    pub fn read_column(&self, first: usize, k: usize, entries: &mut [T], map: impl Fn(T) -> T) {
        assert!(first < self.rows && entries.len() <= self.rows - first && k < self.columns);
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

    /// Asks for column `k`, which need not exist, of a matrix whose columns lie together.
    #[inline(always)]
    pub fn prefetch_column(&self, k: usize) {
        for r in (0..self.rows).step_by(CACHE_LINE / size_of::<T>()).chain([self.rows - 1]) {
            prefetch(self.address(r, k));
        }
    }

    /// Asks for row `r`, if it exists and its entries lie together.
    #[inline(always)]
    pub fn prefetch_row(&self, r: usize) {
        if r < self.rows && self.column_step.abs() == 1 {
            (0..self.columns).step_by(CACHE_LINE / size_of::<T>()).for_each(|k| prefetch(self.address(r, k)));
        }
    }

    #[inline(always)]
    fn address(&self, r: usize, k: usize) -> *const T {
        self.corner.wrapping_offset(r as isize * self.row_step + k as isize * self.column_step)
    }

    /// A packed copy of `MR` rows from `first` on, with zeros for those that the matrix lacks.
    #[inline(always)]
    pub fn padded_micro_panel<'b, const MR: usize>(&self, first: usize, buffer: &'b mut [T]) -> MicroPanel<'b, T, MR> {
        if first + MR <= self.rows {
            return self.micro_panel::<MR>(first).packed(buffer, |entry| entry);
        }
        let packed = &mut buffer.as_chunks_mut::<MR>().0[..self.columns];
        for (k, column) in packed.iter_mut().enumerate() {
            for (r, entry) in column.iter_mut().enumerate() {
                *entry = if first + r < self.rows { self.entry(first + r, k) } else { T::zeroed() };
            }
        }
        MicroPanel::of_columns(packed)
    }

    /// `MR` rows from `first` on.
    #[inline(always)]
    pub fn micro_panel<const MR: usize>(&self, first: usize) -> MicroPanel<'a, T, MR> {
        assert!(first < self.rows && MR <= self.rows - first);
        // SAFETY: those rows were just checked to be within the rectangle.
        unsafe { MicroPanel::from_raw(self.address(first, 0), [self.row_step, self.column_step], self.columns) }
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
