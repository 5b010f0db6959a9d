//! A system that is one diagonal block. It has no off-diagonal panel, and so needs none of the loops' set-up.

use crate::kernel::{block_norms, solve_block, solve_block_by_dots};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::zero_pivot::ZeroPivot;
use crate::view::{Op, Panel};

/// Up to this order a complex solve takes the portable kernels, which fuse no multiply-add. LAPACK's complex xTREVC3 calls
/// xLATRS, and at a repeated eigenvalue divides a sum by a tiny pivot. For the small integer matrices that people type, that
/// sum mostly cancels exactly unless it is fused. If it does not, the vector comes out as a copy of another.
pub const UNFUSED_COMPLEX_ORDER: usize = 5;

#[inline(always)]
pub fn is_one_block<T: Element>(a: &Op<T>) -> bool {
    (1..=if T::COMPLEX { UNFUSED_COMPLEX_ORDER } else { 8 }).contains(&a.n()) && a.bandwidth() + 1 >= a.n()
}

/// Such a complex system never reaches kernels that fuse.
pub const fn is_compiled<T: Element, S: Simd<T::Part>>() -> bool {
    !T::COMPLEX || S::FUSION.is_none()
}

/// Solves a system that [`is_one_block`], and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    progress: &mut Progress<T, S>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(progress.simd, move || match progress.a.n() {
        1 => of_order::<T, S, 1, UPPER, TRANS>(progress, x, norms),
        2 => of_order::<T, S, 2, UPPER, TRANS>(progress, x, norms),
        3 => of_order::<T, S, 3, UPPER, TRANS>(progress, x, norms),
        4 => of_order::<T, S, 4, UPPER, TRANS>(progress, x, norms),
        5 => of_order::<T, S, 5, UPPER, TRANS>(progress, x, norms),
        6 if const { !T::COMPLEX } => of_order::<T, S, 6, UPPER, TRANS>(progress, x, norms),
        7 if const { !T::COMPLEX } => of_order::<T, S, 7, UPPER, TRANS>(progress, x, norms),
        8 if const { !T::COMPLEX } => of_order::<T, S, 8, UPPER, TRANS>(progress, x, norms),
        _ => unreachable!("the system is more than one block"),
    })
}

#[inline(always)]
fn of_order<T: Element, S: Simd<T::Part>, const N: usize, const UPPER: bool, const TRANS: bool>(
    progress: &mut Progress<T, S>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    let panel = Panel::<T, N, UPPER>::new(&progress.a.stored, 0);
    if let Some(norms) = norms.first_chunk_mut() {
        *norms = block_norms(&panel);
    }
    let solved = if T::COMPLEX && TRANS {
        solve_block_by_dots::<T, N, UPPER>(&panel, panel.part_of(x), S::FUSION)
    } else {
        solve_block::<T, N, UPPER, TRANS>(&panel, panel.part_of(x), S::FUSION)
    };
    if !progress.accepts(solved) {
        progress.scale.activate(x, N);
        let b = &panel.part_of(x);
        let rejected =
            if T::COMPLEX && TRANS { Rejected::BlockByDots { b } } else { Rejected::Block { done: 0, sums: b } };
        return recover(progress, rejected, x);
    }
    panel.store(solved, x);
    Ok(())
}
