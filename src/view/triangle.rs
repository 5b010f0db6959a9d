//! Full, packed and band storage behind one view.

use crate::{Diag, Uplo};
use core::marker::PhantomData;
use core::ops::Range;

#[derive(Clone, Copy, Debug)]
pub enum Storage {
    Full { lda: usize },
    Packed,
    Band { kd: usize, ldab: usize },
}

impl Storage {
    /// A band's `kd`.
    #[cfg(feature = "capi")]
    pub fn off_diagonals(self) -> Option<usize> {
        if let Self::Band { kd, .. } = self { Some(kd) } else { None }
    }

    /// The entries from the array's start to its last diagonal entry, which is the last one
    /// referenced in every layout; `None` if their number overflows.
    fn extent(self, uplo: Uplo, n: usize) -> Option<usize> {
        let Some(last) = n.checked_sub(1) else { return Some(0) };
        match self {
            Self::Full { lda } => last.checked_mul(lda)?.checked_add(n),
            Self::Packed => Some(n.checked_mul(n.checked_add(1)?)? / 2),
            Self::Band { kd, ldab } => {
                last.checked_mul(ldab)?.checked_add(if uplo == Uplo::Upper { kd } else { 0 })?.checked_add(1)
            }
        }
    }
}

/// A triangular matrix whose entry `(i, j)` is at `base + i + j stride + curve j (j + 1) / 2`.
///
/// ```text
///                 full       packed upper   packed lower   band upper, kd = 1   band lower, kd = 1
/// indices of      0 3 6      0 1 3          0              1 2                  0
/// the entries     1 4 7        2 4          1 3              3 4                1 2
/// for n = 3       2 5 8          5          2 4 5              5                  3 4
///
/// base            0          0              0              kd                   0
/// stride          lda        0              n              ldab - 1             ldab - 1
/// curve           0          1              -1             0                    0
/// ```
#[derive(Clone, Copy, Debug)]
pub struct View<'a, T> {
    pub(super) base: *const T,
    pub(super) stride: usize,
    pub(super) curve: isize,
    pub(super) n: usize,
    pub(super) bandwidth: usize,
    pub(super) upper: bool,
    pub(super) unit: bool,
    pub(super) borrow: PhantomData<&'a [T]>,
}

// SAFETY: a view only reads, like the shared slice that it stands for.
unsafe impl<T: Sync> Send for View<'_, T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync> Sync for View<'_, T> {}

impl<'a, T: Copy> View<'a, T> {
    /// A band's `ldab` exceeds its `kd`. Fails with the length that `data` would need.
    pub fn new(data: &'a [T], storage: Storage, uplo: Uplo, diag: Diag, n: usize) -> Result<Self, usize> {
        // Otherwise the last diagonal entry would not be the last one referenced.
        assert!(!matches!(storage, Storage::Band { kd, ldab } if ldab <= kd));
        match storage.extent(uplo, n) {
            Some(extent) if extent <= data.len() => {
                // SAFETY: every referenced entry lies within the extent, and `data` is borrowed.
                Ok(unsafe { Self::from_raw(data.as_ptr(), storage, uplo, diag, n) })
            }
            extent => Err(extent.unwrap_or(usize::MAX)),
        }
    }

    /// # Safety
    /// Every entry that LAPACK references for this shape is readable, and unchanged during `'a`.
    #[inline(always)]
    pub unsafe fn from_raw(data: *const T, storage: Storage, uplo: Uplo, diag: Diag, n: usize) -> Self {
        let upper = uplo == Uplo::Upper;
        let unit = diag == Diag::Unit;
        let plain = Self { base: data, stride: 0, curve: 0, n, bandwidth: n, upper, unit, borrow: PhantomData };
        match storage {
            Storage::Full { lda } => Self { stride: lda, ..plain },
            Storage::Packed if upper => Self { curve: 1, ..plain },
            Storage::Packed => Self { stride: n, curve: -1, ..plain },
            Storage::Band { kd, ldab } => Self {
                base: data.wrapping_add(if upper { kd } else { 0 }),
                stride: ldab.saturating_sub(1),
                bandwidth: kd.min(n),
                ..plain
            },
        }
    }

