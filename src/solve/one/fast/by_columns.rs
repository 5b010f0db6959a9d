//! Substitution without transpose: each solved panel is subtracted from the later equations.
//!
//! Those equations are not updated in `x`. A group of panels works on a scratch buffer, which is
//! checked and committed when the group ends. So an overflow destroys nothing, the inner loop needs
//! no test, and a distant equation is rounded once per group instead of once per panel.

use crate::kernel::{block_norms, eight_fit, eight_pay, nearest, run_length, solve_block, span, subtract_columns};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::solve::norms::column_norms;
use crate::solve::one::careful::{Failure, recover};
use crate::solve::one::pending::{self, GROUP_COLUMNS};
use crate::solve::one::progress::Progress;
use crate::solve::scale::Shift;
use crate::solve::status::ZeroPivot;
use crate::view::{Buffer, Panel, Scratch, View, load};
use core::ops::Range;

/// Small enough for any stack and for the first-level cache.
const SMALL_BUFFER: usize = 8192 + 64;
/// Longer columns come from memory, where a read in several pieces is slow.
const LARGE_BUFFER: usize = 32768 + 64;
/// Below this order, eight columns' norms cost more in spilled registers than the wider read gains.
const CACHED_ORDER: usize = 128;
/// The fewest panels in a group.
const GROUP_PANELS: usize = 32;

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    if progress.a.bandwidth() <= SMALL_BUFFER / size_of::<T>() {
        on_stack::<T, S, UPPER, NORMS, SMALL_BUFFER>(progress, done, x, norms)
    } else {
        on_stack::<T, S, UPPER, NORMS, LARGE_BUFFER>(progress, done, x, norms)
    }
}

/// A frame of its own, so that only a solve that uses the large buffer needs the stack for it.
#[inline(never)]
fn on_stack<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool, const BYTES: usize>(
    progress: &mut Progress<T, S>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    groups::<T, S, UPPER, NORMS>(progress, done, x, norms, &mut Scratch::<BYTES>::new().buffer())
}

#[inline(always)]
fn groups<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Result<(), ZeroPivot> {
    let (n, bandwidth, capacity) = (progress.a.n(), progress.a.bandwidth(), buffer.capacity::<T>());
    let width = (4 * run_length(bandwidth / 4, GROUP_PANELS)).clamp(GROUP_COLUMNS, capacity / 2);
    while done < n {
        // The group's own equations start as a copy of `x`, so that a block finds its right-hand
        // side whole; the others start at zero.
        let (start, stop) = (done, n.min(done + (n - done) % 8 + width));
        let held_end = n.min(stop + bandwidth).min(start + capacity);
        progress.scale.admit(x, n.min(stop + bandwidth));
        progress.tend_fading(x, start, start..stop.min(start + bandwidth));
        let (copied, zeros) = (&x[span::<UPPER>(n, start..stop)], held_end - stop);
        let held = if UPPER {
            buffer.filled::<T, false>(zeros, copied, 0)
        } else {
            buffer.filled::<T, true>(0, copied, zeros)
        };
        let exponent = progress.scale.exponent();
        // A group that fails has not summed its norms as far as it has solved.
        let (simd, a) = (progress.simd, progress.a);
        let given_up = |zero| ZeroPivot { done: start, ..zero };
        done = group::<T, S, UPPER, NORMS>(progress, start..stop, x, norms, held).map_err(given_up)?;
        if done == n {
            break;
        }

        // The pending part of `x` follows a group's changes of scale all at once.
        let owed = Shift::new(exponent, progress.scale.exponent());
        let rest = span::<UPPER>(held.len(), done - start..held.len());
        let behind = if pending::commit::<T, S, UPPER>(progress, &mut held[rest], done, stop - done, Some(owed), x) {
            pending::apply::<T, S, UPPER, NORMS>(
                progress,
                start..done,
                held_end..n.min(done + bandwidth),
                x,
                norms,
                buffer,
            )
        } else {
            Some(done)
        };
        if let Some(behind) = behind {
            done = recover(progress, Failure::Update { group: start..done, behind, buffer }, x).map_err(given_up)?;
            column_norms(simd, a, start..done, norms);
        }
    }
    Ok(())
}

/// Solves for `steps`, whose equations are the nearest in `held`. Returns the step that it reached:
/// it stops at a sum that has overflowed.
#[inline(always)]
fn group<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    steps: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    mut held: &mut [T],
) -> Result<usize, ZeroPivot> {
    vectorized!(progress.simd, move || {
        // A copy can stay in registers.
        let (a, mut done) = (progress.a.stored, steps.start);
        let x = &mut x[..a.n()];
        macro_rules! panel {
            ($width:literal) => {{
                if !panel::<T, S, $width, UPPER, NORMS>(progress, &a, done, x, norms, &mut held)? {
                    return Ok(done);
                }
                done += $width;
            }};
        }
        // The columns left over are the longest, so that every panel's rows fill whole vectors.
        match steps.len() % 4 {
            1 => panel!(1),
            2 => panel!(2),
            3 => panel!(3),
            _ => {}
        }
        let spills = NORMS && S::REGISTERS < 32 && a.n() < CACHED_ORDER;
        let by_eight = if const { eight_fit::<T, S>() } && eight_pay(&a) && !spills { steps.len() / 8 * 8 } else { 0 };
        while done < steps.end - by_eight {
            panel!(4);
        }
        while const { eight_fit::<T, S>() } && done < steps.end {
            panel!(8);
        }
        Ok(done)
    })
}

/// Solves for the `P` unknowns after the first `done`, takes their equations off `held` and updates
/// the rest. Returns false, with nothing changed, if one of those equations is not finite.
#[inline(always)]
fn panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    progress: &mut Progress<T, S>,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
    held: &mut &mut [T],
) -> Result<bool, ZeroPivot> {
    let panel = Panel::<T, P, UPPER>::at_step::<false>(a, done);
    let b = load(&held[nearest::<UPPER>(held.len(), P)]);
    let mut solved = solve_block::<T, P, UPPER, false>(&panel, b, S::FUSION);
    if progress.accepts(solved) {
        panel.store(solved, x);
    } else if redo_panel::<T, S, UPPER>(progress, done..done + P, x, held)? {
        solved = panel.part_of(x);
    } else {
        return Ok(false);
    }
    let rest = span::<UPPER>(held.len(), P..held.len());
    *held = &mut core::mem::take(held)[rest];
    let (columns, mut sums) = (panel.flank().window(0, held.len()), block_norms(&panel));
    let reach = nearest::<UPPER>(held.len(), columns.longest());
    subtract_columns::<T, S, P, 1, UPPER, NORMS>(progress.simd, columns, [solved], [&mut held[reach]], &mut sums);
    if NORMS {
        panel.store(sums, norms);
    }
    Ok(true)
}

/// Returns false if a sum is not finite.
#[cold]
#[inline(never)]
fn redo_panel<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &mut Progress<T, S>,
    steps: Range<usize>,
    x: &mut [T],
    held: &mut [T],
) -> Result<bool, ZeroPivot> {
    let (sums, exponent) = (&held[nearest::<UPPER>(held.len(), steps.len())], progress.scale.exponent());
    if !sums.iter().all(|sum| sum.finite()) {
        return Ok(false);
    }
    recover(progress, Failure::Block { done: steps.start, sums }, x)?;
    vectorized!(progress.simd, || Shift::new(exponent, progress.scale.exponent()).apply(held));
    Ok(true)
}
