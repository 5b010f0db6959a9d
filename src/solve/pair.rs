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
        (false, false) => substitute::<T, S, false, false>(simd, &a.stored, x, y),
        (false, true) => substitute::<T, S, false, true>(simd, &a.stored, x, y),
        (true, false) => substitute::<T, S, true, false>(simd, &a.stored, x, y),
        (true, true) => substitute::<T, S, true, true>(simd, &a.stored, x, y),
    }
    a.conjugate(x);
    a.conjugate(y);
}

#[inline(always)]
fn substitute<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    x: &mut [T],
    y: &mut [T],
) {
    vectorized!(simd, move || {
        // A copy can stay in registers.
        let a = *a;
        let n = a.n();
        let x = &mut x[..n];
        let y = &mut y[..n];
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
        let width = 4 / T::PARTS;
        let mut done = 0;
        while done < n {
            // The columns left over are the longest, so that every panel's rows fill whole vectors.
            let is_left_over = if TRANS { n - done < width } else { done < n % width };
            done += if is_left_over {
                solve_panel::<T, S, 1, UPPER, TRANS>(simd, &a, done, x, y)
            } else if T::COMPLEX {
                solve_panel::<T, S, 2, UPPER, TRANS>(simd, &a, done, x, y)
            } else {
                solve_panel::<T, S, 4, UPPER, TRANS>(simd, &a, done, x, y)
            };
        }
    });
}

/// Solves for the `P` unknowns `J` after the first `done`, and returns `P`.
#[inline(always)]
fn solve_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    y: &mut [T],
) -> usize {
    let panel = Panel::<T, P, UPPER>::at_step::<TRANS>(a, done);
    let block = panel.columns();
    let columns = panel.off_diagonal();
    let rows =
        if UPPER { nearest::<UPPER>(block.start, columns.longest()) } else { block.end..block.end + columns.longest() };
    let no_norms = &mut [Zero::zero(); P];

    let mut b = [panel.part_of(x), panel.part_of(y)];
    if TRANS {
        // b(J) -= A(rows, J)^T x(rows)
        b = subtract_dots::<T, S, P, 2, UPPER, false>(simd, columns, [&x[rows.clone()], &y[rows.clone()]], b, no_norms);
    }
    // x(J) = op(A(J, J))^-1 b(J)
    let solved = [
        solve_block::<T, P, UPPER, TRANS>(&panel, b[0], S::FUSION),
        solve_block::<T, P, UPPER, TRANS>(&panel, b[1], S::FUSION),
    ];
    panel.store(solved[0], x);
    panel.store(solved[1], y);
    if !TRANS {
        // b(rows) -= A(rows, J) x(J)
        let sums = [&mut x[rows.clone()], &mut y[rows]];
        subtract_columns::<T, S, P, 2, UPPER, false>(simd, columns, solved, sums, no_norms);
    }
    P
}
