//! Substitution with transpose: each panel's equations take dot products with what is solved.

use super::may_skip;
use crate::kernel::{
    ALL_ROWS, block_norms, has_wide_panels, nearest, solve_block, subtract_dots, subtract_dots_in_order, wide_dots_pay,
};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::pivots::ZeroPivot;
use crate::view::{Panel, View};
use core::ops::Range;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    vectorized!(simd, move || {
        let a = &progress.a.stored;
        let n = progress.a.n();
        let x = &mut x[..n];
        let nonzero = &mut (0..done);
        if const { has_wide_panels::<T, S>() } && wide_dots_pay::<T, S, NORMS>(a) {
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
    progress: &mut Progress<T, S::Narrow>,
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

/// Solves for the `P` unknowns `J` after the first `done`, and returns `P`. The steps outside `nonzero` have solved to zero, and
/// this keeps that so.
#[inline(always)]
fn solve_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    a: &View<T>,
    done: usize,
    nonzero: &mut Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<usize, ZeroPivot> {
    progress.activate(x, done, done + P);
    let panel = Panel::<T, P, UPPER>::at_step::<true>(a, done);
    let block = panel.columns();
    let columns = panel.off_diagonal();
    let mut own_norms = block_norms(&panel);
    let skips = const { may_skip::<T, S, NORMS>() };

    // Rows are counted by their distance from the block.
    let mut needed = ALL_ROWS;
    if skips && nonzero.len() < done && progress.skippable.are_finite(block.clone()) {
        needed = done - nonzero.end..done - nonzero.start;
    }

    // b(J) -= A(known, J)^T x(known)
    let known = if UPPER { &x[..block.start] } else { &x[block.end..] };
    let known = &known[nearest::<UPPER>(known.len(), columns.longest())];
    let b = if const { S::IS_IN_ORDER } {
        subtract_dots_in_order(simd, columns, known, panel.part_of(x))
    } else {
        subtract_dots::<T, S, P, 1, UPPER, NORMS>(simd, columns, [known], needed, [panel.part_of(x)], &mut own_norms)[0]
    };
    if NORMS && !norms.is_empty() {
        panel.store(own_norms, norms);
    }

    if skips && b[0].is_zero() && progress.leading_zeros(done..done + P, &{ b }) == P {
        panel.store(b, x);
        return Ok(P);
    }
    *nonzero = if nonzero.start == nonzero.end { done } else { nonzero.start }..done + P;

    // x(J) = A(J, J)^-T b(J)
    let solved = solve_block::<T, P, UPPER, true>(&panel, b, S::FUSION);
    if progress.accepts(solved) {
        panel.store(solved, x);
    } else {
        recover(progress, Rejected::Block { done, sums: &b }, x)?;
    }
    Ok(P)
}
