//! LAPACK's CNORM: the 1-norm of each column's off-diagonal part.

use crate::kernel::norm;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::view::Op;
use core::ops::Range;

/// What the caller of a solve wants of the norms, or knows of the columns.
pub enum Norms<'n, R> {
    /// NORMIN = 'N'.
    Wanted(&'n mut [R]),
    /// No norms are wanted.
    Known(FiniteColumns<'n, R>),
}

impl<'n, R> Norms<'n, R> {
    pub const NONE: Self = Self::Known(FiniteColumns::Unknown);

    /// The norms to set, which are none if that is empty, and the columns that need not be read.
    #[inline(always)]
    pub fn split(self) -> (&'n mut [R], FiniteColumns<'n, R>) {
        match self {
            Self::Wanted(norms) => (norms, FiniteColumns::Unknown),
            Self::Known(columns) => (&mut [], columns),
        }
    }
}

/// The columns that are known to hold no Inf or NaN off the diagonal. Only they may be skipped where they would meet zeros.
#[derive(Clone, Copy)]
pub enum FiniteColumns<'n, R> {
    Unknown,
    /// NORMIN = 'Y': those whose norm is finite. It is empty for a null CNORM.
    ByNorms(&'n [R]),
    /// All of them. The pivots are finite too, and none is zero.
    AllWithPivots,
}

impl<R: Element> FiniteColumns<'_, R> {
    #[inline(always)]
    pub fn include(self, columns: Range<usize>) -> bool {
        match self {
            Self::Unknown => false,
            Self::ByNorms(norms) => {
                norms.get(columns).is_some_and(|norms| norms.iter().fold(true, |all, norm| all & norm.is_finite()))
            }
            Self::AllWithPivots => true,
        }
    }
}

/// Sets the norms of the columns of `steps` in a pass of their own, unless `norms` is empty.
#[inline(never)]
pub fn column_norms<T: Element, S: Simd<T::Part>>(simd: S, a: &Op<T>, steps: Range<usize>, norms: &mut [T::Part]) {
    if norms.is_empty() {
        return;
    }
    vectorized!(simd, || {
        for j in a.unknowns(steps) {
            norms[j] = norm(simd, a.stored.segment(j, a.stored.rows(j)));
        }
    });
}
