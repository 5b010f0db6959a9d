//! Substitution without transpose, a panel of columns at a time. In the order of substitution:
//!
//! ```text
//! | A11     | | x1 |   | b1 |        x1  = A11^-1 b1
//! | A21 A22 | | x2 | = | b2 |        b2 -= A21 x1,  and on with A22
//! ```
//!
//! `b2` is not updated in `x`. A *group* of panels works on a buffer, which is checked and stored when the group ends. So an
//! overflow destroys nothing, the inner loop needs no test, and a distant equation is rounded once for each group.
//!
//! ```text
//! equations:   the group's own | those that fit in the buffer | the rest, as far as the band reaches
//! buffer:      a copy of b     | zeros                        | none: the group is read again for them
//! ```

use super::may_skip;
use crate::kernel::{block_norms, group_length, has_wide_panels, solve_block, subtract_columns, wide_panels_pay};
use crate::scalar::Element;
use crate::scaling::Rescaling;
use crate::simd::{Simd, vectorized};
use crate::solve::norms::column_norms;
use crate::solve::one::overflow::{Rejected, recover, redo_update};
use crate::solve::one::progress::Progress;
use crate::solve::one::sums::Sums;
use crate::solve::one::{decay, pending};
use crate::solve::pivots::ZeroPivot;
use crate::solve::zeros::are_zero;
use crate::tuning::{self, GROUP_COLUMNS};
use crate::view::{Buffer, CACHE_LINE, Panel, Scratch, View, load};
use core::ops::Range;

// A buffer keeps a line spare, for alignment.
const SMALL_BUFFER: usize = tuning::SMALL_BUFFER_BYTES + CACHE_LINE;
const LARGE_BUFFER: usize = tuning::LARGE_BUFFER_BYTES + CACHE_LINE;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    const { assert!(2 * GROUP_COLUMNS * size_of::<T>() + CACHE_LINE <= SMALL_BUFFER, "a group fills half at most") };
    if progress.a.bandwidth() <= SMALL_BUFFER / size_of::<T>() {
        with_buffer::<T, S, UPPER, NORMS, SMALL_BUFFER>(simd, progress, done, x, norms)
    } else {
        with_buffer::<T, S, UPPER, NORMS, LARGE_BUFFER>(simd, progress, done, x, norms)
    }
}

/// A frame of its own, so that only a solve that uses the large buffer needs the stack for it.
#[inline(never)]
fn with_buffer<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool, const BYTES: usize>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    solve_groups::<T, S, UPPER, NORMS>(simd, progress, done, x, norms, &mut Scratch::<BYTES>::new().buffer())
}

#[inline(never)]
fn solve_groups<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Result<(), ZeroPivot> {
    let a = progress.a;
    let capacity = buffer.capacity::<T>();
    let group_len = group_length(a.bandwidth(), 4).min(capacity / 2);
    // The end of the equations that hold any of the first unknowns.
    let reach = |unknowns: usize| a.n().min(unknowns + a.bandwidth());
    while done < a.n() {
        // The first group also takes what is left over from whole panels.
        let group = done..a.n().min(done + (a.n() - done) % 8 + group_len);
        let buffer_end = reach(group.end).min(group.start + capacity);
        progress.scale.activate(x, reach(group.end));
        if done > 0 {
            decay::watch(progress, x, done, done..group.end.min(reach(done)));
        }
        let own = &x[a.unknowns(group.clone())];
        if own[0].is_zero() && are_zero(own) && progress.leading_zeros(group.clone(), own) == group.len() {
            done = group.end;
            continue;
        }
        // A group that meets a zero pivot has not summed its norms as far as it has solved.
        let given_up = |zero_pivot| ZeroPivot { done: group.start, ..zero_pivot };
        let first_exponent = progress.scale.exponent();

        let mut b = Sums::<T, UPPER>::new(buffer, own, buffer_end - group.end);
        done = solve_group::<T, S, UPPER, NORMS>(simd, progress, group.clone(), b.reborrow(), x, norms)
            .map_err(given_up)?;
        if done == a.n() {
            break;
        }
        let solved = group.start..done;
        b.advance(solved.len());

        // The buffer goes back into x, which first follows any rescaling. The rest of b2 is then updated there.
        let rescaling = Rescaling::new(first_exponent, progress.scale.exponent());
        let first_outdated = if pending::commit(progress, b, done, group.end - done, Some(rescaling), x) {
            pending::update::<T, S, UPPER>(simd, progress, solved.clone(), buffer_end..reach(done), x, norms, buffer)
        } else {
            Some(done)
        };
        if let Some(first_outdated) = first_outdated {
            done = redo_update(simd, progress, solved, first_outdated, x, buffer).map_err(given_up)?;
            column_norms(simd, a, group.start..done, norms);
        }
    }
    Ok(())
}

/// Solves for the `group`'s steps, whose equations are the first of `b`. Returns the step that it reached: it stops at a sum
/// that has overflowed.
#[inline(always)]
fn solve_group<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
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
        let is_wide = const { has_wide_panels::<T, S>() } && wide_panels_pay(a) && !spills;

        // The columns left over go first. They are the longest, so every later panel's rows fill whole vectors.
        let left_over = group.start..group.start + group.len() % 4;
        let in_eights = if is_wide { group.end - group.len() / 8 * 8 } else { group.end }..group.end;
        let in_fours = left_over.end..in_eights.start;
        if !left_over.is_empty() && !solve_left_over(simd, progress, left_over, &mut b, x, norms)? {
            return Ok(group.start);
        }
        let done = solve_panels::<T, S, 4, UPPER, NORMS>(simd, progress, a, in_fours, &mut b, x, norms)?;
        if const { has_wide_panels::<T, S>() } && done == in_eights.start {
            return solve_panels::<T, S, 8, UPPER, NORMS>(simd, progress, a, in_eights, &mut b, x, norms);
        }
        Ok(done)
    })
}

/// [`solve_panel`] for one to three `steps`.
#[inline(never)]
fn solve_left_over<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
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
    progress: &mut Progress<T, S::Narrow>,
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
    progress: &mut Progress<T, S::Narrow>,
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
