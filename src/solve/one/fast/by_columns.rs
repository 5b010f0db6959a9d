//! Substitution without transpose: each solved panel is subtracted from the later equations.
//!
//! Those equations are not updated in `x`. A *group* of panels works on a buffer, which is checked and committed when
//! the group ends. So an overflow destroys nothing, the inner loop needs no test, and a distant equation is rounded
//! once per group instead of once per panel.
//!
//! ```text
//! steps:    start           stop                  buffer_end             stop + bandwidth
//! buffer:   | a copy of x    | zeros               | no room: a second sweep over the group |
//! ```

use crate::kernel::{
    block_norms, has_wide_panels, nearest, run_length, solve_block, span, subtract_columns, wide_panels_pay,
};
use crate::scalar::Element;
use crate::scaling::Rescaling;
use crate::simd::{Simd, vectorized};
use crate::solve::norms::column_norms;
use crate::solve::one::overflow::{Rejected, recover, redo_update};
use crate::solve::one::pending;
use crate::solve::one::progress::Progress;
use crate::solve::zero_pivot::ZeroPivot;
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
    let n = progress.a.n();
    let bandwidth = progress.a.bandwidth();
    let capacity = buffer.capacity::<T>();
    let group_len = (4 * run_length(bandwidth / 4, GROUP_COLUMNS / 4)).clamp(GROUP_COLUMNS, capacity / 2);
    while done < n {
        let start = done;
        let stop = n.min(start + (n - start) % 8 + group_len);
        let buffer_end = n.min(stop + bandwidth).min(start + capacity);
        // A group that meets a zero pivot has not summed its norms as far as it has solved.
        let given_up = |zero_pivot| ZeroPivot { done: start, ..zero_pivot };
        progress.scale.activate(x, n.min(stop + bandwidth));
        progress.watch_for_decay(x, start, start..stop.min(start + bandwidth));
        let exponent = progress.scale.exponent();

        // x(G) = A(G, G)^-1 x(G), and sums = -A(later, G) x(G), for the group G.
        let sums = fill::<T, UPPER>(buffer, &x[span::<UPPER>(n, start..stop)], buffer_end - stop);
        done = solve_group::<T, S, UPPER, NORMS>(simd, progress, start..stop, x, norms, sums).map_err(given_up)?;
        if done == n {
            break;
        }

        // x(later) += sums, once it has followed the group's rescalings.
        let rescaling = Rescaling::new(exponent, progress.scale.exponent());
        let later = span::<UPPER>(sums.len(), done - start..sums.len());
        let is_committed =
            pending::commit::<T, S::Narrow, UPPER>(progress, &mut sums[later], done, stop - done, Some(rescaling), x);
        let first_outdated = if is_committed {
            // x(rest) -= A(rest, G) x(G)
            let rest = buffer_end..n.min(done + bandwidth);
            pending::update::<T, S, UPPER>(simd, progress, start..done, rest, x, norms, buffer)
        } else {
            Some(done)
        };
        if let Some(first_outdated) = first_outdated {
            done = redo_update(simd, progress, start..done, first_outdated, x, buffer).map_err(given_up)?;
            column_norms(simd, progress.a, start..done, norms);
        }
    }
    Ok(())
}

/// A copy of the group's `own` equations, so that a block finds its right-hand side whole, and zeros for the `later`.
#[inline(always)]
fn fill<'b, T: Element, const UPPER: bool>(buffer: &'b mut Buffer, own: &[T], later: usize) -> &'b mut [T] {
    if UPPER { buffer.filled::<T, false>(later, own, 0) } else { buffer.filled::<T, true>(0, own, later) }
}

