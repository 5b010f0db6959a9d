//! Picks the loop that suits a matrix, compiled for its options.

use super::careful::Careful;
use super::{by_columns, by_dots, narrow, tiny};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::NarrowBand;

/// Solves for the unknowns after the first `done`, and fills their `norms` unless it is empty.
#[inline(always)]
pub fn sweep<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    match (careful.a.is_upper(), careful.transposed, !norms.is_empty()) {
        (false, false, false) => with_options::<T, S, false, false, false>(careful, done, x, norms),
        (false, false, true) => with_options::<T, S, false, false, true>(careful, done, x, norms),
        (false, true, false) => with_options::<T, S, false, true, false>(careful, done, x, norms),
        (false, true, true) => with_options::<T, S, false, true, true>(careful, done, x, norms),
        (true, false, false) => with_options::<T, S, true, false, false>(careful, done, x, norms),
        (true, false, true) => with_options::<T, S, true, false, true>(careful, done, x, norms),
        (true, true, false) => with_options::<T, S, true, true, false>(careful, done, x, norms),
        (true, true, true) => with_options::<T, S, true, true, true>(careful, done, x, norms),
    }
}

#[inline(always)]
fn with_options<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    if done == 0 && tiny::is_tiny(careful.a) {
        tiny::solve::<T, S, UPPER, TRANS>(careful, x, norms)
    } else if NarrowBand::new(careful.a).is_some() {
        narrow::solve::<T, S, UPPER, TRANS, NORMS>(careful, done, x, norms)
    } else if TRANS {
        by_dots::solve::<T, S, UPPER, NORMS>(careful, done, x, norms)
    } else {
        by_columns::solve::<T, S, UPPER, NORMS>(careful, done, x, norms)
    }
}