    /// The unit lower band that shares this upper band's diagonal and array, as a band LU's multipliers do.
    ///
    /// # Safety
    /// As for [`Self::from_raw`], for those `off_diagonals`.
    #[cfg(feature = "capi")]
    pub unsafe fn band_below(&self, off_diagonals: usize) -> Self {
        Self { bandwidth: off_diagonals.min(self.n), upper: false, unit: true, ..*self }
    }

    #[inline(always)]
    pub fn n(&self) -> usize {
        self.n
    }

    /// No column has more off-diagonal entries than this.
    #[inline(always)]
    pub fn bandwidth(&self) -> usize {
        self.bandwidth
    }

    #[inline(always)]
    pub fn is_upper(&self) -> bool {
        self.upper
    }

    /// Whether the whole triangle is stored with one stride, as a micro-panel needs.
    pub fn is_full(&self) -> bool {
        self.curve == 0 && self.bandwidth + 1 >= self.n
    }

    /// Where row 0 of column `j` would be, which need not be a referenced entry.
    #[inline(always)]
    pub(super) fn origin(&self, j: usize) -> *const T {
        // A long band may wrap the triangular number, but its curve is zero.
        let triangular = (j.wrapping_mul(j + 1) / 2) as isize;
        self.base.wrapping_add(j * self.stride).wrapping_offset(self.curve * triangular)
    }

    /// The diagonal entry of column `j`, or `None` for a unit diagonal.
    #[inline(always)]
    pub fn pivot(&self, j: usize) -> Option<T> {
        assert!(j < self.n);
        // SAFETY: a diagonal that is not unit is referenced.
        (!self.unit).then(|| unsafe { *self.origin(j).wrapping_add(j) })
    }

    /// The diagonal entries of those `columns`, or `None` for a unit diagonal.
    #[inline(always)]
    pub fn pivots(&self, columns: Range<usize>) -> Option<impl Iterator<Item = T>> {
        assert!(columns.end <= self.n);
        let curve = self.curve;
        let mut next = self.origin(columns.start).wrapping_add(columns.start);
        let mut distance = (self.stride + 1).wrapping_add_signed(curve * columns.start as isize);
        let pivots = columns.map(move |_| {
            // SAFETY: it is on the diagonal, which is referenced since it is not unit.
            let pivot = unsafe { *next };
            distance = distance.wrapping_add_signed(curve);
            next = next.wrapping_add(distance);
            pivot
        });
        (!self.unit).then_some(pivots)
    }

    /// The rows of the off-diagonal entries of column `j`.
    #[inline(always)]
    pub fn rows(&self, j: usize) -> Range<usize> {
        if self.upper { j.saturating_sub(self.bandwidth)..j } else { j + 1..self.n.min(j + 1 + self.bandwidth) }
    }

    /// The off-diagonal entries of column `j` in `rows`, which is empty or within `self.rows(j)`.
    #[inline(always)]
    pub fn segment(&self, j: usize, rows: Range<usize>) -> &'a [T] {
        if rows.is_empty() {
            return &[];
        }
        let stored = self.rows(j);
        assert!(j < self.n && stored.start <= rows.start && rows.end <= stored.end);
        // SAFETY: the rows were just checked to be referenced.
        unsafe { core::slice::from_raw_parts(self.origin(j).wrapping_add(rows.start), rows.len()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "ldab <= kd")]
    fn a_band_whose_columns_overlap_is_refused() {
        _ = View::new(&[1.0], Storage::Band { kd: 0, ldab: 0 }, Uplo::Lower, Diag::NonUnit, 5);
    }
}
