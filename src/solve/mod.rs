//! The solver's entry points: each sets the floating-point mode and picks the instruction set.
//!
//! `one` serves a single right-hand side, `many` a block of them, and `pair` the estimators' two probes.
//! They share the other files.

pub mod limits;
mod many;
mod norms;
mod one;
pub mod pair;
pub mod scale;
mod status;
mod working_scale;

pub use status::Status;
pub use working_scale::WorkingScale;

use crate::guard::with_default_mode;
use crate::scalar::Element;
use crate::simd::{Arch, Dispatch, with_simd};
use crate::view::{Columns, Op, View};
use num_complex::Complex;

/// Columns of fewer real numbers than this gain nothing from 512-bit vectors.
const SHORT_COLUMN: usize = 48;
/// Right-hand sides whose rows are no longer than this fit in one 256-bit vector.
const SHORT_ROW_BYTES: usize = 32;

/// Receives each right-hand side's index, status and solution.
pub type Report<'a, T> = &'a mut dyn FnMut(usize, Status, &mut [T]);

/// Overwrites `x` with the scaled solution, and fills `norms` unless it is empty.
#[inline(always)]
pub fn one<T: Solver>(a: &Op<T>, x: &mut [T], norms: &mut [T::Part]) -> Status {
    with_default_mode(|| T::unguarded_one(a, x, norms))
}

/// Solves every column of `x` and reports it, and fills `norms` unless it is empty.
pub fn many<T: Solver>(a: &Op<T>, x: &mut Columns<T>, norms: &mut [T::Part], report: Report<T>) {
    with_default_mode(|| T::unguarded_many(a, x, norms, report));
}

/// The instruction set for sweeping the columns of `a`.
#[inline(always)]
pub fn arch_for<T: Element>(a: &View<T>) -> Arch {
    Arch::current().narrowed_if(a.bandwidth() < SHORT_COLUMN / T::PARTS)
}

/// An element type with a compiled solver. The methods are not generic, so the kernels are built
/// once, in this crate. They are the calls that keep arithmetic inside the floating-point guard.
pub trait Solver: Element<Part: Dispatch> {
    fn unguarded_one(a: &Op<Self>, x: &mut [Self], norms: &mut [Self::Part]) -> Status;
    fn unguarded_many(a: &Op<Self>, x: &mut Columns<Self>, norms: &mut [Self::Part], report: Report<Self>);
}

macro_rules! solvers {
    ($($element:ty),*) => {$(
        impl Solver for $element {
            #[inline(never)]
            fn unguarded_one(a: &Op<Self>, x: &mut [Self], norms: &mut [Self::Part]) -> Status {
                with_simd!(arch_for(&a.stored), |simd| one::solve(simd, a, x, norms))
            }

            #[inline(never)]
            fn unguarded_many(a: &Op<Self>, x: &mut Columns<Self>, norms: &mut [Self::Part], report: Report<Self>) {
                let arch = Arch::current().narrowed_if(x.count() <= SHORT_ROW_BYTES / size_of::<Self>());
                with_simd!(arch, |simd| many::solve(simd, a, x, norms, report))
            }
        }
    )*};
}

solvers!(f32, f64, Complex<f32>, Complex<f64>);
