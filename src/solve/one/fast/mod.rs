//! The four fast loops, and the choice of the one that suits a matrix.
//!
//! Each is compiled for its options: `UPPER` for the stored triangle, `TRANS` for any transpose, and `NORMS` for
//! whether the columns' norms are wanted.

mod by_columns;
mod by_dots;
mod by_equations;
mod one_block;

pub use one_block::is_one_block;

use super::progress::Progress;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::solve::zero_pivot::ZeroPivot;
use crate::view::NarrowBand;

/// Solves for the unknowns after the first `done`, and fills their `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    progress: &mut Progress<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    match (progress.a.stored.is_upper(), progress.a.is_transposed(), !norms.is_empty()) {
        (false, false, false) => with_options::<T, S, false, false, false>(progress, done, x, norms),
        (false, false, true) => with_options::<T, S, false, false, true>(progress, done, x, norms),
        (false, true, false) => with_options::<T, S, false, true, false>(progress, done, x, norms),
        (false, true, true) => with_options::<T, S, false, true, true>(progress, done, x, norms),
        (true, false, false) => with_options::<T, S, true, false, false>(progress, done, x, norms),
        (true, false, true) => with_options::<T, S, true, false, true>(progress, done, x, norms),
        (true, true, false) => with_options::<T, S, true, true, false>(progress, done, x, norms),
        (true, true, true) => with_options::<T, S, true, true, true>(progress, done, x, norms),
    }
}

#[inline(always)]
fn with_options<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    if done == 0 && is_one_block(progress.a) {
        one_block::solve::<T, S, UPPER, TRANS>(progress, x, norms)
    } else if NarrowBand::new(&progress.a.stored).is_some() {
        by_equations::solve::<T, S, UPPER, TRANS, NORMS>(progress, done, x, norms)
    } else if TRANS {
        by_dots::solve::<T, S, UPPER, NORMS>(progress, done, x, norms)
    } else {
        by_columns::solve::<T, S, UPPER, NORMS>(progress, done, x, norms)
    }
}
