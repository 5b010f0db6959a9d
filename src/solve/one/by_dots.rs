//! Substitution with transpose: each panel's equations take dot products with what is solved.

use super::careful::{BLOCK, Careful};
use crate::kernel::{block_norms, eight_fit, eight_pay, nearest, solve_block, subtract_dots, wide_dot};
use crate::scalar::{Element, Wide};
use crate::simd::Simd;
use crate::solve::status::ZeroPivot;
use crate::view::{Panel, View, load};

/// Solves for the unknowns after the first `done`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    mut done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<(), ZeroPivot> {
    careful.simd.run(
        #[inline(always)]
        move || {
            // A copy can stay in registers.
            let (a, n) = (*careful.a, careful.a.n());
            let x = &mut x[..n];
            if const { eight_fit::<T, S>(true) } && eight_pay(&a) {
                while done + 8 <= n {
                    done += panel::<T, S, 8, UPPER, NORMS>(careful, &a, done, x, norms)?;
                }
            }
            while done + 4 <= n {
                done += panel::<T, S, 4, UPPER, NORMS>(careful, &a, done, x, norms)?;
            }
            // The columns left over are the longest, so that every panel's rows fill whole vectors.
            match n - done {
                1 => panel::<T, S, 1, UPPER, NORMS>(careful, &a, done, x, norms).map(drop),
                2 => panel::<T, S, 2, UPPER, NORMS>(careful, &a, done, x, norms).map(drop),
                3 => panel::<T, S, 3, UPPER, NORMS>(careful, &a, done, x, norms).map(drop),
                _ => Ok(()),
            }
        },
    )
}

/// Solves for the `P` unknowns after the first `done`, and returns `P`.
#[inline(always)]
fn panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool, const NORMS: bool>(
    careful: &mut Careful<T, S>,
    a: &View<T>,
    done: usize,
    x: &mut [T],
    norms: &mut [T::Part],
) -> Result<usize, ZeroPivot> {
    careful.scale.admit(x, done + P);
    let panel = Panel::<T, P, UPPER>::at_step(a, true, done);
    let (block, columns, mut sums) = (panel.columns(), panel.flank(), block_norms(&panel));
    let known = if UPPER { &x[..block.start] } else { &x[block.end..] };
    let known = &known[nearest::<UPPER>(known.len(), columns.longest())];
    let [b] = subtract_dots::<T, S, P, 1, UPPER, NORMS>(careful.simd, columns, [known], [panel.part_of(x)], &mut sums);
    if NORMS {
        panel.store(sums, norms);
    }
    let solved = solve_block::<T, P, UPPER, true>(&panel, b, S::FUSION);
    if careful.accepts(solved) {
        panel.store(solved, x);
    } else {
        redo_panel::<T, S, P, UPPER>(careful, done, &{ b }, x)?;
    }
    Ok(P)
}

/// `b` is what the panel's dot products gave.
#[cold]
#[inline(never)]
fn redo_panel<T: Element, S: Simd<T::Part>, const P: usize, const UPPER: bool>(
    careful: &mut Careful<T, S>,
    done: usize,
    b: &[T; P],
    x: &mut [T],
) -> Result<(), ZeroPivot> {
    let lowered = careful.simd.run(
        #[inline(always)]
        || careful.redo_growth::<P, UPPER, true>(x, done, load(b), done + P),
    );
    if lowered.is_some() { Ok(()) } else { redo_rows(careful, done, b, x) }
}

/// Takes again those of the dot products in `b` that overflowed.
#[cold]
#[inline(never)]
fn redo_rows<T: Element, S: Simd<T::Part>>(
    careful: &mut Careful<T, S>,
    done: usize,
    b: &[T],
    x: &mut [T],
) -> Result<(), ZeroPivot> {
    let (a, steps) = (careful.a, done..done + b.len());
    let block = a.unknowns(true, steps.clone());
    let mut heads = [Wide::new(T::zeroed()); BLOCK];
    for (head, step) in heads.iter_mut().zip(steps.clone()) {
        let j = a.unknown(true, step);
        head.value = b[j - block.start];
        if !head.value.finite() {
            let (rows, exponent) =
                (a.unknowns(true, step.saturating_sub(a.bandwidth())..done), Wide::<T>::SUM_EXPONENT);
            let dot = wide_dot(careful.simd, a.segment(j, rows.clone()), &x[rows]);
            *head = Wide { value: Wide::new(x[j]).over_pow2(exponent).minus(dot), exponent };
        }
    }
    careful.normed = done;
    careful.solve_rows(x, done, steps.clone(), &heads, steps.end).map(drop)
}
