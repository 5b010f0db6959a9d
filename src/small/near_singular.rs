//! An eigenvector's system of order 2 at a repeated pair of eigenvalues, in each vector lane.
//!
//! Its second pivot is nothing but rounding error, and decides the vector's sign. So this is the scalar solver's complete
//! pivoting, operation for operation and unfused, for the systems that need none of its care for the range.

use super::blocks::{Block, largest_part};
use super::coefficient::{Coefficient, ComplexLanes};
use crate::scalar::{Element, Real, Wide};
use crate::simd::{Simd, inlined, vectorized};
use bytemuck::Zeroable;

/// Overwrites `x`, which holds `c`, with the solution of `(a - shift) x = c` for a real `a`. Any overflow shows in it. A lane
/// can be trusted only where the result is positive.
#[inline(never)]
pub fn solve<T: Element, S: Simd<T::Part>>(
    simd: S,
    a: &Block<T>,
    shift: ComplexLanes<S::Vector>,
    smin: S::Vector,
    x: &mut [S::Vector; 2],
) -> S::Vector {
    vectorized!(simd, || {
        let zero: S::Vector = Zeroable::zeroed();
        let size = inlined!(|entry| Coefficient::<T::Part, S>::size(entry, simd));
        let pick = inlined!(|a, b, less, other| Coefficient::<T::Part, S>::pick(simd, a, b, less, other));
        let pow2 = inlined!(|exponent| simd.splat(Real::pow2(exponent)));

        // The matrix is scaled to near 1.
        let factor = pow2(-Wide::normalized(largest_part(a.entries.as_flattened())).exponent);
        let smin = simd.mul(smin, factor);
        let real = inlined!(|i: usize, j: usize| ComplexLanes {
            re: simd.mul(simd.splat(a.entries[i][j].parts().0), factor),
            im: zero
        });
        let shifted = inlined!(|i| ComplexLanes {
            re: simd.sub(real(i, i).re, simd.mul(shift.re, factor)),
            im: simd.sub(zero, simd.mul(shift.im, factor))
        });
        let [m00, m01, m10, m11] = [shifted(0), real(0, 1), real(1, 0), shifted(1)];

        // The largest entry goes to the first column, and then to the first row.
        let [first, second] = [simd.larger(size(m00), size(m10)), simd.larger(size(m01), size(m11))];
        let [m00, m01] = [pick(first, second, m01, m00), pick(first, second, m00, m01)];
        let [m10, m11] = [pick(first, second, m11, m10), pick(first, second, m10, m11)];
        let [upper, lower] = [size(m00), size(m10)];
        let [u00, m10] = [pick(upper, lower, m10, m00), pick(upper, lower, m00, m10)];
        let [u01, m11] = [pick(upper, lower, m11, m01), pick(upper, lower, m01, m11)];
        let [c0, c1] = [simd.pick(upper, lower, x[1], x[0]), simd.pick(upper, lower, x[0], x[1])];

        // | 1   | | u00 u01 | | y0 |   | c0 |
        // | l 1 | |     u11 | | y1 | = | c1 |
        let [re, im] = divide::<T::Part, S, 2>(simd, [m10.re, m10.im], [m10.im, simd.sub(zero, m10.re)], u00);
        let l = ComplexLanes { re, im };
        let u11 = ComplexLanes {
            re: simd.sub(m11.re, simd.sub(simd.mul(l.re, u01.re), simd.mul(l.im, u01.im))),
            im: simd.sub(m11.im, simd.add(simd.mul(l.im, u01.re), simd.mul(l.re, u01.im))),
        };
        let pivot = pick(size(u11), smin, ComplexLanes { re: smin, im: zero }, u11);
        let y1 = divide_values::<T::Part, S>(simd, subtract_times::<T::Part, S>(simd, c1, l, c0), pivot);
        let y0 = divide_values::<T::Part, S>(simd, subtract_times::<T::Part, S>(simd, c0, u01, y1), u00);
        *x = [simd.mul(simd.pick(first, second, y1, y0), factor), simd.mul(simd.pick(first, second, y0, y1), factor)];

        // No square leaves the range, the first pivot is kept, and the second is too small for another order to be better.
        let least_smin = pow2(-T::Part::MAX_EXPONENT * 3 / 8);
        let is_in_range = simd.smaller(simd.sub(smin, least_smin), simd.sub(pow2(3), size(u00)));
        let is_near_singular =
            simd.smaller(simd.sub(size(u00), smin), simd.sub(simd.larger(size(m11), smin), size(u11)));
        simd.smaller(is_in_range, is_near_singular)
    })
}

/// `sums - coefficient values`.
#[inline(always)]
fn subtract_times<R: Real, S: Simd<R>>(
    simd: S,
    sums: S::Vector,
    coefficient: ComplexLanes<S::Vector>,
    values: S::Vector,
) -> S::Vector {
    simd.sub(sums, simd.add(simd.mul(coefficient.re, values), simd.mul(coefficient.im, simd.swap_pairs(values))))
}

#[inline(always)]
fn divide_values<R: Real, S: Simd<R>>(simd: S, values: S::Vector, pivot: ComplexLanes<S::Vector>) -> S::Vector {
    let crossed = simd.sub(Zeroable::zeroed(), simd.swap_pairs(values));
    divide::<R, S, 1>(simd, [values], [crossed], pivot)[0]
}

/// For a pivot `c + d i`, each `(own c + crossed d) / (c^2 + d^2)`; or `own / c` where `d` is zero.
#[inline(always)]
fn divide<R: Real, S: Simd<R>, const N: usize>(
    simd: S,
    mut own: [S::Vector; N],
    crossed: [S::Vector; N],
    ComplexLanes { re: c, im: d }: ComplexLanes<S::Vector>,
) -> [S::Vector; N] {
    let zero = Zeroable::zeroed();
    let divisor = simd.pick(zero, simd.abs(d), simd.add(simd.mul(c, c), simd.mul(d, d)), c);
    for (own, crossed) in own.iter_mut().zip(crossed) {
        let numerator = simd.add(simd.mul(*own, c), simd.mul(crossed, d));
        *own = simd.div(simd.pick(zero, simd.abs(d), numerator, *own), divisor);
    }
    own
}
