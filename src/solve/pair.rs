//! Two right-hand sides in one read of the matrix, by plain substitution.
//!
//! Nothing is checked, so it suits a caller that can make them again: an overflow, a zero pivot, or
//! an Inf or NaN off the diagonal leaves an Inf or NaN in the result.

use crate::kernel::{nearest, solve_block, solve_equation, subtract_columns, subtract_dots};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::view::{NarrowBand, Op, Panel, View};
use num_traits::Zero;

/// Overwrites `x` and `y` with their solutions.
pub fn solve<T: Element, S: Simd<T::Part>>(simd: S, a: &Op<T>, x: &mut [T], y: &mut [T]) {
    a.conjugate(x);
    a.conjugate(y);
    match (a.stored.is_upper(), a.is_transposed()) {
        (false, false) => sweep::<T, S, false, false>(simd, &a.stored, x, y),
        (false, true) => sweep::<T, S, false, true>(simd, &a.stored, x, y),
        (true, false) => sweep::<T, S, true, false>(simd, &a.stored, x, y),
        (true, true) => sweep::<T, S, true, true>(simd, &a.stored, x, y),
    }
    a.conjugate(x);
    a.conjugate(y);
}

#[inline(always)]
fn sweep<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    x: &mut [T],
    y: &mut [T],
) {
    vectorized!(simd, move || {
        let (a, n) = (*a, a.n());
        let (x, y) = (&mut x[..n], &mut y[..n]);
        if let Some(band) = NarrowBand::new(&a) {
            let mut latest = [T::zeroed(); 2];
            for step in 0..n {
                let i = if UPPER == TRANS { step } else { n - 1 - step };
                latest[0] = solve_equation::<T, UPPER, TRANS>(&band, i, x, latest[0], S::FUSION);
                latest[1] = solve_equation::<T, UPPER, TRANS>(&band, i, y, latest[1], S::FUSION);
                [x[i], y[i]] = latest;
            }
            return;
        }
        // The columns left over are the longest, so that every panel's rows fill whole vectors.
        let (width, mut done) = (4 / T::PARTS, 0);
        while done < n {
            done += if if TRANS { n - done < width } else { done < n % width } {
                panel::<T, S, 1, UPPER, TRANS>(simd, &a, done, x, y)
            } else if T::COMPLEX {
                panel::<T, S, 2, UPPER, TRANS>(simd, &a, done, x, y)
            } else {
                panel::<T, S, 4, UPPER, TRANS>(simd, &a, done, x, y)
            };
        }
    });
}

/// Solves for the `P` unknowns after the first `done`, and returns `P`.
#[inline(always)]
fn panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    y: &mut [T],
) -> usize {
    let panel = Panel::<T, P, UPPER>::at_step::<TRANS>(a, done);
    let (block, columns, no_norms) = (panel.columns(), panel.flank(), &mut [Zero::zero(); P]);
    let rows =
        if UPPER { nearest::<UPPER>(block.start, columns.longest()) } else { block.end..block.end + columns.longest() };
    let mut b = [panel.part_of(x), panel.part_of(y)];
    if TRANS {
        b = subtract_dots::<T, S, P, 2, UPPER, false>(simd, columns, [&x[rows.clone()], &y[rows.clone()]], b, no_norms);
    }
    let solved = [
        solve_block::<T, P, UPPER, TRANS>(&panel, b[0], S::FUSION),
        solve_block::<T, P, UPPER, TRANS>(&panel, b[1], S::FUSION),
    ];
    panel.store(solved[0], x);
    panel.store(solved[1], y);
    if !TRANS {
        subtract_columns::<T, S, P, 2, UPPER, false>(
            simd,
            columns,
            solved,
            [&mut x[rows.clone()], &mut y[rows]],
            no_norms,
        );
    }
    P
}
