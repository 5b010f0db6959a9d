//! Substitution with transpose, a panel of columns at a time. In the order of substitution:
//!
//! ```text
//! | A00^T       | | x0 |   | b0 |        b1 -= A01^T x0,  where x0 is solved
//! | A01^T A11^T | | x1 | = | b1 |        x1  = A11^-T b1
//! ```

use super::may_skip;
use crate::kernel::{
    block_norms, eight_dots_pay, has_panels_of_eight, minus_dots_in_order, nearest, solve_block,
    solve_block_with_b_last, subtract_dots,
};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::activation::activate;
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::pivots::ZeroPivot;
use crate::view::{Panel, View};
use core::ops::Range;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(simd, move || {
        let a = &progress.a.stored;
        let n = progress.a.n();
        let x = &mut x[..n];
        let nonzero = &mut (0..done);
        if const { has_panels_of_eight::<T, S>() } && eight_dots_pay::<T, S, NORMS>(a) {
            while done + 8 <= n {
                done += solve_panel::<T, S, 8, UPPER, NORMS>(simd, progress, a, done, nonzero, x, norms)?;
            }
        }
        while done + 4 <= n {
            done += solve_panel::<T, S, 4, UPPER, NORMS>(simd, progress, a, done, nonzero, x, norms)?;
        }
        if done < n { solve_left_over::<T, S, UPPER>(simd, progress, done, x, norms) } else { Ok(()) }
    })
}

/// The last columns, if they are fewer than four. They are the longest, so that every panel's rows fill whole vectors.
#[inline(never)]
fn solve_left_over<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(simd, move || {
        let a = &progress.a.stored;
        match a.n() - done {
            1 => solve_panel::<T, S, 1, UPPER, true>(simd, progress, a, done, &mut (0..done), x, norms).map(drop),
            2 => solve_panel::<T, S, 2, UPPER, true>(simd, progress, a, done, &mut (0..done), x, norms).map(drop),
            _ => solve_panel::<T, S, 3, UPPER, true>(simd, progress, a, done, &mut (0..done), x, norms).map(drop),
        }
    })
}

/// Solves for the `P` unknowns after the first `done`, and returns `P`. The solved steps outside `nonzero` are
/// zero, and this keeps that so.
#[inline(always)]
fn solve_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    a: &View<T>,
    done: usize,
    nonzero: &mut Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<usize, ZeroPivot> {
    activate(progress, x, done, done + P);
    let panel = Panel::<T, P, UPPER>::at_step::<true>(a, done);
    let own = panel.columns();
    let skips = const { may_skip::<T, S, NORMS>() };

    // b1 -= A01^T x0
    let a01 = panel.off_diagonal();
    let x0 = if UPPER { &x[..own.start] } else { &x[own.end..] };
    let x0 = &x0[nearest::<UPPER>(x0.len(), a01.longest())];
    let skips_rows = skips && nonzero.len() < done && progress.skippable.are_finite(own);
    // The rows of A01 are counted by their distance from A11.
    let rows = skips_rows.then(|| done - nonzero.end..done - nonzero.start);
    let mut panel_norms = block_norms(&panel);
    let b = panel.part_of(x);
    let terms_in_order = if const { S::IS_IN_ORDER } { Some(minus_dots_in_order(simd, a01, x0)) } else { None };
    let b1 = match terms_in_order {
        Some(terms) => core::array::from_fn(|c| b[c].plus(terms[c])),
        None => subtract_dots::<T, S, P, 1, UPPER, NORMS, true>(simd, a01, [x0], rows, [b], &mut panel_norms)[0],
    };
    if NORMS && !norms.is_empty() {
        panel.store(panel_norms, norms);
    }
    if skips && progress.leading_zeros(done..done + P, &b1) == P {
        panel.store(b1, x);
        return Ok(P);
    }
    *nonzero = if nonzero.start == nonzero.end { done } else { nonzero.start }..done + P;

    // x1 = A11^-T b1
    let x1 = match terms_in_order {
        Some(terms) => solve_block_with_b_last::<T, P, UPPER, true>(&panel, b, terms, S::FUSION),
        None => solve_block::<T, P, UPPER, true>(&panel, b1, S::FUSION),
    };
    if progress.check.accepts(x1) {
        panel.store(x1, x);
    } else {
        recover(progress, Rejected::Block { done, sums: &b1 }, x)?;
    }
    Ok(P)
}
