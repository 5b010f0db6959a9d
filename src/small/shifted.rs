//! The small system `(a - shift) x = c`, in each vector lane and with no care for the range. The shift may
//! be complex even for a real block `a`. This is the usual case of LAPACK's xLALN2.

use super::blocks::Block;
use super::coefficient::{Coefficient, ComplexLanes};
use super::order_2;
use super::vector_solver::{self, PivotRange};
use crate::scalar::{Element, Real, divide};
use crate::simd::Simd;
use bytemuck::cast_slice;
use num_traits::{One, Zero};

/// An entry of a solution.
pub type Complex<T> = <<T as Element>::Part as Real>::Complex;

/// An entry, from its one or two `columns` or lanes. A real T's complex vector takes two.
#[inline(always)]
pub fn joined<T: Element>(columns: &[T]) -> Complex<T> {
    let (re, im) = columns[0].parts();
    Element::from_parts(re, columns.get(1).map_or(im, |second| second.parts().0))
}

/// The reverse.
#[inline(always)]
pub fn split<T: Element>(entry: Complex<T>, columns: &mut [T]) {
    let (re, im) = entry.parts();
    columns[0] = T::from_parts(re, im);
    if let Some(second) = columns.get_mut(1) {
        *second = T::from_real(im);
    }
}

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

/// The solution of one such system, if it can be trusted: for order 2, if no pivot needs replacing. Its entries take `K`
/// columns, so with one column of a real type all of it is real.
#[inline(always)]
pub fn solve_one<T: Element, S: Simd<T::Part>, const M: usize, const K: usize>(
    simd: S,
    a: &Block<T>,
    shift: Complex<T>,
    c: [Complex<T>; 2],
    smin: T::Part,
) -> Option<[Complex<T>; 2]> {
    let (re, im) = shift.parts();
    let is_real = !T::COMPLEX && K == 1;
    if M == 1 {
        let (a_re, a_im) = a.entries[0][0].parts();
        let pivot = Complex::<T>::from_parts(a_re - re, if is_real { Zero::zero() } else { a_im - im });
        let pivot = if pivot.abs1() < smin { Element::from_real(smin) } else { pivot };
        let quotient =
            if is_real { Element::from_real(c[0].parts().0 / pivot.parts().0) } else { divide(c[0], pivot, S::FUSION) };
        return pivot.is_finite().then_some([quotient, c[1]]);
    }
    if is_real {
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
    in_first_lanes::<T, S>(
        simd,
        shift,
        c,
        #[inline(always)]
        |shift, x| solve::<T, S, M>(simd, a, shift, simd.splat(smin), x),
    )
}

/// One complex system of order 2, by a solver for a system in each pair of lanes. That returns a margin, as [`solve`] does.
#[inline(always)]
pub fn in_first_lanes<T: Element, S: Simd<T::Part>>(
    simd: S,
    shift: Complex<T>,
    c: [Complex<T>; 2],
    solver: impl FnOnce(ComplexLanes<S::Vector>, &mut [S::Vector; 2]) -> S::Vector,
) -> Option<[Complex<T>; 2]> {
    let (re, im) = shift.parts();
    let mut x = [simd.splat_pair(c[0].parts().0, c[0].parts().1), simd.splat_pair(c[1].parts().0, c[1].parts().1)];
    let margin = solver(ComplexLanes { re: simd.splat(re), im: simd.splat_pair(-im, im) }, &mut x);
    let first_value = |vector: S::Vector| cast_slice(&[vector])[0];
    (cast_slice::<_, T::Part>(&[margin])[0] > Zero::zero()).then(|| [first_value(x[0]), first_value(x[1])])
}
