//! A Schur form: upper triangular, and for a real type with 2 by 2 blocks on the diagonal too.

use super::{OffDiagonal, Op, Storage, View, indices_at};
use crate::scalar::Element;
use crate::{Diag, Trans, Uplo};
use core::marker::PhantomData;
use core::ops::Range;

#[derive(Clone, Copy, Debug)]
pub struct SchurView<'a, T> {
    data: *const T,
    n: usize,
    lda: usize,
    borrow: PhantomData<&'a [T]>,
}

// SAFETY: it only reads, like the shared slice that it stands for.
unsafe impl<T: Sync> Send for SchurView<'_, T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync> Sync for SchurView<'_, T> {}

impl<'a, T: Copy> SchurView<'a, T> {
    /// `lda` is at least `n`. Fails with the length that `data` would need.
    pub fn new(data: &'a [T], n: usize, lda: usize) -> Result<Self, usize> {
        assert!(lda >= n);
        View::new(data, Storage::Full { lda }, Uplo::Upper, Diag::NonUnit, n)?;
        // SAFETY: the triangle is within the slice, and the subdiagonal lies between its entries.
        Ok(unsafe { Self::from_raw(data.as_ptr(), n, lda) })
    }

    /// # Safety
    /// As for [`View::from_raw`], and for a real type the subdiagonal too.
    #[inline(always)]
    pub unsafe fn from_raw(data: *const T, n: usize, lda: usize) -> Self {
        Self { data, n, lda, borrow: PhantomData }
    }

    #[inline(always)]
    pub fn n(&self) -> usize {
        self.n
    }
}

impl<'a, T: Element> SchurView<'a, T> {
    /// The principal submatrix of those `rows`.
    #[inline(always)]
    pub fn principal(&self, rows: Range<usize>) -> Self {
        assert!(rows.start <= rows.end && rows.end <= self.n);
        Self { data: self.data.wrapping_add(rows.start * (self.lda + 1)), n: rows.len(), ..*self }
    }

    /// The upper triangle.
    #[inline(always)]
    pub fn op(&self, trans: Trans) -> Op<'a, T> {
        let storage = Storage::Full { lda: self.lda };
        // SAFETY: it is part of the form.
        Op { stored: unsafe { View::from_raw(self.data, storage, Uplo::Upper, Diag::NonUnit, self.n) }, trans }
    }

    /// Entry `(i, j)`, which is above the diagonal.
    #[inline(always)]
    pub fn above(&self, i: usize, j: usize) -> T {
        assert!(i < j && j < self.n);
        // SAFETY: it is in the triangle.
        unsafe { *self.data.add(i + j * self.lda) }
    }

    /// Some `rows` above at most `P` `columns`. If there are fewer, the last is repeated.
    #[inline(always)]
    pub fn panel<const P: usize>(&self, rows: Range<usize>, columns: Range<usize>) -> OffDiagonal<'a, T, P, true> {
        assert!(
            rows.start <= rows.end && rows.end <= columns.start && columns.start < columns.end && columns.end <= self.n
        );
        let edge = |c: usize| self.data.wrapping_add(rows.end + (columns.start + c).min(columns.end - 1) * self.lda);
        OffDiagonal {
            edges: core::array::from_fn(edge),
            longest: rows.len(),
            reach: usize::MAX / 2,
            is_rectangle: true,
            borrow: PhantomData,
        }
    }

    /// Whether rows `j` and `j + 1` make a 2 by 2 block: they do wherever a real subdiagonal entry is not zero.
    #[inline(always)]
    pub fn is_block_at(&self, j: usize) -> bool {
        !T::COMPLEX && j + 1 < self.n && !self.column(j)[j + 1].is_zero()
    }

    /// The same for `step` and the next, in a substitution that `is_forward` or not.
    #[inline(always)]
    pub fn joins_next(&self, step: usize, is_forward: bool) -> bool {
        step + 1 < self.n && self.is_block_at(indices_at(step..step + 2, self.n, is_forward).start)
    }

    /// Column `j`, as far down as it is read.
    #[inline(always)]
    pub fn column(&self, j: usize) -> &'a [T] {
        assert!(j < self.n);
        let len = if T::COMPLEX { j + 1 } else { self.n.min(j + 2) };
        // SAFETY: these are the triangle's entries, and for a real type the one below them.
        unsafe { core::slice::from_raw_parts(self.data.add(j * self.lda), len) }
    }
}
