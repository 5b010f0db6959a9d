//! Substitution within a group's buffer: the same two equations, for a panel of 8 or 4 columns at a time.

use crate::kernel::{block_norms, eight_columns_pay, has_panels_of_eight, solve_block, subtract_columns};
use crate::scalar::Element;
use crate::scaling::Rescaling;
use crate::simd::{Simd, vectorized};
use crate::solve::one::fast::may_skip;
use crate::solve::one::overflow::{Rejected, recover};
use crate::solve::one::progress::Progress;
use crate::solve::one::sums::Sums;
use crate::solve::pivots::ZeroPivot;
use crate::tuning;
use crate::view::{Panel, View, load};
use core::ops::Range;

/// Solves for the `group`'s steps, whose equations are the first of `b`. Returns the step that it reached: it stops at a sum
/// that has overflowed.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    group: Range<usize>,
    mut b: Sums<T, UPPER>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<usize, ZeroPivot> {
    vectorized!(simd, move || {
        // For the optimiser alone: a copy can stay in registers. That gains up to 4% at n = 256.
        let a = &{ progress.a.stored };
        let x = &mut x[..a.n()];
        let spills = NORMS && S::REGISTERS < 32 && a.n() < tuning::LEAST_ORDER_FOR_SPILLS;
        let takes_eights = const { has_panels_of_eight::<T, S>() } && eight_columns_pay(a) && !spills;

        // The columns left over go first. They are the longest, so every later panel's rows fill whole vectors.
        let left_over = group.start..group.start + group.len() % 4;
        let in_eights = if takes_eights { group.end - group.len() / 8 * 8 } else { group.end }..group.end;
        let in_fours = left_over.end..in_eights.start;
        if !left_over.is_empty() && !solve_left_over(simd, progress, left_over, &mut b, x, norms)? {
            return Ok(group.start);
        }
        let done = solve_panels::<T, S, 4, UPPER, NORMS>(simd, progress, a, in_fours, &mut b, x, norms)?;
        if const { has_panels_of_eight::<T, S>() } && done == in_eights.start {
            return solve_panels::<T, S, 8, UPPER, NORMS>(simd, progress, a, in_eights, &mut b, x, norms);
        }
        Ok(done)
    })
}

/// [`solve_panel`] for one to three `steps`.
#[inline(never)]
fn solve_left_over<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    steps: Range<usize>,
    b: &mut Sums<T, UPPER>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<bool, ZeroPivot> {
    vectorized!(simd, move || {
        let a = &progress.a.stored;
        match steps.len() {
            _ if skip_zeros(progress, steps.clone(), steps.len(), b, x) > 0 => Ok(true),
            1 => solve_panel::<T, S, 1, UPPER, true>(simd, progress, a, steps.start, b, x, norms),
            2 => solve_panel::<T, S, 2, UPPER, true>(simd, progress, a, steps.start, b, x, norms),
            _ => solve_panel::<T, S, 3, UPPER, true>(simd, progress, a, steps.start, b, x, norms),
        }
    })
}

/// Solves for `steps` in panels of `P` columns, and returns the step that it reached.
#[inline(always)]
fn solve_panels<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    a: &View<T>,
    mut steps: Range<usize>,
    b: &mut Sums<T, UPPER>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<usize, ZeroPivot> {
    while !steps.is_empty() {
        if const { may_skip::<T, S, NORMS>() } && b.first(1)[0].is_zero() {
            steps.start += skip_zeros(progress, steps.clone(), P, b, x);
        }
        if steps.is_empty() || !solve_panel::<T, S, P, UPPER, NORMS>(simd, progress, a, steps.start, b, x, norms)? {
            break;
        }
        steps.start += P;
    }
    Ok(steps.start)
}

/// Solves for the `P` unknowns after the first `done`. Returns false, with nothing changed, if `b1` is not finite.
#[inline(always)]
fn solve_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Short>,
    a: &View<T>,
    done: usize,
    b: &mut Sums<T, UPPER>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<bool, ZeroPivot> {
    let panel = Panel::<T, P, UPPER>::at_step::<false>(a, done);

    // x1 = A11^-1 b1
    let b1 = load(b.first(P));
    let mut x1 = solve_block::<T, P, UPPER, false>(&panel, b1, S::FUSION);
    if progress.check.accepts(x1) {
        panel.store(x1, x);
    } else if solve_and_rescale(progress, done..done + P, b.reborrow(), x)? {
        x1 = panel.part_of(x);
    } else {
        return Ok(false);
    }
    b.advance(P);

    // b2 -= A21 x1
    let a21 = panel.off_diagonal().rows(0, b.len());
    let b2 = b.first(a21.longest());
    let mut panel_norms = block_norms(&panel);
    subtract_columns::<T, S, P, 1, UPPER, NORMS>(simd, a21, [x1], [b2], &mut panel_norms);
    if NORMS && !norms.is_empty() {
        panel.store(panel_norms, norms);
    }
    Ok(true)
}

/// Passes over the first of `steps` that solve to zero, in whole panels of that `width`. Returns their number.
#[inline(always)]
fn skip_zeros<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &Progress<T, S>,
    steps: Range<usize>,
    width: usize,
    b: &mut Sums<T, UPPER>,
    x: &mut [T],
) -> usize {
    let zeros = progress.leading_zeros(steps.clone(), b.first(steps.len())) / width * width;
    if zeros > 0 {
        x[progress.a.unknowns(steps.start..steps.start + zeros)].fill(T::zeroed());
        b.advance(zeros);
    }
    zeros
}

/// Solves for `steps` after their `x1` was rejected, and rescales all of `b` with them. Returns false if `b1` is not finite.
#[cold]
#[inline(never)]
fn solve_and_rescale<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &mut Progress<T, S>,
    steps: Range<usize>,
    mut b: Sums<T, UPPER>,
    x: &mut [T],
) -> Result<bool, ZeroPivot> {
    let b1 = b.first(steps.len());
    if !b1.iter().all(|sum| sum.is_finite()) {
        return Ok(false);
    }
    let first_exponent = progress.scale.exponent();
    recover(progress, Rejected::Block { done: steps.start, sums: b1 }, x)?;
    vectorized!(progress.simd, || Rescaling::new(first_exponent, progress.scale.exponent()).apply(b.all()));
    Ok(true)
}
