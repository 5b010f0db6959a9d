//! An eigenvector's small system `(a - shift) x = c`, in each vector lane and with no care for the range. The shift may
//! be complex even for a real block `a`. This is the usual case of LAPACK's xLALN2.

use super::blocks::Block;
use super::coefficient::{Coefficient, ComplexLanes};
use super::vector_solver::{self, PivotRange};
use super::{near_singular, order_2};
use crate::scalar::{Element, Real, divide};
use crate::simd::Simd;
use bytemuck::{Zeroable, cast_slice};
use num_traits::{One, Zero};

/// Overwrites `x`, which holds `c`, with the solution for a block `a` of order `M`. Any overflow shows in it.
///
/// For order 1 a pivot under `smin` is replaced, and the result is the pivot's size. For order 2 a lane can be trusted
/// only where the result is positive.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>, const M: usize>(
    simd: S,
    a: &Block<T>,
    shift: ComplexLanes<S::Vector>,
    smin: S::Vector,
    x: &mut [S::Vector; 2],
) -> S::Vector {
    let zero = simd.splat(Zero::zero());
    let real = |entry: T| ComplexLanes { re: simd.splat(entry.parts().0), im: zero };
    let shifted = |entry: T| {
        let (re, im) = entry.parts();
        ComplexLanes { re: simd.sub(simd.splat(re), shift.re), im: simd.sub(simd.splat_pair(-im, im), shift.im) }
    };
    if M == 1 {
        let pivot = shifted(a.entries[0][0]);
        let size = Coefficient::<T::Part, S>::size(pivot, simd);
        let pivot = Coefficient::<T::Part, S>::pick(simd, size, smin, ComplexLanes { re: smin, im: zero }, pivot);
        x[0] = Coefficient::<T::Part, S>::divide(pivot, simd, x[0]);
        return simd.larger(size, smin);
    }
    let [[a00, a01], [a10, a11]] = a.entries;
    let least = order_2::solve::<T::Part, S, _>(simd, [[shifted(a00), real(a01)], [real(a10), shifted(a11)]], x);
    simd.sub(least, simd.larger(smin, simd.splat(Real::pow2(-T::Part::BIG_EXPONENT))))
}

/// The solution of one such system, if it can be trusted. With `IS_REAL`, all of it is real.
#[inline(always)]
pub fn solve_one<T: Element, S: Simd<T::Part>, const M: usize, const IS_REAL: bool>(
    simd: S,
    a: &Block<T>,
    shift: <T::Part as Real>::Complex,
    c: [<T::Part as Real>::Complex; 2],
    smin: T::Part,
) -> Option<[<T::Part as Real>::Complex; 2]> {
    let (re, im) = shift.parts();
    if IS_REAL && M == 2 {
        let c = c.map(|c| [T::from_real(c.parts().0), T::zeroed()]);
        let range = PivotRange {
            prescale: One::one(),
            safe_pivot: smin.larger(Real::pow2(-T::Part::BIG_EXPONENT)),
            replacement: Real::NAN,
            normalizer: One::one(),
        };
        let x = vector_solver::solve_one::<T, S, 2, 1>(simd, a, &Block::single(T::from_real(-re)), c, range)?;
        return Some(x.map(|row| Element::from_real(row[0].parts().0)));
    }
    if M == 1 {
        let (a_re, a_im) = a.entries[0][0].parts();
        let pivot = <T::Part as Real>::Complex::from_parts(a_re - re, a_im - im);
        let pivot = if pivot.abs1() < smin { Element::from_real(smin) } else { pivot };
        return pivot.is_finite().then(|| [divide(c[0], pivot, S::FUSION), c[1]]);
    }
    let shift = ComplexLanes { re: simd.splat(re), im: simd.splat_pair(-im, im) };
    let c = [simd.splat_pair(c[0].parts().0, c[0].parts().1), simd.splat_pair(c[1].parts().0, c[1].parts().1)];
    let mut x = c;
    let mut margin = solve::<T, S, M>(simd, a, shift, simd.splat(smin), &mut x);
    if !T::COMPLEX && !simd.all_less(Zeroable::zeroed(), margin) {
        x = c;
        margin = near_singular::solve::<T, S>(simd, a, shift, simd.splat(smin), &mut x);
    }
    let first_value = |vector: S::Vector| cast_slice(&[vector])[0];
    (cast_slice::<_, T::Part>(&[margin])[0] > Zero::zero()).then(|| [first_value(x[0]), first_value(x[1])])
}
