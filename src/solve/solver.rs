//! The compiled solve for one right-hand side, and its choice of instruction set.

use super::one::{self, UNFUSED_COMPLEX_ORDER};
use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::{Arch, with_simd};
use crate::tuning;
use crate::view::{Op, View};
use num_complex::Complex;

/// The instruction set for sweeping the columns of `a`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &View<T>) -> Arch {
    if T::COMPLEX && a.n() <= UNFUSED_COMPLEX_ORDER {
        return Arch::Portable;
    }
    Arch::current().narrowed_if(a.bandwidth() < tuning::LEAST_COLUMN_FOR_512 / T::PARTS)
}

/// An element type whose solve for one right-hand side is compiled. All of its callers share that one copy.
pub trait Solver: Element {
    /// Overwrites `x` with the scaled solution, and fills `norms` unless it is empty.
    fn solve_one(a: &Op<Self>, x: &mut [Self], norms: &mut [Self::Part]) -> Status;
}

macro_rules! solvers {
    ($($element:ty),*) => {$(
        impl Solver for $element {
            #[inline(never)]
            fn solve_one(a: &Op<Self>, x: &mut [Self], norms: &mut [Self::Part]) -> Status {
                with_simd!(arch_for(&a.stored), |simd| one::solve(simd, a, x, norms))
            }
        }
    )*};
}

solvers!(f32, f64, Complex<f32>, Complex<f64>);
