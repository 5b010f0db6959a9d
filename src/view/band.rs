//! A band so narrow that it is best read an equation at a time.

use super::View;
use crate::tuning::LEAST_BANDWIDTH_FOR_PANELS;
use core::marker::PhantomData;

/// A band with fewer off-diagonals than panels need, in a form that shows the optimiser so.
#[derive(Clone, Copy)]
pub struct NarrowBand<'a, T>(View<'a, T>);

/// The off-diagonal entries of a row or a column, by their distance from the diagonal.
#[derive(Clone, Copy)]
pub struct BandLine<'a, T> {
    diagonal: *const T,
    step: isize,
    len: usize,
    borrow: PhantomData<&'a [T]>,
}

impl<'a, T: Copy> NarrowBand<'a, T> {
    #[inline(always)]
    pub fn new(a: &View<'a, T>) -> Option<Self> {
        (a.curve == 0 && a.bandwidth < LEAST_BANDWIDTH_FOR_PANELS.min(a.n)).then_some(Self(View {
            curve: 0,
            bandwidth: a.bandwidth % LEAST_BANDWIDTH_FOR_PANELS,
            ..*a
        }))
    }

    #[inline(always)]
    pub fn pivot(&self, j: usize) -> Option<T> {
        self.0.pivot(j)
    }

    /// Column `j` if `COLUMN`, and otherwise row `j`.
    #[inline(always)]
    pub fn line<const UPPER: bool, const COLUMN: bool>(&self, j: usize) -> BandLine<'a, T> {
        let a = &self.0;
        assert!(a.upper == UPPER && j < a.n);
        let forward = if COLUMN { 1 } else { a.stride as isize };
        let (step, to_edge) = if UPPER == COLUMN { (-forward, j) } else { (forward, a.n - 1 - j) };
        BandLine { diagonal: a.origin(j).wrapping_add(j), step, len: to_edge.min(a.bandwidth), borrow: PhantomData }
    }
}

impl<T: Copy> BandLine<'_, T> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The entry with `between` others between it and the diagonal.
    #[inline(always)]
    pub fn entry(&self, between: usize) -> T {
        assert!(between < self.len);
        // SAFETY: the length keeps within both the band and the matrix.
        unsafe { *self.diagonal.wrapping_offset((between as isize + 1) * self.step) }
    }
}
