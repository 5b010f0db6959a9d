//! Without transpose, the updates of the pending equations in `x`: whole, or not at all.

use super::careful::Careful;
use crate::kernel::{eight_fit, eight_pay, largest_magnitude, nearest, span, subtract_columns};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::solve::scale::shift;
use crate::solve::status::ZeroPivot;
use crate::view::{Buffer, Panel, View};
use core::ops::Range;
use num_traits::Zero;

/// The fewest columns that are added up before they are committed.
pub const GROUP_COLUMNS: usize = 128;

/// Shifts the equations after the first `done` by `owed` bits. Then adds `held` to them, but for
/// the `copied` nearest, which it replaces. If a result is not finite and that matters, adds
/// nothing and returns false.
#[inline(never)]
pub fn commit<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    careful: &Careful<T, S>,
    held: &mut [T],
    done: usize,
    copied: usize,
    owed: i64,
    x: &mut [T],
) -> bool {
    careful.simd.run(
        #[inline(always)]
        || {
            shift(careful.scale.part(x, done..careful.scale.admitted()), owed);
            let x = careful.scale.part(x, done..done + held.len());
            let added = span::<UPPER>(x.len(), copied..x.len());
            for (sum, &entry) in held[added.clone()].iter_mut().zip(&x[added]) {
                *sum = entry.plus(*sum);
            }
            let passes = largest_magnitude(held) <= T::Part::MAX_EXPONENT || !careful.is_checking();
            if passes {
                x.copy_from_slice(held);
            }
            passes
        },
    )
}

/// Applies a solved `group` to the `equations`, a bufferful at a time, and adds their share to
/// `norms` unless it is empty. If a sum overflows while every row counts, returns the first
/// equation that is left behind.
#[inline(never)]
pub fn apply<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    group: Range<usize>,
    mut equations: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    buffer: &mut Buffer,
) -> Result<Option<usize>, ZeroPivot> {
    let (simd, a, mut is_retry) = (careful.simd, careful.a, false);
    while !equations.is_empty() {
        let tile = equations.start..equations.end.min(equations.start + buffer.capacity::<T>());
        let held = buffer.filled::<T, false>(tile.len(), &[], 0);
        let norms = if is_retry { &mut [] } else { &mut *norms };
        simd.run(
            #[inline(always)]
            || {
                let mut step = group.start;
                while const { eight_fit::<T, S>(false) } && eight_pay(a) && step + 8 <= group.end {
                    step += apply_panel::<T, S, 8, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
                }
                while step + 4 <= group.end {
                    step += apply_panel::<T, S, 4, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
                }
                while step < group.end {
                    step += apply_panel::<T, S, 1, UPPER, NORMS>(simd, a, step, tile.start, x, held, norms);
                }
            },
        );
        is_retry = !commit::<T, S, UPPER>(careful, held, tile.start, 0, 0, x);
        if !is_retry {
            equations.start = tile.end;
        } else if !clear_the_way(careful, group.clone(), tile.clone(), x)? {
            return Ok(Some(tile.start));
        }
    }
    Ok(None)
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
    let panel = Panel::<T, P, UPPER>::at_step(a, false, step);
    let columns = panel.flank().window(first - step - P, held.len());
    let (reach, mut shares) = (nearest::<UPPER>(held.len(), columns.longest()), [Zero::zero(); P]);
    subtract_columns::<T, S, P, 1, UPPER, NORMS>(simd, columns, [panel.part_of(x)], [&mut held[reach]], &mut shares);
    if NORMS && let Some(norms) = norms.get_mut(panel.columns()) {
        norms.iter_mut().zip(shares).for_each(|(norm, share)| *norm = *norm + share);
    }
    P
}

/// Answers an update of `equations` by `group` that was not finite. Returns whether to try again.
#[cold]
#[inline(never)]
fn clear_the_way<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    group: Range<usize>,
    equations: Range<usize>,
    x: &mut [T],
) -> Result<bool, ZeroPivot> {
    let (a, rows) = (careful.a, careful.a.unknowns(false, equations));
    let (mut entry, mut product) = (i32::MIN, 0);
    careful.simd.run(
        #[inline(always)]
        || {
            for j in a.unknowns(false, group.clone()) {
                let stored = a.rows(j);
                let largest = largest_magnitude(a.segment(j, rows.start.max(stored.start)..rows.end.min(stored.end)));
                (entry, product) = (entry.max(largest), product.max(largest + x[j].magnitude()));
            }
        },
    );
    if entry.max(largest_magnitude(&x[rows])) > T::Part::MAX_EXPONENT {
        careful.meet_non_finite(group.end)?;
    } else if careful.every_row_counts() {
        return Ok(false);
    } else {
        // A part of a product is under 2^(product + 3), and so their sum is under 2^bound. The step
        // leaves that and the entry of `x` each under half the overflow threshold, and is never short.
        let bound = product + 3 + group.len().next_power_of_two().ilog2() as i32;
        careful.make_room(x, group.end, (bound - T::Part::MAX_EXPONENT).max(T::Part::FRACTION_BITS), entry);
    }
    Ok(true)
}
