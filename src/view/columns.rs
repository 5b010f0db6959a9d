//! A block of right-hand sides.

use core::marker::PhantomData;

/// `count` vectors of `n` entries, with entry `i` of the `j`-th at `i + j stride`. The padding between them is never borrowed.
pub struct Columns<'a, T> {
    pub(super) data: *mut T,
    pub(super) n: usize,
    pub(super) count: usize,
    pub(super) stride: usize,
    borrow: PhantomData<&'a mut [T]>,
}

impl<'a, T> Columns<'a, T> {
    /// Fails with the length that `data` would need.
    pub fn new(data: &'a mut [T], n: usize, count: usize, stride: usize) -> Result<Self, usize> {
        let extent = if n == 0 || count == 0 { 0 } else { (count - 1).saturating_mul(stride).saturating_add(n) };
        if extent > data.len() {
            return Err(extent);
        }
        // SAFETY: every column lies within the extent, and `data` is borrowed exclusively.
        Ok(unsafe { Self::from_raw(data.as_mut_ptr(), n, count, stride) })
    }

    /// # Safety
    /// The entries of the columns are initialised, writable and used by nothing else during `'a`.
    pub unsafe fn from_raw(data: *mut T, n: usize, count: usize, stride: usize) -> Self {
        Self { data, n, count, stride, borrow: PhantomData }
    }

    /// # Safety
    /// The same, but the entries need not be initialised. They then have arbitrary values.
    #[cfg(feature = "capi")]
    #[inline(always)]
    pub unsafe fn from_output(data: *mut T, n: usize, count: usize, stride: usize) -> Self
    where
        T: bytemuck::Pod,
    {
        // SAFETY: as the caller promises.
        unsafe {
            (0..count).for_each(|j| super::assume_initialised(data.wrapping_add(j * stride), n));
            Self::from_raw(data, n, count, stride)
        }
    }

    pub fn none() -> Self {
        Self { data: core::ptr::null_mut(), n: 0, count: 0, stride: 0, borrow: PhantomData }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn column(&mut self, j: usize) -> &mut [T] {
        assert!(j < self.count);
        if self.n == 0 {
            return &mut [];
        }
        // SAFETY: the column exists, and borrowing `self` keeps the slice exclusive.
        unsafe { core::slice::from_raw_parts_mut(self.data.add(j * self.stride), self.n) }
    }

    /// The entries of row `i`.
    #[inline(always)]
    pub fn row(&mut self, i: usize) -> Spaced<'_, T> {
        assert!(i < self.n && (self.count <= 1 || self.stride >= self.n));
        Spaced { next: self.data.wrapping_add(i), step: self.stride, left: self.count, borrow: PhantomData }
    }

    /// The entries of column `j`, in the form of a [`Self::row`].
    #[inline(always)]
    pub fn column_entries(&mut self, j: usize) -> Spaced<'_, T> {
        let column = self.column(j);
        Spaced { next: column.as_mut_ptr(), step: 1, left: column.len(), borrow: PhantomData }
    }

    /// Two different columns.
    #[inline(always)]
    pub fn two(&mut self, first: usize, second: usize) -> [&mut [T]; 2] {
        assert!(first != second && first.max(second) < self.count && self.n > 0 && self.stride >= self.n);
        // SAFETY: the columns exist and do not overlap, and borrowing `self` keeps them exclusive.
        [first, second].map(|j| unsafe { core::slice::from_raw_parts_mut(self.data.add(j * self.stride), self.n) })
    }

    /// Whether `visit` holds for each entry `(i, j)` of a square block with `i <= j`, and the entry `(j, i)`. It stops at the
    /// first that fails. With `is_reversed` the columns are counted from the last. On the diagonal the second is a copy.
    #[inline(always)]
    pub fn all_mirrored_pairs(&mut self, is_reversed: bool, mut visit: impl FnMut(&mut T, &mut T) -> bool) -> bool
    where
        T: Copy,
    {
        assert!(self.n == self.count && (self.n <= 1 || self.stride >= self.n));
        let first = self.data.wrapping_add(if is_reversed { self.n.saturating_sub(1) * self.stride } else { 0 });
        let across = if is_reversed { -(self.stride as isize) } else { self.stride as isize };
        let address = |i: usize, j: usize| first.wrapping_offset(j as isize * across).wrapping_add(i);
        // SAFETY: the entries exist, those of a pair are different ones, and borrowing `self` keeps them exclusive.
        (0..self.n).all(|j| unsafe {
            let mut copy = *address(j, j);
            (0..j).all(|i| visit(&mut *address(i, j), &mut *address(j, i))) && visit(&mut *address(j, j), &mut copy)
        })
    }

    /// `C` columns from the `j`-th on.
    #[inline(always)]
    pub fn adjacent<const C: usize>(&mut self, j: usize) -> [&mut [T]; C] {
        assert!(j < self.count && C <= self.count - j && self.n > 0 && (C == 1 || self.stride >= self.n));
        // SAFETY: the columns exist and do not overlap, and borrowing `self` keeps them exclusive.
        core::array::from_fn(|c| unsafe {
            core::slice::from_raw_parts_mut(self.data.add((j + c) * self.stride), self.n)
        })
    }
}

/// Entries that lie `step` apart.
pub struct Spaced<'a, T> {
    next: *mut T,
    step: usize,
    left: usize,
    borrow: PhantomData<&'a mut T>,
}

impl<'a, T> Iterator for Spaced<'a, T> {
    type Item = &'a mut T;

    #[inline(always)]
    fn next(&mut self) -> Option<&'a mut T> {
        self.left = self.left.checked_sub(1)?;
        let entry = self.next;
        self.next = entry.wrapping_add(self.step);
        // SAFETY: it is an entry of the borrowed columns, and no other step leads to it.
        Some(unsafe { &mut *entry })
    }
}
