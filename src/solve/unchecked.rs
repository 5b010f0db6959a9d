//! `K` right-hand sides in one read of the matrix, by plain substitution as in BLAS's xTRSV.
//!
//! Nothing is checked, so it suits a caller that can make them again: an overflow, a zero pivot, or
//! an Inf or NaN off the diagonal leaves an Inf or NaN in the result. No vector's values affect another's.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use crate::kernel::{block_norms, nearest, solve_block, solve_equation, subtract_columns, subtract_dots};
use crate::scalar::Element;
use crate::simd::{Simd, vectorized};
use crate::view::{NarrowBand, Op, Panel, View, index_at};
use core::ops::Range;

/// Overwrites both vectors with their solutions.
pub fn solve_pair<T: Element, S: Simd<T::Part>>(simd: S, a: &Op<T>, mut x: [&mut [T]; 2]) {
    x.iter_mut().for_each(|x| a.conjugate(x));
    let vectors = x.each_mut().map(|x| &mut **x);
    match (NarrowBand::new(&a.stored), a.stored.is_upper(), a.is_transposed()) {
        (None, ..) if const { S::IS_TUNED } => substitute::<T, S, 2, false>(simd, a, 0..a.n(), vectors, &mut []),
        (None, ..) => substitute::<T, S, 2, true>(simd, a, 0..a.n(), vectors, &mut []),
        (Some(_), false, false) => by_equations::<T, _, false, false>(simd.short(), &a.stored, vectors),
        (Some(_), false, true) => by_equations::<T, _, false, true>(simd.short(), &a.stored, vectors),
        (Some(_), true, false) => by_equations::<T, _, true, false>(simd.short(), &a.stored, vectors),
        (Some(_), true, true) => by_equations::<T, _, true, true>(simd.short(), &a.stored, vectors),
    }
    x.iter_mut().for_each(|x| a.conjugate(x));
}

/// Solves for `steps`, and conjugates nothing. Without transpose it takes them out of all the later equations, and expects
/// the same of the earlier steps. With `NORMS` it sets their columns' `norms`, unless that is empty. More than two vectors
/// need the whole triangle, and no band.
#[inline(always)]
pub fn substitute<T: Element, S: Simd<T::Part>, const K: usize, const NORMS: bool>(
    simd: S,
    a: &Op<T>,
    steps: Range<usize>,
    x: [&mut [T]; K],
    norms: &mut [T::Part],
) {
    match (a.stored.is_upper(), a.is_transposed()) {
        (false, false) => by_panels::<T, S, K, false, false, NORMS>(simd, &a.stored, steps, x, norms),
        (false, true) => by_panels::<T, S, K, false, true, NORMS>(simd, &a.stored, steps, x, norms),
        (true, false) => by_panels::<T, S, K, true, false, NORMS>(simd, &a.stored, steps, x, norms),
        (true, true) => by_panels::<T, S, K, true, true, NORMS>(simd, &a.stored, steps, x, norms),
    }
}

#[inline(always)]
fn by_equations<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    [x, y]: [&mut [T]; 2],
) {
    vectorized!(simd, move || {
        let band = NarrowBand::new(a).expect("the band is narrow");
        let n = a.n();
        let [x, y] = [&mut x[..n], &mut y[..n]];
        let mut latest = [T::zeroed(); 2];
        for step in 0..n {
            let i = index_at(step, n, UPPER == TRANS);
            latest[0] = solve_equation::<T, UPPER, TRANS>(&band, i, x, latest[0], S::FUSION);
            latest[1] = solve_equation::<T, UPPER, TRANS>(&band, i, y, latest[1], S::FUSION);
            [x[i], y[i]] = latest;
        }
    });
}

/// The columns in a panel: 2, 4 or 8. Each has a register for each part of each of the `vectors`. With transpose that holds a
/// sum, and more registers go to the vectors' own entries.
const fn panel_width<T: Element, S: Simd<T::Part>>(vectors: usize, is_transposed: bool) -> usize {
    let registers = if is_transposed { S::REGISTERS / 2 } else { S::REGISTERS * 3 / 4 };
    match registers / (vectors * T::PARTS) {
        ..4 => 2,
        4..8 => 4,
        8.. => 8,
    }
}

