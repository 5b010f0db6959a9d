//! Substitution within a diagonal block: whole and in registers, or else with each solved row checked.

use super::scales::Scales;
use super::tiles::{Row, Tile};
use crate::kernel::{Divisor, solve_lanes, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::simd::{Simd, vectorized};
use crate::view::{DiagonalBlock, Op};
use core::ops::Range;

/// A diagonal block, in a pass that began at step `pass_start`.
pub struct Block {
    pub steps: Range<usize>,
    pub pass_start: usize,
}

/// Solves for a block of at most `M` steps in every tile.
///
/// Both ways round alike, so a lane does not notice which of them its neighbours have called for.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const M: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    block: Block,
    tiles: &mut [Row<T, S, V>],
    scales: &mut Option<Scales<T>>,
) {
    let (steps, mut divisors, bound) = (&block.steps, [Divisor::<T, S>::One; M], bound(simd, scales));
    for (divisor, step) in divisors.iter_mut().zip(steps.clone()) {
        *divisor = Divisor::new(simd, a.pivot(step));
    }
    let whole = (steps.len() == M).then(|| DiagonalBlock::<T, M>::new(a, steps.start));
    let (mut rest, mut index) = (tiles, 0);
    while let Some((tile, others)) = rest.split_at_mut_checked(a.n()) {
        let is_solved = match (whole, tile[steps.start..].first_chunk_mut()) {
            (Some(whole), Some(rows)) => solve_lanes::<T, S, M, V>(simd, whole, &divisors, bound, rows),
            _ => false,
        };
        if !is_solved {
            row_by_row::<T, S, V>(simd, a, &block, &divisors, Tile { index, rows: tile }, scales);
        }
        (rest, index) = (others, index + 1);
    }
}

/// What every part of a solved entry has to stay under.
#[inline(always)]
fn bound<T: Element, S: Simd<T::Part>>(simd: S, scales: &Option<Scales<T>>) -> S::Vector {
    simd.splat(Real::pow2(scales.as_ref().map_or(T::Part::BIG_EXPONENT, Scales::ceiling)))
}

/// Solves for the block in one tile, and rescales the lanes that need it.
#[inline(never)]
fn row_by_row<T: Element, S: Simd<T::Part>, const V: usize>(
    simd: S,
    a: &Op<T>,
    &Block { ref steps, pass_start }: &Block,
    divisors: &[Divisor<T, S>],
    mut tile: Tile<Row<T, S, V>>,
    scales: &mut Option<Scales<T>>,
) {
    vectorized!(simd, || {
        let (a, bound) = (*a, bound(simd, scales));
        for (step, divisor) in steps.clone().zip(divisors) {
            let mut sums = tile.rows[step];
            for (solved, earlier) in tile.rows[steps.start..step].iter().zip(steps.start..) {
                let coefficient = a.entry(step, earlier);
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
                tile.rows[step] = quotients;
            } else {
                tile.rows[step] = sums;
                let scales = match scales {
                    Some(scales) => scales,
                    None => Scales::begin(&a.stored, scales),
                };
                scales.rescale::<S, V>(simd, &mut tile, step, pass_start..steps.end, quotients, a.pivot(step));
            }
        }
    });
}
