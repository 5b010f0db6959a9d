//! The triangular solves: `one` for a single right-hand side, `many` for a block of them, `unchecked` for a few
//! that their caller can make again, and `shifted` for a Schur form less an eigenvalue.

mod column_norms;
pub mod many;
mod one;
pub mod shifted;
pub mod unchecked;
mod zero_pivot;

use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::{Arch, with_simd};
use crate::view::{Op, View};
use num_complex::Complex;

/// Columns of fewer real numbers than this gain nothing from 512-bit vectors.
const SHORT_COLUMN: usize = 48;

/// Up to this order a complex solve takes the portable kernels, which fuse no multiply-add. LAPACK's complex xTREVC3 calls
/// xLATRS, and at a repeated eigenvalue divides a sum by a tiny pivot. For the small integer matrices that people type, that
/// sum mostly cancels exactly unless it is fused. If it does not, the vector comes out as a copy of another.
const UNFUSED_COMPLEX_ORDER: usize = 5;

/// Receives each right-hand side's index, status and solution.
pub type Report<'a, T> = &'a mut dyn FnMut(usize, Status, &mut [T]);

/// The instruction set for sweeping the columns of `a`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &View<T>) -> Arch {
    if T::COMPLEX && a.n() <= UNFUSED_COMPLEX_ORDER {
        return Arch::Portable;
    }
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
