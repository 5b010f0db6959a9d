//! Substitution without transpose: each solved panel is subtracted from the later equations.
//!
//! Those equations are not updated in `x`. A group of panels works on a scratch buffer, which is
//! checked and committed when the group ends. So an overflow destroys nothing, the inner loop needs
//! no test, and a distant equation is rounded once per group instead of once per panel.
//!
//! Ranges here count steps of substitution, and `span` turns one into indices.

use super::careful::{Careful, ZeroPivot};
use crate::kernel::{block_norms, largest_magnitude, nearest, run_length, solve_block, span, subtract_columns};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::{Panel, Scratch, View, load};
use num_traits::Zero;
use std::ops::Range;

/// The fewest panels and columns in a group that meets no trouble.
const GROUP_PANELS: usize = 32;
const GROUP_COLUMNS: usize = 128;

/// Solves for `steps`, a whole number of panels. `a` is a copy of `careful.a` that can stay in registers.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    a: View<T>,
    steps: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    let simd = careful.simd;
    let (n, capacity) = (a.n(), Scratch::capacity::<T>());
    let (x, mut scratch, mut done) = (&mut x[..n], Scratch::new(), steps.start);
    let width = (P * run_length(a.bandwidth() / P, GROUP_PANELS)).clamp(GROUP_COLUMNS, capacity);
    while done < steps.end {
        // The buffer holds the equations after the group's first panel. The nearest start as a
        // copy of `x`, so that a block finds its right-hand side whole; the others start at zero.
        let (start, stop) = (done, steps.end.min(done + width));
        let (held_end, copied_end) = (n.min(stop + a.bandwidth()).min(start + capacity), n.min(start + width));
        let copied_end = copied_end.min(held_end);
        let (copied, zeros) = (&x[span::<UPPER>(n, start + P..copied_end)], held_end - copied_end);
        let mut held = if UPPER { scratch.filled(zeros, copied, 0) } else { scratch.filled(0, copied, zeros) };

        while done < stop {
            let panel = Panel::<T, P, UPPER>::at_step(&a, false, done);
            let b = if done == start { panel.part_of(x) } else { load(&held[nearest::<UPPER>(held.len(), P)]) };
            let mut solved = solve_block::<T, P, UPPER, false>(&panel, b, S::FUSED);
            if careful.accepts(solved) {
                panel.store(solved, x);
            } else if done == start {
                // Only now is `x` up to date, as the careful path needs. It may rescale the copied part.
                careful.redo_block(panel.columns(), x)?;
                solved = panel.part_of(x);
                let copied = span::<UPPER>(n, start + P..copied_end);
                let near = nearest::<UPPER>(held.len(), copied.len());
                held[near].copy_from_slice(&x[copied]);
            } else {
                // End the group, and meet this block again at the start of the next.
                break;
            }
            if done > start {
                let rest = span::<UPPER>(held.len(), P..held.len());
                held = &mut held[rest];
            }
            let (columns, mut sums) = (panel.flank().window(0, held.len()), block_norms(&panel));
            let reach = nearest::<UPPER>(held.len(), columns.longest());
            subtract_columns::<T, S, P, UPPER, NORMS>(simd, columns, solved, &mut held[reach], &mut sums);
            if NORMS {
                panel.store(sums, norms);
            }
            done += P;
        }

        if done < held_end
            && !commit::<T, S, UPPER>(careful, held, copied_end - done, &mut x[span::<UPPER>(n, done..held_end)])
        {
            careful.make_room_for_group(span::<UPPER>(n, start..done), span::<UPPER>(n, done..held_end), x)?;
            apply::<T, S, P, UPPER, NORMS>(careful, start..done, done..held_end, x, &mut [], &mut scratch)?;
        }
        let reach_end = n.min(done + a.bandwidth());
        if held_end < reach_end {
            apply::<T, S, P, UPPER, NORMS>(careful, start..done, held_end..reach_end, x, norms, &mut scratch)?;
        }
    }
    Ok(())
}

/// Applies a solved `group` to the `equations`, a bufferful at a time, and adds their share to
/// `norms` unless it is empty.
#[inline(never)]
fn apply<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    group: Range<usize>,
    mut equations: Range<usize>,
    x: &mut [T],
    norms: &mut [T::Part],
    scratch: &mut Scratch,
) -> Result<(), ZeroPivot> {
    let (simd, a, mut is_retry) = (careful.simd, careful.a, false);
    while !equations.is_empty() {
        let tile = equations.start..equations.end.min(equations.start + Scratch::capacity::<T>());
        let (held, norms) = (scratch.filled::<T>(tile.len(), &[], 0), if is_retry { &mut [] } else { &mut *norms });
        simd.run(
            #[inline(always)]
            || {
                for step in group.clone().step_by(P) {
                    let panel = Panel::<T, P, UPPER>::at_step(a, false, step);
                    let columns = panel.flank().window(tile.start - step - P, tile.len());
                    let (reach, mut shares) = (nearest::<UPPER>(tile.len(), columns.longest()), [Zero::zero(); P]);
                    subtract_columns::<T, S, P, UPPER, NORMS>(
                        simd,
                        columns,
                        panel.part_of(x),
                        &mut held[reach],
                        &mut shares,
                    );
                    if NORMS && let Some(norms) = norms.get_mut(panel.columns()) {
                        norms.iter_mut().zip(shares).for_each(|(norm, share)| *norm = *norm + share);
                    }
                }
            },
        );
        let tile_rows = span::<UPPER>(a.n(), tile.clone());
        is_retry = !commit::<T, S, UPPER>(careful, held, 0, &mut x[tile_rows.clone()]);
        if is_retry {
            careful.make_room_for_group(span::<UPPER>(a.n(), group.clone()), tile_rows, x)?;
        } else {
            equations.start = tile.end;
        }
    }
    Ok(())
}

/// Adds `held` to `x`, but for the `copied` nearest entries, which replace theirs. If a result is
/// not finite and that matters, leaves `x` as it was and returns false.
#[inline(never)]
fn commit<T: Element, S: Simd<T::Part>, const UPPER: bool>(
    careful: &Careful<T, S>,
    held: &mut [T],
    copied: usize,
    x: &mut [T],
) -> bool {
    careful.simd.run(
        #[inline(always)]
        || {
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
