//! The four fast loops, and the choice of the one that suits a matrix.
//!
//! Each is compiled for its options: `UPPER` for the stored triangle, `TRANS` for any transpose, and `NORMS` for
//! whether the columns' norms are summed. Code that is seldom run is compiled only with `NORMS`, and drops them if `norms`
//! is empty.

mod by_columns;
mod by_dots;
mod by_equations;
mod one_block;

pub use one_block::is_one_block;

use super::progress::Progress;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::solve::pivots::ZeroPivot;
use crate::view::{NarrowBand, Op};
use num_traits::One;

/// Solves for the unknowns after the first `done`, and fills their `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    // Only an upper triangle is solved in order.
    match (progress.a.stored.is_upper(), progress.a.is_transposed()) {
        (false, false) if const { !S::IS_IN_ORDER } => {
            with_options::<T, S, false, false>(simd, progress, done, x, norms)
        }
        (false, true) if const { !S::IS_IN_ORDER } => with_options::<T, S, false, true>(simd, progress, done, x, norms),
        (_, false) => with_options::<T, S, true, false>(simd, progress, done, x, norms),
        (_, true) => with_options::<T, S, true, true>(simd, progress, done, x, norms),
    }
}

#[inline(always)]
fn with_options<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    // `one_block` takes b first, which with transpose is not in order.
    if const { !(S::IS_IN_ORDER && TRANS) } && done == 0 && is_one_block(progress.a) {
        one_block::solve::<T, S::Short, UPPER, TRANS>(progress, x, norms)
    } else if const { S::IS_IN_ORDER } || const { S::IS_TUNED } && norms.is_empty() {
        with_norms::<T, S, UPPER, TRANS, false>(simd, progress, done, x, norms)
    } else {
        with_norms::<T, S, UPPER, TRANS, true>(simd, progress, done, x, norms)
    }
}

#[inline(always)]
fn with_norms<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    if NarrowBand::new(&progress.a.stored).is_some() {
        by_equations::solve::<T, S::Short, UPPER, TRANS, NORMS>(progress, done, x, norms)
    } else if TRANS {
        by_dots::solve::<T, S, UPPER, NORMS>(simd, progress, done, x, norms)
    } else {
        by_columns::solve::<T, S, UPPER, NORMS>(simd, progress, done, x, norms)
    }
}

/// Sets the unknown at `step` to 1, and leaves `x` as the loop that [`with_norms`] chooses would have, had it solved for that.
pub fn take_as_one<T: Element>(a: &Op<T>, step: usize, x: &mut [T]) {
    x[a.unknown(step)] = T::from_real(One::one());
    // The other loops take an unknown's terms when they come to each equation.
    if NarrowBand::new(&a.stored).is_none() && !a.is_transposed() {
        by_columns::eliminate_one(a, step, x);
    }
}

/// Whether that copy of a loop is ever run without norms to sum, and so has use for code that skips zeros.
const fn may_skip<T: Element, S: Simd<T::Part>, const NORMS: bool>() -> bool {
    !NORMS || !S::IS_TUNED
}
