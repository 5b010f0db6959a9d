//! The triangular solves: `one` for a single right-hand side, `many` for a block of them, and `pair` for the
//! estimators' two probes.

mod column_norms;
pub mod many;
mod one;
pub mod pair;
mod zero_pivot;

use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::{Arch, with_simd};
use crate::view::{Op, View};
use num_complex::Complex;

/// Columns of fewer real numbers than this gain nothing from 512-bit vectors.
const SHORT_COLUMN: usize = 48;

/// Receives each right-hand side's index, status and solution.
pub type Report<'a, T> = &'a mut dyn FnMut(usize, Status, &mut [T]);

/// The instruction set for sweeping the columns of `a`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &View<T>) -> Arch {
    Arch::current().narrowed_if(a.bandwidth() < SHORT_COLUMN / T::PARTS)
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
