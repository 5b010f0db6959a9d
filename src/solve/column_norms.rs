//! LAPACK's CNORM in a pass of their own, where no sweep provides them.

use crate::kernel::norm;
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::view::Op;
use core::ops::Range;

/// Sets the norms of the columns of `steps`, unless `norms` is empty.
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
