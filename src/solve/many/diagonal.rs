//! Substitution within a diagonal block, where each solved row is checked.

use super::lanes::Lanes;
use super::tiles::Row;
use crate::kernel::{Divisor, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::View;
use core::ops::Range;

/// Solves for `steps`, at most `M`, in every tile. The pass began at `pass_start`.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    (a, transposed): (&View<T>, bool),
    steps: Range<usize>,
    pass_start: usize,
    tiles: &mut [Row<T, S, V>],
    lanes: &mut Option<Lanes<T>>,
) {
    let mut coefficients = [T::zeroed(); M];
    let bound = simd.splat(Real::pow2(lanes.as_ref().map_or(T::Part::BIG_EXPONENT, Lanes::ceiling)));
    for step in steps.clone() {
        let i = a.unknown(transposed, step);
        for (earlier, coefficient) in (steps.start..step).zip(&mut coefficients) {
            *coefficient = a.entry(transposed, i, a.unknown(transposed, earlier));
        }
        let (divisor, mut rest, mut index) = (Divisor::<T, S>::new(simd, a.pivot(i)), &mut *tiles, 0);
        while let Some((tile, others)) = rest.split_at_mut_checked(a.n()) {
            let mut sums = tile[step];
            for (solved, &coefficient) in tile[steps.start..step].iter().zip(&coefficients) {
                for v in 0..V {
                    sums[v] = subtract_multiple::<T, S>(simd, sums[v], coefficient, solved[v]);
                }
            }
            let (mut quotients, mut fits) = (sums, true);
            for quotient in &mut quotients {
                *quotient = divisor.divide(simd, *quotient);
                fits &= simd.all_less(simd.abs(*quotient), bound);
            }
            if fits {
                tile[step] = quotients;
            } else {
                tile[step] = sums;
                rescale::<T, S, V>(simd, (a, i), (index, tile), (step, pass_start..steps.end), &{ quotients }, lanes);
            }
            (rest, index) = (others, index + 1);
        }
    }
}

#[cold]
#[inline(never)]
fn rescale<T: Element, S: Simd<T::Part>, const V: usize>(
    simd: S,
    (a, unknown): (&View<T>, usize),
    tile: (usize, &mut [Row<T, S, V>]),
    rows: (usize, Range<usize>),
    quotients: &Row<T, S, V>,
    lanes: &mut Option<Lanes<T>>,
) {
    let lanes = lanes.get_or_insert_with(|| Lanes::new(a));
    simd.run(
        #[inline(always)]
        || lanes.rescale::<S, V>(simd, tile, rows, *quotients, a.pivot(unknown)),
    );
}
