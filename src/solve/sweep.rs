//! Splits a solve into panels, and picks the loop compiled for its options.

use super::careful::{Careful, ZeroPivot};
use super::{by_columns, by_dots, tiny};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::View;
use std::ops::Range;

/// In a band narrower than these, a panel of four or of eight columns is mostly fringe.
const BAND_FOR_FOUR: usize = 8;
const BAND_FOR_EIGHT: usize = 128;
/// Below this order, one more change of panel width costs more than wider panels save.
const SMALL_ORDER: usize = 32;

/// Solves for the unknowns after the first `done`, and fills `norms` unless it is empty.
#[inline(always)]
pub fn sweep<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    match (careful.a.is_upper(), careful.transposed, !norms.is_empty()) {
        (false, false, false) => Sweep::<false, false, false>::run(careful, done, x, norms),
        (false, false, true) => Sweep::<false, false, true>::run(careful, done, x, norms),
        (false, true, false) => Sweep::<false, true, false>::run(careful, done, x, norms),
        (false, true, true) => Sweep::<false, true, true>::run(careful, done, x, norms),
        (true, false, false) => Sweep::<true, false, false>::run(careful, done, x, norms),
        (true, false, true) => Sweep::<true, false, true>::run(careful, done, x, norms),
        (true, true, false) => Sweep::<true, true, false>::run(careful, done, x, norms),
        (true, true, true) => Sweep::<true, true, true>::run(careful, done, x, norms),
    }
}

struct Sweep<const UPPER: bool, const TRANS: bool, const NORMS: bool>;

impl<const UPPER: bool, const TRANS: bool, const NORMS: bool> Sweep<UPPER, TRANS, NORMS> {
    /// Whether the running sums of eight columns stay in registers.
    const fn eight_fit<T: Element, S: Simd<T::Part>>() -> bool {
        !T::COMPLEX && size_of::<S::Vector>() >= 32 && (S::REGISTERS >= 32 || !TRANS)
    }

    #[inline(always)]
    fn run<T: Element, S: Simd<T::Part>>(
        careful: &mut Careful<T, S>,
        done: usize,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        if done == 0 && tiny::is_tiny(careful.a) {
            return tiny::solve::<T, S, UPPER, TRANS>(careful, x, norms);
        }
        let (n, bandwidth) = (careful.a.n(), careful.a.bandwidth());
        let left = n - done;
        let eight_pay = bandwidth >= BAND_FOR_EIGHT.min(n) && (n >= SMALL_ORDER || left % 8 < 4);
        let by_eight = if Self::eight_fit::<T, S>() && eight_pay { left - left % 8 } else { 0 };
        let by_four = if bandwidth >= BAND_FOR_FOUR.min(n) { left - left % 4 - by_eight } else { 0 };
        let by_one = left - by_eight - by_four;
        // The narrow panels take the longest columns, so that the wide ones' rows fill whole vectors.
        let [eight_from, four_from, one_from] =
            if TRANS { [done, done + by_eight, n - by_one] } else { [n - by_eight, done + by_one, done] };
        if !TRANS {
            Self::panels::<T, S, 1>(careful, one_from, by_one, x, norms)?;
            Self::panels::<T, S, 4>(careful, four_from, by_four, x, norms)?;
        }
        if const { Self::eight_fit::<T, S>() } {
            Self::panels::<T, S, 8>(careful, eight_from, by_eight, x, norms)?;
        }
        if TRANS {
            Self::panels::<T, S, 4>(careful, four_from, by_four, x, norms)?;
            Self::panels::<T, S, 1>(careful, one_from, by_one, x, norms)?;
        }
        Ok(())
    }

    /// The steps of substitution that follow the first `done`: `count` of them, `P` at a time.
    #[inline(always)]
    fn panels<T: Element, S: Simd<T::Part>, const P: usize>(
        careful: &mut Careful<T, S>,
        done: usize,
        count: usize,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        if count == 0 {
            return Ok(());
        }
        careful.simd.run(
            #[inline(always)]
            move || {
                let steps = done..done + count;
                // In a narrow band the bookkeeping outweighs the arithmetic, so it gets a copy of
                // the loop from which the optimiser can cut the rest.
                match careful.a.as_narrow_band::<BAND_FOR_FOUR>() {
                    Some(band) if P == 1 => Self::substitute::<T, S, P>(careful, band, steps, x, norms),
                    _ => Self::substitute::<T, S, P>(careful, *careful.a, steps, x, norms),
                }
            },
        )
    }

    #[inline(always)]
    fn substitute<T: Element, S: Simd<T::Part>, const P: usize>(
        careful: &mut Careful<T, S>,
        a: View<T>,
        steps: Range<usize>,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        if TRANS {
            by_dots::solve::<T, S, P, UPPER, NORMS>(careful, a, steps, x, norms)
        } else {
            by_columns::solve::<T, S, P, UPPER, NORMS>(careful, a, steps, x, norms)
        }
    }
}
