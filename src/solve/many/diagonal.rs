//! Substitution within a diagonal block: whole and in registers, or else with each solved row checked.

use super::blocked::{DiagonalSolver, DiagonalSteps};
use crate::kernel::{Divisor, solve_lanes, subtract_multiple};
use crate::scalar::{Element, Real};
use crate::scaling::{LaneRow, LaneScales, SolutionLimits, Strip};
use crate::simd::{Simd, vectorized};
use crate::view::{DiagonalTriangle, Op};
use core::ops::Range;

/// xLATRS3's diagonal: a triangle, which is the same for every lane.
pub struct PlainDiagonal<'s, T: Element> {
    /// `None` until a lane is rescaled.
    pub scales: &'s mut Option<LaneScales<T>>,
}

impl<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize> DiagonalSolver<T, S, MR, V>
    for PlainDiagonal<'_, T>
{
    const SKIPS_ZEROS: bool = false;

    #[inline(always)]
    fn end_row(&self) -> usize {
        usize::MAX
    }

    #[inline(always)]
    fn first_row(&self, _: usize) -> usize {
        0
    }

    #[inline(always)]
    fn boundary(&self, row: usize) -> usize {
        row
    }

    #[inline(always)]
    fn solve(&mut self, simd: S, a: &Op<T>, block: DiagonalSteps, strips: &mut [LaneRow<T, S, V>]) {
        solve::<T, S, MR, V>(simd, a, block, strips, self.scales);
    }

    #[inline(always)]
    fn apply_deferred(&mut self, simd: S, strips: &mut [LaneRow<T, S, V>], strip_len: usize, rows: Range<usize>) {
        if let Some(scales) = self.scales {
            scales.apply_deferred::<S, V>(simd, strips, strip_len, rows);
        }
    }

    #[inline(always)]
    fn end_k_block(&mut self) {
        if let Some(scales) = self.scales {
            scales.end_k_block();
        }
    }
}

/// Solves for a block of at most `MR` steps in every strip.
///
/// Both ways round alike, so a lane does not notice which of them its neighbours have called for.
#[inline(always)]
fn solve<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    a: &Op<T>,
    block: DiagonalSteps,
    strips: &mut [LaneRow<T, S, V>],
    scales: &mut Option<LaneScales<T>>,
) {
    let steps = &block.steps;
    let bound = bound(simd, scales);
    let triangle = DiagonalTriangle::<T, MR>::new(a, steps.clone());
    let mut divisors = [Divisor::<T, S>::One; MR];
    for (divisor, step) in divisors[triangle.first()..].iter_mut().zip(steps.clone()) {
        *divisor = Divisor::new(simd, a.pivot(step));
    }
    let mut rest = strips;
    let mut first_lane = 0;
    while let Some((rows, later_strips)) = rest.split_at_mut_checked(a.n()) {
        if !solve_lanes::<T, S, MR, V>(simd, triangle, &divisors, bound, &mut rows[steps.start..]) {
            let divisors = &divisors[triangle.first()..];
            solve_row_by_row::<T, S, V>(simd, a, &block, divisors, Strip { first_lane, rows }, scales);
        }
        rest = later_strips;
        first_lane += size_of::<LaneRow<T, S, V>>() / size_of::<T>();
    }
}

/// What every part of a solved entry has to stay under.
#[inline(always)]
fn bound<T: Element, S: Simd<T::Part>>(simd: S, scales: &Option<LaneScales<T>>) -> S::Vector {
    simd.splat(Real::pow2(scales.as_ref().map_or(T::Part::BIG_EXPONENT, LaneScales::ceiling)))
}

/// Solves for the block in one strip, and rescales the lanes that need it.
#[inline(never)]
fn solve_row_by_row<T: Element, S: Simd<T::Part>, const V: usize>(
    simd: S,
    a: &Op<T>,
    &DiagonalSteps { ref steps, k_block_start, .. }: &DiagonalSteps,
    divisors: &[Divisor<T, S>],
    mut strip: Strip<LaneRow<T, S, V>>,
    scales: &mut Option<LaneScales<T>>,
) {
    vectorized!(simd, || {
        let bound = bound(simd, scales);
        for (step, divisor) in steps.clone().zip(divisors) {
            // X(i) = (X(i) - op(A)(i, earlier) X(earlier)) / A(i, i)
            let mut sums = strip.rows[step];
            for (solved, earlier) in strip.rows[steps.start..step].iter().zip(steps.start..) {
                let coefficient = a.entry(step, earlier);
                for v in 0..V {
                    sums[v] = subtract_multiple::<T, S>(simd, sums[v], coefficient, solved[v]);
                }
            }
            let mut quotients = sums;
            let mut fits = true;
            for quotient in &mut quotients {
                *quotient = divisor.divide(simd, *quotient);
                fits &= simd.all_less(simd.abs(*quotient), bound);
            }
            if fits {
                strip.rows[step] = quotients;
            } else {
                strip.rows[step] = sums;
                let scales = match scales {
                    Some(scales) => scales,
                    None => LaneScales::begin(SolutionLimits::sampled(&a.stored), scales),
                };
                let k_block = k_block_start..steps.end;
                scales.store_quotients::<S, V>(simd, &mut strip, step, k_block, quotients, a.pivot(step));
            }
        }
    });
}
