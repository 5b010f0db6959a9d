//! Substitution on vectors that each hold one unknown of several right-hand sides.

use super::unroll;
use super::vector_division::Divisor;
use crate::scalar::Element;
use crate::simd::Simd;
use crate::view::DiagonalTriangle;

/// Plain substitution in registers. Stores the solution, and returns true, only if every part of it is under `bound`.
#[inline(always)]
pub fn solve_lanes<T: Element, S: Simd<T::Part>, const MR: usize, const V: usize>(
    simd: S,
    block: DiagonalTriangle<T, MR>,
    divisors: &[Divisor<T, S>; MR],
    bound: S::Vector,
    stored: &mut [[S::Vector; V]; MR],
) -> bool {
    let mut rows = *stored;
    let mut fits = true;
    unroll::<MR>(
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
    for v in 0..V {
        let mut sum = simd.abs(rows[0][v]);
        for r in 1..MR {
            sum = simd.add(sum, simd.abs(rows[r][v]));
        }
        fits &= simd.all_less(sum, bound);
    }
    if fits {
        for r in 0..MR {
            for v in 0..V {
                stored[r][v] = rows[r][v];
            }
        }
    }
    fits
}

/// `sums - a solved`.
#[inline(always)]
pub fn subtract_multiple<T: Element, S: Simd<T::Part>>(simd: S, sums: S::Vector, a: T, solved: S::Vector) -> S::Vector {
    let (re, im) = a.parts();
    let sums = simd.mul_add(simd.splat(-re), solved, sums);
    if T::COMPLEX { simd.mul_add(simd.splat_pair(im, -im), simd.swap_pairs(solved), sums) } else { sums }
}
