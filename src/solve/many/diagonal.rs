//! Substitution within a diagonal block: whole and in registers, or else with each solved row checked.

use super::scales::Scales;
use super::tiles::Row;
use crate::kernel::{Divisor, solve_lanes, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::simd::Simd;
use crate::view::{DiagonalBlock, View};
use core::ops::Range;

/// Solves for `steps`, at most `M`, in every tile. The pass began at `pass_start`.
///
/// Both ways round alike, so a lane does not notice which of them its neighbours have called for.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    (a, transposed): (&View<T>, bool),
    steps: Range<usize>,
    pass_start: usize,
    tiles: &mut [Row<T, S, V>],
    scales: &mut Option<Scales<T>>,
) {
    let (mut divisors, bound) = ([Divisor::<T, S>::One; M], bound(simd, scales));
    for (divisor, step) in divisors.iter_mut().zip(steps.clone()) {
        *divisor = Divisor::new(simd, a.pivot(a.unknown(transposed, step)));
    }
    let whole = (steps.len() == M).then(|| DiagonalBlock::<T, M>::new(a, transposed, steps.start));
    let (mut rest, mut index) = (tiles, 0);
    while let Some((tile, others)) = rest.split_at_mut_checked(a.n()) {
        let is_solved = match (whole, tile[steps.start..].first_chunk_mut()) {
            (Some(block), Some(rows)) => solve_lanes::<T, S, M, V>(simd, block, &divisors, bound, rows),
            _ => false,
        };
        if !is_solved {
            row_by_row::<T, S, V>(simd, (a, transposed), (steps.clone(), &divisors), pass_start, (index, tile), scales);
        }
        (rest, index) = (others, index + 1);
    }
}

/// What every part of a solved entry has to stay under.
#[inline(always)]
fn bound<T: Element, S: Simd<T::Part>>(simd: S, scales: &Option<Scales<T>>) -> S::Vector {
    simd.splat(Real::pow2(scales.as_ref().map_or(T::Part::BIG_EXPONENT, Scales::ceiling)))
}

/// Solves for `steps` in the `index`-th tile, and rescales the lanes that need it.
#[inline(never)]
fn row_by_row<T: Element, S: Simd<T::Part>, const V: usize>(
    simd: S,
    (a, transposed): (&View<T>, bool),
    (steps, divisors): (Range<usize>, &[Divisor<T, S>]),
    pass_start: usize,
    (index, tile): (usize, &mut [Row<T, S, V>]),
    scales: &mut Option<Scales<T>>,
) {
    simd.run(
        #[inline(always)]
        || {
            let (a, bound) = (*a, bound(simd, scales));
            for (step, divisor) in steps.clone().zip(divisors) {
                let (i, mut sums) = (a.unknown(transposed, step), tile[step]);
                for (solved, earlier) in tile[steps.start..step].iter().zip(steps.start..) {
                    let coefficient = a.entry(transposed, i, a.unknown(transposed, earlier));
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
                    let scales = match scales {
                        Some(scales) => scales,
                        None => Scales::begin(&a, scales),
                    };
                    scales.rescale::<S, V>(simd, (index, tile), (step, pass_start..steps.end), quotients, a.pivot(i));
                }
            }
        },
    );
}
