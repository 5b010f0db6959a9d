//! LAPACK's CNORM: the 1-norm of each column's off-diagonal part.

use super::zeros::Skippable;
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
    Known(Skippable<'n, R>),
}

impl<'n, R> Norms<'n, R> {
    pub const NONE: Self = Self::Known(Skippable::NOTHING);

    /// The norms to set, which are none if that is empty, and the columns that need not be read.
    #[inline(always)]
    pub fn split(self) -> (&'n mut [R], Skippable<'n, R>) {
        match self {
            Self::Wanted(norms) => (norms, Skippable::NOTHING),
            Self::Known(skippable) => (&mut [], skippable),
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
