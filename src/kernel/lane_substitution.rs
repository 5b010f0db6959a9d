//! Substitution on vectors that each hold one unknown of several right-hand sides.

use super::unroll;
use crate::scalar::{Element, Real, Wide};
use crate::simd::Simd;
use crate::view::DiagonalTriangle;
use num_traits::Zero;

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

/// A pivot, ready to divide vectors.
#[derive(Clone, Copy)]
pub enum Divisor<T: Element, S: Simd<T::Part>> {
    One,
    Real(S::Vector),
    /// The pivot is scaled to near 1, so that its square is in range, and `factor` undoes that.
    Complex {
        re: S::Vector,
        im: S::Vector,
        square: S::Vector,
        factor: S::Vector,
    },
}

impl<T: Element, S: Simd<T::Part>> Divisor<T, S> {
    #[inline(always)]
    pub fn new(simd: S, pivot: Option<T>) -> Self {
        let Some(pivot) = pivot else { return Self::One };
        if pivot.parts().1.is_zero() {
            return Self::Real(simd.splat(pivot.parts().0));
        }
        // Twice, to lift a subnormal pivot all the way.
        let once = Wide::normalized(pivot);
        let twice = Wide::normalized(once.value);
        let (re, im) = twice.value.parts();
        let square = (re * re + im * im) * Real::pow2(twice.exponent);
        let factor = simd.splat(Real::pow2(-once.exponent));
        Self::Complex { re: simd.splat(re), im: simd.splat_pair(im, -im), square: simd.splat(square), factor }
    }

    /// Not finite if anything overflows on the way.
    #[inline(always)]
    pub fn divide(&self, simd: S, sums: S::Vector) -> S::Vector {
        match *self {
            Self::One => sums,
            Self::Real(pivot) => simd.div(sums, pivot),
            Self::Complex { re, im, square, factor } => {
                let sums = simd.mul(sums, factor);
                simd.div(simd.mul_add(sums, re, simd.mul(simd.swap_pairs(sums), im)), square)
            }
        }
    }
}
