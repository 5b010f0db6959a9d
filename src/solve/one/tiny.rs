//! A system that is one diagonal block. It has no flank, so it is spared the loops' set-up.

use super::careful::Careful;
use crate::kernel::{block_norms, solve_block};
use crate::scalar::Element;
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::{Panel, View};

#[inline(always)]
pub fn is_tiny<T: Element>(a: &View<T>) -> bool {
    (1..=8 / T::PARTS).contains(&a.n()) && a.bandwidth() + 1 >= a.n()
}

/// Solves a system that [`is_tiny`], and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    careful: &mut Careful<T, S>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    careful.simd.run(
        #[inline(always)]
        move || match careful.a.n() {
            1 => of_order::<T, S, 1, UPPER, TRANS>(careful, x, norms),
            2 => of_order::<T, S, 2, UPPER, TRANS>(careful, x, norms),
            3 => of_order::<T, S, 3, UPPER, TRANS>(careful, x, norms),
            4 => of_order::<T, S, 4, UPPER, TRANS>(careful, x, norms),
            5 if !T::COMPLEX => of_order::<T, S, 5, UPPER, TRANS>(careful, x, norms),
            6 if !T::COMPLEX => of_order::<T, S, 6, UPPER, TRANS>(careful, x, norms),
            7 if !T::COMPLEX => of_order::<T, S, 7, UPPER, TRANS>(careful, x, norms),
            8 if !T::COMPLEX => of_order::<T, S, 8, UPPER, TRANS>(careful, x, norms),
            _ => unreachable!("the system is not tiny"),
        },
    )
}

#[inline(always)]
fn of_order<T: Element, S: Simd<T::Part>, const N: usize, const UPPER: bool, const TRANS: bool>(
    careful: &mut Careful<T, S>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    let panel = Panel::<T, N, UPPER>::new(careful.a, 0);
    if let Some(norms) = norms.first_chunk_mut() {
        *norms = block_norms(&panel);
    }
    let solved = solve_block::<T, N, UPPER, TRANS>(&panel, panel.part_of(x), S::FUSION);
    if !careful.accepts(solved) {
        careful.scale.admit(x, N);
        return careful.redo_block(x, 0..N, &panel.part_of(x), N).map(drop);
    }
    panel.store(solved, x);
    Ok(())
}