#[inline(always)]
fn by_panels<T: Element, S: Simd<T::Part>, const K: usize, const UPPER: bool, const TRANS: bool, const NORMS: bool>(
    simd: S,
    a: &View<T>,
    steps: Range<usize>,
    x: [&mut [T]; K],
    norms: &mut [T::Part],
) {
    vectorized!(simd, move || {
        let mut x = x.map(|x| &mut x[..a.n()]);
        let mut done = steps.start;
        while done < steps.end {
            // The columns left over are the longest, so that every panel's rows fill whole vectors.
            let width = panel_width::<T, S>(K, TRANS);
            let is_left_over = if TRANS { steps.end - done < width } else { !(steps.end - done).is_multiple_of(width) };
            // Rust cannot yet compute a const argument from type parameters.
            done += if is_left_over {
                x.iter_mut().for_each(|x| solve_left_over::<T, S, UPPER, TRANS>(simd, a, done, x, norms));
                1
            } else if const { panel_width::<T, S>(K, TRANS) == 2 } {
                solve_panel::<T, S, K, 2, UPPER, TRANS, NORMS>(simd, a, done, &mut x, norms)
            } else if const { panel_width::<T, S>(K, TRANS) == 4 } {
                solve_panel::<T, S, K, 4, UPPER, TRANS, NORMS>(simd, a, done, &mut x, norms)
            } else {
                solve_panel::<T, S, K, 8, UPPER, TRANS, NORMS>(simd, a, done, &mut x, norms)
            };
        }
    });
}

/// A panel of one column, for one vector. It is too rare to be compiled for every `K`.
#[inline(never)]
fn solve_left_over<T: Element, S: Simd<T::Part>, const UPPER: bool, const TRANS: bool>(
    simd: S,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) {
    vectorized!(simd, || solve_panel::<T, S, 1, 1, UPPER, TRANS, true>(simd, a, done, &mut [x], norms));
}

/// Solves for the `P` unknowns `J` after the first `done`, and returns `P`.
#[inline(always)]
fn solve_panel<
    T: Element,
    S: Simd<T::Part>,
    const K: usize,
    const P: usize,
    const UPPER: bool,
    const TRANS: bool,
    const NORMS: bool,
>(
    simd: S,
    a: &View<T>,
    done: usize,
    x: &mut [&mut [T]; K],
    norms: &mut [T::Part],
) -> usize {
    let panel = Panel::<T, P, UPPER>::at_step::<TRANS>(a, done);
    let block = panel.columns();
    let columns = if K > 2 { panel.off_diagonal().rectangle() } else { panel.off_diagonal() };
    let rows =
        if UPPER { nearest::<UPPER>(block.start, columns.longest()) } else { block.end..block.end + columns.longest() };
    let mut own_norms = block_norms(&panel);

    let mut b = [[T::zeroed(); P]; K];
    for k in 0..K {
        b[k] = panel.part_of(x[k]);
    }
    if TRANS {
        // b(J) -= A(rows, J)^T x(rows)
        let known = core::array::from_fn(|k| &x[k][rows.clone()]);
        // The copy without `NORMS` serves only the estimators, which need no pieces.
        b = subtract_dots::<T, S, P, K, UPPER, NORMS, NORMS>(simd, columns, known, None, b, &mut own_norms);
    }
    // x(J) = op(A(J, J))^-1 b(J)
    for k in 0..K {
        b[k] = solve_block::<T, P, UPPER, TRANS>(&panel, b[k], S::FUSION);
        panel.store(b[k], x[k]);
    }
    if !TRANS {
        // b(rows) -= A(rows, J) x(J)
        let mut vectors = x.iter_mut();
        let sums = core::array::from_fn(|_| &mut vectors.next().expect("there are K")[rows.clone()]);
        subtract_columns::<T, S, P, K, UPPER, NORMS>(simd, columns, b, sums, &mut own_norms);
    }
    if NORMS && !norms.is_empty() {
        panel.store(own_norms, norms);
    }
    P
}
