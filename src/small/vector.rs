//! Arithmetic on vectors that hold one cell in each lane.
#![allow(clippy::needless_range_loop, reason = "constant index loops unroll into registers")]

use crate::scalar::{Element, Real};
use crate::simd::Simd;

/// A vector for each *plane*: a real cell's four entries by rows, or a complex one's two parts and then two unused.
pub type Planes<T, S> = [<S as Simd<<T as Element>::Part>>::Vector; 4];

#[inline(always)]
pub const fn plane_count<T: Element>() -> usize {
    4 / T::PARTS
}

/// A sum of products of cells. Each product of two planes is summed apart, so that none waits for another.
pub struct Sum<T: Element, S: Simd<T::Part>>([Planes<T, S>; 2]);

impl<T: Element, S: Simd<T::Part>> Sum<T, S> {
    #[inline(always)]
    pub fn zero() -> Self {
        Self(bytemuck::Zeroable::zeroed())
    }

    /// Adds `left right`.
    #[inline(always)]
    pub fn add(&mut self, simd: S, left: Planes<T, S>, right: Planes<T, S>) {
        for k in 0..2 {
            for plane in 0..plane_count::<T>() {
                let (l, r) = if T::COMPLEX { (k, plane ^ k) } else { (plane & 2 | k, 2 * k + plane % 2) };
                self.0[k][plane] = simd.mul_add(left[l], right[r], self.0[k][plane]);
            }
        }
    }

    #[inline(always)]
    pub fn taken_from(self, simd: S, mut cell: Planes<T, S>) -> Planes<T, S> {
        let [first, second] = self.0;
        for plane in 0..plane_count::<T>() {
            let is_difference = T::COMPLEX && plane == 0;
            let sum = if is_difference { simd.sub(first[0], second[0]) } else { simd.add(first[plane], second[plane]) };
            cell[plane] = simd.sub(cell[plane], sum);
        }
        cell
    }
}

/// The sum of each cell's magnitudes.
#[inline(always)]
pub fn size<T: Element, S: Simd<T::Part>>(simd: S, cell: Planes<T, S>) -> S::Vector {
    let first = simd.add(simd.abs(cell[0]), simd.abs(cell[1]));
    if T::COMPLEX { first } else { simd.add(first, simd.add(simd.abs(cell[2]), simd.abs(cell[3]))) }
}

/// Solves `a x + x b = x` in each lane, where any overflow shows. Returns a lower bound on every pivot that complete
/// pivoting would meet, or a NaN. A lane's result is good only if that exceeds the safe pivot.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: Planes<T, S>,
    b: Planes<T, S>,
    x: &mut Planes<T, S>,
) -> S::Vector {
    if !T::COMPLEX {
        return solve_real::<T::Part, S>(simd, a, b, x);
    }
    // With the conjugate scaled to near 1, no square is formed.
    let (re, im) = (simd.add(a[0], b[0]), simd.add(a[1], b[1]));
    let size = simd.add(simd.abs(re), simd.abs(im));
    let (unit_re, unit_im) = (simd.div(re, size), simd.div(im, size));
    let below = simd.mul_add(re, unit_re, simd.mul(im, unit_im));
    let above_re = simd.mul_add(x[0], unit_re, simd.mul(x[1], unit_im));
    let above_im = simd.minus_product(simd.mul(x[1], unit_re), x[0], unit_im);
    (x[0], x[1]) = (simd.div(above_re, below), simd.div(above_im, below));
    size
}

/// Elimination with partial pivoting. The unknowns go in reverse, so that two triangular blocks make an upper
/// triangular system, and this is plain substitution.
#[inline(always)]
fn solve_real<R: Real, S: Simd<R>>(simd: S, a: [S::Vector; 4], b: [S::Vector; 4], x: &mut [S::Vector; 4]) -> S::Vector {
    let (zero, one) = (simd.splat(R::zero()), simd.splat(R::one()));
    let mut rows = [
        [simd.add(a[3], b[3]), b[1], a[2], zero, x[3]],
        [b[2], simd.add(a[3], b[0]), zero, a[2], x[2]],
        [a[1], zero, simd.add(a[0], b[3]), b[1], x[1]],
        [zero, a[1], b[2], simd.add(a[0], b[0]), x[0]],
    ];
    // The matrix is a diagonal and two permuted ones, so this bounds its largest singular value.
    let mut size = simd.abs(rows[0][0]);
    for k in 1..4 {
        size = simd.larger(size, simd.abs(rows[k][k]));
    }
    size = simd.add(size, simd.larger(simd.abs(a[1]), simd.abs(a[2])));
    size = simd.add(size, simd.larger(simd.abs(b[1]), simd.abs(b[2])));

    macro_rules! eliminate {
        ($k:literal from $($i:literal),*) => {
            $(
                let (own, other) = (simd.abs(rows[$k][$k]), simd.abs(rows[$i][$k]));
                for j in $k..5 {
                    let (upper, lower) = (rows[$k][j], rows[$i][j]);
                    (rows[$k][j], rows[$i][j]) = (simd.pick(own, other, lower, upper), simd.pick(own, other, upper, lower));
                }
            )*
            let reciprocal = simd.div(one, rows[$k][$k]);
            $(
                let multiplier = simd.mul(rows[$i][$k], reciprocal);
                for j in $k + 1..5 {
                    rows[$i][j] = simd.minus_product(rows[$i][j], multiplier, rows[$k][j]);
                }
            )*
        };
    }
    eliminate!(0 from 1, 2);
    eliminate!(1 from 2, 3);
    eliminate!(2 from 3);
    for k in (0..4).rev() {
        x[3 - k] = simd.div(rows[k][4], rows[k][k]);
        for i in 0..k {
            rows[i][4] = simd.minus_product(rows[i][4], rows[i][k], x[3 - k]);
        }
    }

    // The least singular value is at least the determinant over the cube of the largest, and no pivot of complete
    // pivoting is under a quarter of it. The rest of the margin is for rounding.
    let (reciprocal, mut least) = (simd.div(one, size), simd.splat(R::pow2(-3)));
    for k in 0..3 {
        least = simd.mul(least, simd.mul(rows[k][k], reciprocal));
    }
    least = simd.abs(simd.mul(least, rows[3][3]));
    // A subnormal pivot's reciprocal may make the next one infinite. This turns that into a NaN.
    simd.mul_add(least, zero, least)
}
