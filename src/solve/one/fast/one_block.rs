//! A system that is one diagonal block. It has no off-diagonal panel, and so needs none of the loops' set-up.

use crate::kernel::{block_norms, solve_block};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::pivots::ZeroPivot;
use crate::view::{Op, Panel};

#[inline(always)]
pub fn is_one_block<T: Element>(a: &Op<T>) -> bool {
    (1..=8).contains(&a.n()) && a.bandwidth() + 1 >= a.n()
}

/// Solves a system that [`is_one_block`], and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    progress: &mut Progress<T, S>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(progress.simd, move || {
        let n = progress.a.n();
        // Only a complex division takes longer than it does to count the zeros. With transpose the later columns meet them too.
        let done = if T::COMPLEX && !TRANS { progress.leading_zeros(0..n, &x[..n]) } else { 0 };
        match n - done {
            0 => Ok(()),
            1 => of_order::<T, S, 1, UPPER, TRANS>(progress, done, x, norms),
            2 => of_order::<T, S, 2, UPPER, TRANS>(progress, done, x, norms),
            3 => of_order::<T, S, 3, UPPER, TRANS>(progress, done, x, norms),
            4 => of_order::<T, S, 4, UPPER, TRANS>(progress, done, x, norms),
            5 => of_order::<T, S, 5, UPPER, TRANS>(progress, done, x, norms),
            6 => of_order::<T, S, 6, UPPER, TRANS>(progress, done, x, norms),
            7 => of_order::<T, S, 7, UPPER, TRANS>(progress, done, x, norms),
            8 => of_order::<T, S, 8, UPPER, TRANS>(progress, done, x, norms),
            _ => unreachable!("the system is more than one block"),
        }
    })
}

/// Solves for the last `N` unknowns. The first `done` are zero, and then no norms are wanted.
#[inline(always)]
fn of_order<T: Element, S: Simd<T::Part>, const N: usize, const UPPER: bool, const TRANS: bool>(
    progress: &mut Progress<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    // An upper triangle's last unknowns come first.
    let panel = Panel::<T, N, UPPER>::new(&progress.a.stored, if UPPER { 0 } else { done });
    if let Some(norms) = norms.first_chunk_mut() {
        *norms = block_norms(&panel);
    }
    let solved = solve_block::<T, N, UPPER, TRANS>(&panel, panel.part_of(x), S::FUSION);
    if !progress.check.accepts(solved) {
        progress.scale.activate(x, done + N);
        return recover(progress, Rejected::Block { done, sums: &panel.part_of(x) }, x);
    }
    panel.store(solved, x);
    Ok(())
}
