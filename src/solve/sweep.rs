//! The panel loop: plain substitution at full speed, with each result checked before it is stored.

use super::careful::{Careful, ZeroPivot};
use crate::kernel::{block_norms, nearest, solve_block, subtract_columns, subtract_dots};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::{Panel, View};

/// Below this bandwidth a wide panel is nearly all fringe.
const NARROW_BAND: usize = 8;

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
    #[inline(always)]
    fn run<T: Element, S: Simd<T::Part>>(
        careful: &mut Careful<T, S>,
        done: usize,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        // Each column of a panel holds two vector registers, or three if it is complex.
        if const { S::REGISTERS >= 32 && !T::COMPLEX && S::LANES >= 8 } {
            Self::run_with::<T, S, 8>(careful, done, x, norms)
        } else {
            Self::run_with::<T, S, 4>(careful, done, x, norms)
        }
    }

    #[inline(always)]
    fn run_with<T: Element, S: Simd<T::Part>, const P: usize>(
        careful: &mut Careful<T, S>,
        done: usize,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        let (n, bandwidth) = (careful.a.n(), careful.a.bandwidth());
        let single = if bandwidth < NARROW_BAND && bandwidth < n { n - done } else { (n - done) % P };
        // The columns left over are the longest, so that the panels' rows fill whole vectors.
        if TRANS {
            Self::panels::<T, S, P>(careful, done, n - single, x, norms)?;
            Self::panels::<T, S, 1>(careful, n - single, n, x, norms)
        } else {
            Self::panels::<T, S, 1>(careful, done, done + single, x, norms)?;
            Self::panels::<T, S, P>(careful, done + single, n, x, norms)
        }
    }

    /// The steps of substitution from `done` to `end`, `P` at a time.
    #[inline(always)]
    fn panels<T: Element, S: Simd<T::Part>, const P: usize>(
        careful: &mut Careful<T, S>,
        mut done: usize,
        end: usize,
        x: &mut [T],
        norms: &mut [T::Part],
    ) -> Result<(), ZeroPivot> {
        if done == end {
            return Ok(());
        }
        careful.simd.run(
            #[inline(always)]
            move || {
                let a: View<T> = *careful.a;
                let x = &mut x[..a.n()];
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
