//! The entry points that the C routines and the Rust API share.
//!
//! Each sets the floating-point environment and then calls a method of [`Routines`], which picks the instruction set.
//! Those methods are neither generic nor inlined. So every solver is compiled once, in this crate, and the compiler
//! cannot move its arithmetic out of the environment.

use crate::Norm;
use crate::eigenvectors::{self, Request};
use crate::estimate::{self, Estimate, Factored};
use crate::fenv::with_default_environment;
use crate::scalar::Element;
use crate::scaling::Status;
use crate::simd::with_simd;
use crate::solve::{self, Norms, Report, Solver};
use crate::sylvester::{self, Equation, Scaling, Solution};
use crate::view::{Columns, Op};
use num_complex::Complex;

/// The compiled solvers of an element type whose parts are `R`.
///
/// This seals [`Scalar`](crate::Scalar), so users' generic code sees its items. Hence it has no supertrait of ours, no
/// method takes `self`, and the names have a prefix.
pub trait Routines<R>: Copy {
    fn latrs_solve_one(a: &Op<Self>, x: &mut [Self], norms: Norms<R>) -> Status;
    fn latrs_solve_many(a: &Op<Self>, x: &mut Columns<Self>, norms: &mut [R], report: Report<Self>);
    fn latrs_rcond(matrix: &Factored<Self, R>, norm: Norm, work: &mut [Self]) -> Estimate<R>;
    fn latrs_solve_sylvester(equation: &Equation<Self>, x: &mut Columns<Self>, scaling: Scaling) -> Solution;
    fn latrs_eigenvectors(request: &Request<Self>, v: &mut Columns<Self>, work: &mut [Self]);
    /// [`Status::scale`], as an element.
    fn latrs_scale(status: Status) -> Self;
    /// Whether `norm` is below zero, found without a comparison that could trap.
    fn latrs_is_negative(norm: R) -> bool;
}

/// Overwrites `x` with the scaled solution.
#[inline(always)]
pub fn solve_one<T: Routines<R>, R>(a: &Op<T>, x: &mut [T], norms: Norms<R>) -> Status {
    with_default_environment(|| T::latrs_solve_one(a, x, norms))
}

/// Solves for every column of `x` and reports it, and fills `norms` unless it is empty.
#[inline(always)]
pub fn solve_many<T: Routines<R>, R>(a: &Op<T>, x: &mut Columns<T>, norms: &mut [R], report: Report<T>) {
    with_default_environment(|| T::latrs_solve_many(a, x, norms, report));
}

/// Estimates `1 / (norm(A) norm(inverse(A)))`. `work` has [`estimate::work_len`] entries.
#[inline(always)]
pub fn rcond<T: Routines<R>, R>(matrix: &Factored<T, R>, norm: Norm, work: &mut [T]) -> Estimate<R> {
    with_default_environment(|| T::latrs_rcond(matrix, norm, work))
}

/// Overwrites `x`, which holds C, with the scaled solution.
#[inline(always)]
pub fn solve_sylvester<T: Routines<R>, R>(equation: &Equation<T>, x: &mut Columns<T>, scaling: Scaling) -> Solution {
    with_default_environment(|| T::latrs_solve_sylvester(equation, x, scaling))
}

/// Fills `v` with the wanted eigenvectors. `work` has [`eigenvectors::work_len`] entries.
#[inline(always)]
pub fn eigenvectors<T: Routines<R>, R>(request: &Request<T>, v: &mut Columns<T>, work: &mut [T]) {
    with_default_environment(|| T::latrs_eigenvectors(request, v, work));
}

macro_rules! routines {
    ($($element:ty: $real:ty),*) => {$(
        impl Routines<$real> for $element {
            #[inline(always)]
            fn latrs_solve_one(a: &Op<Self>, x: &mut [Self], norms: Norms<$real>) -> Status {
                // Other solvers call this one too, so it is compiled further down.
                Self::solve_one(a, x, norms)
            }

            #[inline(never)]
            fn latrs_solve_many(a: &Op<Self>, x: &mut Columns<Self>, norms: &mut [$real], report: Report<Self>) {
                with_simd!(solve::many::arch_for(a, x), |simd| solve::many::solve(simd, a, x, norms, report))
            }

            #[inline(never)]
            fn latrs_rcond(matrix: &Factored<Self, $real>, norm: Norm, work: &mut [Self]) -> Estimate<$real> {
                with_simd!(solve::arch_for(matrix.pivoted()), |simd| estimate::rcond(simd, matrix, norm, work))
            }

            #[inline(never)]
            fn latrs_solve_sylvester(equation: &Equation<Self>, x: &mut Columns<Self>, scaling: Scaling) -> Solution {
                match sylvester::solve_if_trivial(equation, x) {
                    Some(solution) => solution,
                    None => with_simd!(equation.arch(), |simd| sylvester::solve(simd, equation, x, scaling)),
                }
            }

            #[inline(never)]
            fn latrs_eigenvectors(request: &Request<Self>, v: &mut Columns<Self>, work: &mut [Self]) {
                with_simd!(eigenvectors::arch_for(request), |simd| eigenvectors::solve(simd, request, v, work))
            }

            #[inline]
            fn latrs_scale(status: Status) -> Self {
                Self::from_real(status.scale())
            }

            #[inline]
            fn latrs_is_negative(norm: $real) -> bool {
                crate::scalar::Real::is_below_zero(norm)
            }
        }
    )*};
}

routines!(f32: f32, f64: f64, Complex<f32>: f32, Complex<f64>: f64);

/// What only the C routines have, and only for a real type.
#[cfg(feature = "capi")]
pub mod real {
    use super::{with_default_environment, with_simd};
    use crate::quasi_triangular::{Solution, System, solve};
    use crate::scalar::Real;

    pub trait RealRoutines: Real {
        fn latrs_solve_quasi_triangular(system: &System<Self>, x: &mut [Self]) -> Solution;
    }

    /// Overwrites `x`, which holds `c`, with the scaled solution.
    #[inline(always)]
    pub fn solve_quasi_triangular<R: RealRoutines>(system: &System<R>, x: &mut [R]) -> Solution {
        with_default_environment(|| R::latrs_solve_quasi_triangular(system, x))
    }

    macro_rules! real_routines {
        ($($real:ty),*) => {$(
            impl RealRoutines for $real {
                #[inline(never)]
                fn latrs_solve_quasi_triangular(system: &System<Self>, x: &mut [Self]) -> Solution {
                    with_simd!(system.arch(), |simd| solve(simd, system, x))
                }
            }
        )*};
    }

    real_routines!(f32, f64);
}
