//! The panel loop: plain substitution at full speed, with each result checked before it is stored.

use super::careful::{Careful, ZeroPivot};
use crate::kernel::{block_norms, nearest, solve_block, subtract_columns, subtract_dots};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::{Panel, View};

/// In a band narrower than these, a panel of four or of eight columns is mostly fringe.
const BAND_FOR_FOUR: usize = 8;
const BAND_FOR_EIGHT: usize = 128;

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
        let (n, bandwidth) = (careful.a.n(), careful.a.bandwidth());
        let left = n - done;
        let by_eight =
            if Self::eight_fit::<T, S>() && bandwidth >= BAND_FOR_EIGHT.min(n) { left - left % 8 } else { 0 };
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
        mut done: usize,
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
                let a: View<T> = *careful.a;
                let (x, end) = (&mut x[..a.n()], done + count);
                while done < end {
                    let first = if UPPER == TRANS { done } else { a.n() - done - P };
                    // Otherwise the optimiser keeps dozens of running addresses, most on the stack.
                    let first = if P > 1 { std::hint::black_box(first) } else { first };
                    Self::panel(careful, Panel::<T, P, UPPER>::new(&a, first), x, norms)?;
                    done += P;
                }
                Ok(())
            },
        )
    }

    #[inline(always)]
    fn panel<T: Element, S: Simd<T::Part>, const P: usize>(
        careful: &mut Careful<T, S>,
        panel: Panel<T, P, UPPER>,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        let (simd, block, columns) = (careful.simd, panel.columns(), panel.flank());
        let side = if UPPER { 0..block.start } else { block.end..x.len() };
        let reach = nearest::<UPPER>(side.len(), columns.longest(), 0);
        let load = |x: &[T]| <[T; P]>::try_from(&x[block.clone()]).expect("the block has P columns");
        let mut sums = block_norms(&panel);

        let mut b = load(x);
        if TRANS {
            b = subtract_dots::<T, S, P, UPPER, NORMS>(simd, columns, &x[side.clone()][reach.clone()], b, &mut sums);
        }
        let mut solved = solve_block::<T, P, UPPER, TRANS>(&panel, b, S::FUSED);
        if careful.accepts(solved) {
            x[block.clone()].copy_from_slice(&solved);
        } else {
            careful.redo_block(block.clone(), x, &{ b })?;
            solved = load(x);
        }
        if !TRANS {
            let (pending, checked) = (&mut x[side][reach], careful.is_checking());
            if let Err(rows_done) =
                subtract_columns::<T, S, P, UPPER, NORMS>(simd, columns, solved, pending, &mut sums, checked)
            {
                careful.finish_update(block.clone(), rows_done, x)?;
            }
        }
        if NORMS {
            norms[block].copy_from_slice(&sums);
        }
        Ok(())
    }
}
