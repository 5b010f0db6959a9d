//! Without transpose, the updates of the pending equations in `x`. Each is stored whole, or not at all.

use super::progress::Progress;
use super::sums::Sums;
use crate::kernel::{add_run, eight_columns_pay, has_panels_of_eight, largest_exponent, span, subtract_columns};
use crate::scalar::{Element, Real};
use crate::scaling::Rescaling;
use crate::simd::{Simd, vectorized};
use crate::view::{Buffer, Panel};
use core::ops::Range;
use num_traits::Zero;

/// Stores `sums` in the equations after the first `done`. The `copied` nearest began as a copy of `x`, and replace
/// it. The others began as zero, and are added to it.
///
/// Before that, every pending equation gets the `rescaling`. If a result is not finite and that matters, stores no sum
/// and returns false.
#[inline(never)]
pub fn commit<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    progress: &Progress<T, S>,
    mut sums: Sums<T, UPPER>,
    done: usize,
    copied: usize,
    rescaling: Option<Rescaling<T::Part>>,
    x: &mut [T],
) -> bool {
    let sums = sums.all();
    vectorized!(progress.simd, || {
        if let Some(rescaling) = rescaling {
            rescaling.apply(progress.scale.part(x, done..progress.scale.active_end()));
        }
        let x = progress.scale.part(x, done..done + sums.len());
        let added = span::<UPPER>(x.len(), copied..x.len());
        add_run(&mut sums[added.clone()], &x[added]);
        let is_accepted = largest_exponent(sums) <= T::Part::MAX_EXPONENT || !progress.check.is_on();
        if is_accepted {
            x.copy_from_slice(sums);
        }
        is_accepted
    })
}

/// `x(equations) -= A(equations, group) x(group)`, a bufferful at a time. Adds those rows' share to the group's `norms`,
/// unless that is empty. If a sum is not finite, returns the first equation that has not been updated.
#[inline(never)]
pub fn update<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    simd: S,
    progress: &Progress<T, S::Short>,
    group: Range<usize>,
    mut equations: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Option<usize> {
    let a = &progress.a.stored;
    while !equations.is_empty() {
        let first = equations.start;
        let len = equations.len().min(buffer.capacity::<T>());
        let mut sums = Sums::<T, UPPER>::new(buffer, &[], len);
        vectorized!(simd, || {
            let mut step = group.start;
            while const { has_panels_of_eight::<T, S>() } && eight_columns_pay(a) && step + 8 <= group.end {
                step += subtract_panel::<T, S, 8, UPPER>(simd, progress, step, first, x, &mut sums, norms);
            }
            while step + 4 <= group.end {
                step += subtract_panel::<T, S, 4, UPPER>(simd, progress, step, first, x, &mut sums, norms);
            }
            while step < group.end {
                step += subtract_panel::<T, S, 1, UPPER>(simd, progress, step, first, x, &mut sums, norms);
            }
        });
        if !commit(progress, sums, first, 0, None, x) {
            return Some(first);
        }
        equations.start += len;
    }
    None
}

/// Subtracts the panel at `step` from `sums`, which start at equation `first`. Returns `P`.
#[inline(always)]
fn subtract_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool>(
    simd: S,
    progress: &Progress<T, S::Short>,
    step: usize,
    first: usize,
    x: &[T],
    sums: &mut Sums<T, UPPER>,
    norms: &mut [T::Part],
) -> usize {
    let panel = Panel::<T, P, UPPER>::at_step::<false>(&progress.a.stored, step);
    if progress.leading_zeros(step..step + P, &x[panel.columns()]) == P {
        return P;
    }
    let columns = panel.off_diagonal().rows(first - step - P, sums.len());
    let reached = sums.first(columns.longest());
    let mut shares = [Zero::zero(); P];
    subtract_columns::<T, S, P, 1, UPPER, true>(simd, columns, [panel.part_of(x)], [reached], &mut shares);
    if !norms.is_empty() {
        norms[panel.columns()].iter_mut().zip(shares).for_each(|(norm, share)| *norm = *norm + share);
    }
    P
}
