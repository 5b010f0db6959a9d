//! The eigenvectors of `op(T)`, for a Schur form T: LAPACK's xTREVC3. Its left eigenvectors are those of `T^H`.
//!
//! In steps of substitution `op(T)` is block lower triangular. The vector for the eigenvalue `w` of block `J` is zero
//! before `J`, is given within it, and solves a shifted triangular system after it:
//!
//! ```text
//! (op(T)(later, later) - w I) x(later) = -op(T)(later, J) x(J)
//! ```
//!
//! These systems differ only on the diagonal. So they are solved `together` by xLATRS3's blocked substitution, with a
//! shift in each lane. A few vectors, or any number without memory, are solved each `alone`. Every vector is normalised at
//! the end, so its working scale may drop freely.

mod alone;
mod balancing;
mod eigenvalue;
mod entry;
mod problem;
mod request;
mod together;

pub use request::{Request, Wanted, work_len};

use crate::scalar::Element;
use crate::simd::{Arch, Simd, vectorized};
use crate::tuning;
use crate::view::Columns;
use balancing::Balancing;
use problem::Eigenproblem;

#[inline(always)]
pub fn arch_for<T: Element>(request: &Request<T>) -> Arch {
    Arch::current().shortened_if(request.form.n() < tuning::LEAST_EIGENVECTOR_ORDER_FOR_512)
}

/// Fills `v`, which has a column for each wanted row of T.
#[inline(always)]
pub fn solve<T: Element, S: Simd<T::Part>>(simd: S, request: &Request<T>, v: &mut Columns<T>, work: &mut [T]) {
    vectorized!(simd, move || {
        let Some(mut problem) = Eigenproblem::new(simd, request, v) else { return };
        if problem.is_next_not_finite() {
            fill_with_nan(&mut problem, v);
        }
        // After hard balancing, a sum is often two huge terms that cancel exactly. A fused multiply-add would leave the
        // rounding error of one, for the caller to magnify.
        if problem.balancing == Balancing::Hard && problem.n() <= tuning::MOST_UNFUSED_EIGENVECTOR_ORDER {
            solve_finite(S::Unfused::default(), &mut problem, v, work);
        } else {
            solve_finite(simd, &mut problem, v, work);
        }
    })
}

#[inline(always)]
fn solve_finite<T: Element, S: Simd<T::Part>>(
    simd: S,
    problem: &mut Eigenproblem<T>,
    v: &mut Columns<T>,
    work: &mut [T],
) {
    vectorized!(simd, move || {
        let is_small = v.count() * T::PARTS <= tuning::MOST_EIGENVECTOR_LANES_ALONE
            || problem.n() <= tuning::MOST_EIGENVECTOR_ORDER_ALONE;
        if is_small || together::solve(simd, problem, v).is_none() {
            alone::solve(simd, problem, v, work);
        }
    })
}

/// The vectors of the eigenvalues whose systems hold an Inf or NaN.
#[cold]
#[inline(never)]
fn fill_with_nan<T: Element>(problem: &mut Eigenproblem<T>, v: &mut Columns<T>) {
    while problem.is_next_not_finite() {
        let Some(eigenvalue) = problem.next() else { return };
        let first = if problem.back_transforms { 0 } else { eigenvalue.first_step };
        for j in eigenvalue.columns() {
            v.column(j).fill(T::zeroed());
            v.column(j)[problem.op.unknowns(first..problem.n())].fill(T::nan());
        }
    }
}