/// Solves for `steps`, whose equations are the nearest in `sums`. Returns the step that it reached: it stops at a sum
/// that has overflowed.
#[inline(always)]
fn solve_group<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    steps: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    mut sums: &mut [T],
) -> Result<usize, ZeroPivot> {
    vectorized!(simd, move || {
        // For the optimiser alone: a copy can stay in registers. That gains up to 4% at n = 256.
        let a = progress.a.stored;
        let x = &mut x[..a.n()];
        // The columns left over go first. They are the longest, so every later panel's rows fill whole vectors.
        let left_over = steps.len() % 4;
        let first = steps.start..steps.start + left_over;
        if left_over > 0 && !solve_left_over::<T, S, UPPER>(simd, progress, first, x, norms, &mut sums)? {
            return Ok(steps.start);
        }
        let spills = NORMS && S::REGISTERS < 32 && a.n() < tuning::LEAST_ORDER_FOR_SPILLS;
        let is_wide = const { has_wide_panels::<T, S>() } && wide_panels_pay(&a) && !spills;
        let in_wide_panels = if is_wide { steps.len() / 8 * 8 } else { 0 };
        let mut done = steps.start + left_over;
        while done < steps.end - in_wide_panels {
            if !solve_panel::<T, S, 4, UPPER, NORMS>(simd, progress, &a, done, x, norms, &mut sums)? {
                return Ok(done);
            }
            done += 4;
        }
        while const { has_wide_panels::<T, S>() } && done < steps.end {
            if !solve_panel::<T, S, 8, UPPER, NORMS>(simd, progress, &a, done, x, norms, &mut sums)? {
                return Ok(done);
            }
            done += 8;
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
    x: &mut [T],
    norms: &mut [T::Part],
    sums: &mut &mut [T],
) -> Result<bool, ZeroPivot> {
    vectorized!(simd, move || {
        let a = &progress.a.stored;
        match steps.len() {
            1 => solve_panel::<T, S, 1, UPPER, true>(simd, progress, a, steps.start, x, norms, sums),
            2 => solve_panel::<T, S, 2, UPPER, true>(simd, progress, a, steps.start, x, norms, sums),
            _ => solve_panel::<T, S, 3, UPPER, true>(simd, progress, a, steps.start, x, norms, sums),
        }
    })
}

/// Solves for the `P` unknowns `J` after the first `done`, and takes their equations off `sums`. Returns false, with
/// nothing changed, if one of those equations is not finite.
#[inline(always)]
fn solve_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    progress: &mut Progress<T, S::Narrow>,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
    sums: &mut &mut [T],
) -> Result<bool, ZeroPivot> {
    // x(J) = A(J, J)^-1 sums(J)
    let panel = Panel::<T, P, UPPER>::at_step::<false>(a, done);
    let b = load(&sums[nearest::<UPPER>(sums.len(), P)]);
    let mut solved = solve_block::<T, P, UPPER, false>(&panel, b, S::FUSION);
    if progress.accepts(solved) {
        panel.store(solved, x);
    } else if recover_block::<T, S::Narrow, UPPER>(progress, done..done + P, x, sums)? {
        solved = panel.part_of(x);
    } else {
        return Ok(false);
    }

    // sums(later) -= A(later, J) x(J)
    let later = span::<UPPER>(sums.len(), P..sums.len());
    *sums = &mut core::mem::take(sums)[later];
    let columns = panel.off_diagonal().rows(0, sums.len());
    let mut own_norms = block_norms(&panel);
    let reached = nearest::<UPPER>(sums.len(), columns.longest());
    subtract_columns::<T, S, P, 1, UPPER, NORMS>(simd, columns, [solved], [&mut sums[reached]], &mut own_norms);
    if NORMS && !norms.is_empty() {
        panel.store(own_norms, norms);
    }
    Ok(true)
}

/// Solves a rejected block, and rescales all of `sums` with it. Returns false if the block's own are not finite.
#[cold]
#[inline(never)]
fn recover_block<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &mut Progress<T, S>,
    steps: Range<usize>,
    x: &mut [T],
    sums: &mut [T],
) -> Result<bool, ZeroPivot> {
    let own = &sums[nearest::<UPPER>(sums.len(), steps.len())];
    if !own.iter().all(|sum| sum.is_finite()) {
        return Ok(false);
    }
    let exponent = progress.scale.exponent();
    recover(progress, Rejected::Block { done: steps.start, sums: own }, x)?;
    vectorized!(progress.simd, || Rescaling::new(exponent, progress.scale.exponent()).apply(sums));
    Ok(true)
}
