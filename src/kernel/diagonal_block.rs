//! A panel's diagonal block, in registers.

use super::unroll;
use crate::scalar::{Element, Fusion, divide};
use crate::view::{Panel, index_at};
use num_traits::Zero;

/// Plain substitution. An overflow or a zero pivot shows as an Inf or NaN in the result.
#[inline(always)]
pub fn solve_block<T: Element, const P: usize, const UPPER: bool, const TRANS: bool>(
    panel: &Panel<T, P, UPPER>,
    b: [T; P],
    fusion: Fusion,
) -> [T; P] {
    substitute::<T, P, UPPER, TRANS>(panel, b, None, fusion)
}

/// The same for the right-hand side `b + earlier_terms`, where each equation takes its entry of `b` after all of its terms.
#[inline(always)]
pub fn solve_block_with_b_last<T: Element, const P: usize, const UPPER: bool, const TRANS: bool>(
    panel: &Panel<T, P, UPPER>,
    b: [T; P],
    earlier_terms: [T; P],
    fusion: Fusion,
) -> [T; P] {
    substitute::<T, P, UPPER, TRANS>(panel, earlier_terms, Some(b), fusion)
}

#[inline(always)]
fn substitute<T: Element, const P: usize, const UPPER: bool, const TRANS: bool>(
    panel: &Panel<T, P, UPPER>,
    mut x: [T; P],
    added_last: Option<[T; P]>,
    fusion: Fusion,
) -> [T; P] {
    unroll::<P>(
        #[inline(always)]
        |step| {
            let j = block_unknown::<P, UPPER, TRANS>(step);
            if let Some(b) = added_last {
                x[j] = x[j].plus(b[j]);
            }
            if let Some(pivot) = panel.pivot(j) {
                x[j] = divide(x[j], pivot, fusion);
            }
            eliminate::<T, P, UPPER, TRANS>(panel, &mut x, step, fusion);
        },
    );
    x
}

/// The block's unknown that is solved after `step` others.
#[inline(always)]
pub fn block_unknown<const P: usize, const UPPER: bool, const TRANS: bool>(step: usize) -> usize {
    index_at(step, P, UPPER == TRANS)
}

/// Takes the unknown of `step`, which is solved, out of the block's later equations.
#[inline(always)]
pub fn eliminate<T: Element, const P: usize, const UPPER: bool, const TRANS: bool>(
    panel: &Panel<T, P, UPPER>,
    x: &mut [T; P],
    step: usize,
    fusion: Fusion,
) {
    let j = block_unknown::<P, UPPER, TRANS>(step);
    for later in 0..P {
        if later > step {
            let i = block_unknown::<P, UPPER, TRANS>(later);
            let a = if TRANS { panel.entry(j, i) } else { panel.entry(i, j) };
            x[i] = x[i].minus_product(a, x[j], fusion);
        }
    }
}

/// The block's share of each column's norm.
#[inline(always)]
pub fn block_norms<T: Element, const P: usize, const UPPER: bool>(panel: &Panel<T, P, UPPER>) -> [T::Part; P] {
    let mut norms = [T::Part::zero(); P];
    for c in 0..P {
        for r in 0..P {
            if if UPPER { r < c } else { r > c } {
                norms[c] = norms[c] + panel.entry(r, c).abs1();
            }
        }
    }
    norms
}
