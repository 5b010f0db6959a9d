//! Without transpose, the updates of the pending equations in `x`: whole, or not at all.

use super::progress::Progress;
use crate::kernel::{eight_fit, eight_pay, largest_magnitude, nearest, span, subtract_columns};
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::solve::scale::Shift;
use crate::view::{Buffer, Panel, View};
use core::ops::Range;
use num_traits::Zero;

/// The fewest columns that are added up before they are committed.
pub const GROUP_COLUMNS: usize = 128;

/// Shifts the equations after the first `done` by what they have `owed`. Then adds `held` to them, but for
/// the `copied` nearest, which it replaces. If a result is not finite and that matters, adds
/// nothing and returns false.
#[inline(never)]
pub fn commit<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &Progress<T, S>,
    held: &mut [T],
    done: usize,
    copied: usize,
    owed: Option<Shift<T::Part>>,
    x: &mut [T],
) -> bool {
    vectorized!(progress.simd, || {
        if let Some(owed) = owed {
            owed.apply(progress.scale.part(x, done..progress.scale.admitted()));
        }
        let x = progress.scale.part(x, done..done + held.len());
        let added = span::<UPPER>(x.len(), copied..x.len());
        for (sum, &entry) in held[added.clone()].iter_mut().zip(&x[added]) {
            *sum = entry.plus(*sum);
        }
        let passes = largest_magnitude(held) <= T::Part::MAX_EXPONENT || !progress.is_checking();
        if passes {
            x.copy_from_slice(held);
        }
        passes
    })
}

/// Applies a solved `group` to the `equations`, a bufferful at a time, and with `NORMS` adds their
/// share to `norms`. If a sum is not finite, returns the first equation that is left behind.
#[inline(never)]
pub fn apply<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    progress: &Progress<T, S>,
    group: Range<usize>,
    mut equations: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Option<usize> {
    let (simd, a) = (progress.simd, &progress.a.stored);
    while !equations.is_empty() {
        let tile = equations.start..equations.end.min(equations.start + buffer.capacity::<T>());
        let held = buffer.filled::<T, false>(tile.len(), &[], 0);
        vectorized!(simd, || {
            let mut step = group.start;
            while const { eight_fit::<T, S>() } && eight_pay(a) && step + 8 <= group.end {
                step += apply_panel::<T, S, 8, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
            }
            while step + 4 <= group.end {
                step += apply_panel::<T, S, 4, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
            }
            while step < group.end {
                step += apply_panel::<T, S, 1, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
            }
        });
        if !commit::<T, S, UPPER>(progress, held, tile.start, 0, None, x) {
            return Some(tile.start);
        }
        equations.start = tile.end;
    }
    None
}

/// Subtracts the panel at `step` from `held`, which starts at equation `first`. Returns `P`.
#[inline(always)]
fn apply_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    simd: S,
    a: &View<T>,
    step: usize,
    first: usize,
    x: &[T],
    held: &mut [T],
    norms: &mut [T::Part],
) -> usize {
    let panel = Panel::<T, P, UPPER>::at_step::<false>(a, step);
    let columns = panel.flank().window(first - step - P, held.len());
    let (reach, mut shares) = (nearest::<UPPER>(held.len(), columns.longest()), [Zero::zero(); P]);
    subtract_columns::<T, S, P, 1, UPPER, NORMS>(simd, columns, [panel.part_of(x)], [&mut held[reach]], &mut shares);
    if NORMS {
        norms[panel.columns()].iter_mut().zip(shares).for_each(|(norm, share)| *norm = *norm + share);
    }
    P
}
