//! The compiled solve for one right-hand side, and its choice of instruction set.

use super::norms::Norms;
use super::one;
use super::pivots::PivotExponents;
use crate::scalar::{Element, Real};
use crate::scaling::Status;
use crate::simd::{Arch, InOrder, Simd, with_simd};
use crate::tuning;
use crate::view::{Op, View};
use num_complex::Complex;

/// The instruction set for sweeping the columns of `a`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &View<T>) -> Arch {
    Arch::current().shortened_if(a.bandwidth() < tuning::LEAST_COLUMN_FOR_512 / T::PARTS)
}

/// Whether this may be a call of LAPACK's complex xTREVC3 for the vector of a repeated eigenvalue. That passes an upper
/// triangle and its norms, with a tiny pivot in place of each zero. What this reads of the pivots, it notes in `norms`.
///
/// The vector is independent of the others only if the sum over that pivot cancels exactly. It does so as often as in LAPACK
/// only if it is rounded [`InOrder`].
#[inline(always)]
fn needs_exact_cancellation<T: Element>(a: &View<T>, norms: &mut Norms<T::Part>) -> bool {
    let Norms::Known(skippable) = norms else { return false };
    if !(skippable.is_by_norms() && a.is_upper() && a.is_full() && a.n() > 1) {
        return false;
    }
    let pivots = PivotExponents::of(a, 0..a.n());
    skippable.are_pivots_regular = pivots.are_normal::<T>();
    pivots.least + T::Part::FRACTION_BITS / 2 < pivots.largest
}

/// An element type whose solve for one right-hand side is compiled. All of its callers share that one copy.
pub trait Solver: Element {
    /// Overwrites `x` with the scaled solution.
    fn solve_one(a: &Op<Self>, x: &mut [Self], norms: Norms<Self::Part>) -> Status;
}

macro_rules! solvers {
    ($($element:ty),*) => {$(
        impl Solver for $element {
            #[inline(never)]
            fn solve_one(a: &Op<Self>, x: &mut [Self], mut norms: Norms<Self::Part>) -> Status {
                if Self::COMPLEX && needs_exact_cancellation(&a.stored, &mut norms) {
                    return with_simd!(Arch::current(), |simd| one::solve(InOrder(Simd::<Self::Part>::short(simd)), a, x, norms));
                }
                with_simd!(arch_for(&a.stored), |simd| one::solve(simd, a, x, norms))
            }
        }
    )*};
}

solvers!(f32, f64, Complex<f32>, Complex<f64>);
