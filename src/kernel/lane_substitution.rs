//! Substitution on vectors that each hold one unknown of several right-hand sides.

use super::unroll;
use super::vector_division::Divisor;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::DiagonalTriangle;
use bytemuck::Zeroable;

/// Plain substitution in registers. `stored` has a row for each of the `block`'s, and `divisors` is indexed as the block is.
/// Stores the solution, and returns true, only if every part of it is under `bound`.
#[inline(always)]
pub fn solve_lanes<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    block: DiagonalTriangle<T, MR>,
    divisors: &[Divisor<T, S>; MR],
    bound: S::Vector,
    stored: &mut [[S::Vector; V]],
) -> bool {
    let first = block.first();
    let stored = &mut stored[..MR - first];
    let mut rows: [[S::Vector; V]; MR] = [[Zeroable::zeroed(); V]; MR];
    for_each_from::<MR>(
        first,
        #[inline(always)]
        |r| rows[r] = stored[r - first],
    );
    for_each_from::<MR>(
        first,
        #[inline(always)]
        |k| {
            for v in 0..V {
                rows[k][v] = divisors[k].divide(simd, rows[k][v]);
            }
            for r in 0..MR {
                for v in 0..V {
                    if r > k {
                        rows[r][v] = subtract_multiple::<T, S>(simd, rows[r][v], block.entry(r, k), rows[k][v]);
                    }
                }
            }
        },
    );
    let mut fits = true;
    for v in 0..V {
        let mut sum = simd.abs(rows[0][v]);
        for r in 1..MR {
            sum = simd.add(sum, simd.abs(rows[r][v]));
        }
        fits &= simd.all_less(sum, bound);
    }
    if fits {
        for_each_from::<MR>(
            first,
            #[inline(always)]
            |r| (0..V).for_each(|v| stored[r - first][v] = rows[r][v]),
        );
    }
    fits
}

/// A loop over `first..MR` in which each index is a constant, so that it can name a register.
#[inline(always)]
fn for_each_from<const MR: usize>(first: usize, mut body: impl FnMut(usize)) {
    unroll::<MR>(
        #[inline(always)]
        |index| {
            if index >= first {
                body(index);
            }
        },
    );
}

/// `sums - a solved`.
#[inline(always)]
pub fn subtract_multiple<T: Element, S: Simd<T::Part>>(simd: S, sums: S::Vector, a: T, solved: S::Vector) -> S::Vector {
    let (re, im) = a.parts();
    let sums = simd.mul_add(simd.splat(-re), solved, sums);
    if T::COMPLEX { simd.mul_add(simd.splat_pair(im, -im), simd.swap_pairs(solved), sums) } else { sums }
}
