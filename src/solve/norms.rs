//! Column norms in a pass of their own, where no sweep provides them.

use crate::kernel::norm;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::View;
use core::ops::Range;

/// Sets the norms of `columns`, unless `norms` is empty.
#[inline(never)]
pub fn column_norms<T: Element, S: Simd<T::Part>>(simd: S, a: &View<T>, columns: Range<usize>, norms: &mut [T::Part]) {
    if norms.is_empty() {
        return;
    }
    simd.run(
        #[inline(always)]
        || {
            for j in columns {
                norms[j] = norm(simd, a.segment(j, a.rows(j)));
            }
        },
    );
}
