//! The four families, each written once for every precision and integer width.
//!
//! All are unsafe for one reason: their pointers must be as `include/latrs.h` describes them.

use super::call::{Call, Illegal, Integer, Problem, at_least, vector};
use super::verbose::{self, Extent};
use crate::scalar::{Element, Real};
use crate::solve::{self, Solver, Status};
use crate::view::{Columns, Storage};

#[inline(always)]
pub unsafe fn latrs<T: Solver, I: Integer>(call: &Call<T, I>, lda: *const I) {
    // SAFETY: the pointers are the caller's.
    unsafe { one_vector(call, |n| Ok(Storage::Full { lda: at_least(n.max(1), lda, 7)? })) }
}

#[inline(always)]
pub unsafe fn latps<T: Solver, I: Integer>(call: &Call<T, I>) {
    // SAFETY: the pointers are the caller's.
    unsafe { one_vector(call, |_| Ok(Storage::Packed)) }
}

#[inline(always)]
pub unsafe fn latbs<T: Solver, I: Integer>(call: &Call<T, I>, kd: *const I, ldab: *const I) {
    // SAFETY: the pointers are the caller's.
    unsafe {
        one_vector(call, |_| {
            let kd = at_least(0, kd, 6)?;
            Ok(Storage::Band { kd, ldab: at_least(kd + 1, ldab, 8)? })
        });
    }
}

#[inline(always)]
unsafe fn one_vector<T: Solver, I: Integer>(
    call: &Call<T, I>,
    storage: impl FnOnce(usize) -> Result<Storage, Illegal>,
) {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        call.conclude(aborting_on_panic(
            #[inline(always)]
            || {
                let problem = call.problem()?;
                let storage = storage(problem.n)?;
                let (a, x) = (call.matrix(problem, storage), vector(call.x, problem.n));
                let status = solve::one(&a, problem.trans, x, call.norms(problem));
                call.scale.write(status.scale());
                verbose::solved(call.symbol, problem, Extent::Vector(storage), status);
                Ok(())
            },
        ));
    }
}

#[inline(never)]
pub unsafe fn latrs3<T: Solver, I: Integer>(
    call: &Call<T, I>,
    nrhs: *const I,
    lda: *const I,
    ldx: *const I,
    work: *mut T::Part,
    lwork: *const I,
) {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        call.conclude(aborting_on_panic(|| {
            let problem = call.problem()?;
            let nrhs = at_least(0, nrhs, 6)?;
            let lda = at_least(problem.n.max(1), lda, 8)?;
            let ldx = at_least(problem.n.max(1), ldx, 10)?;
            let is_query = (*lwork).into() == -1;
            if is_query {
                verbose::queried(call.symbol);
            } else {
                at_least(1, lwork, 14)?;
                many_vectors(call, problem, nrhs, lda, ldx);
            }
            // With N = 0 any array may be null.
            if !work.is_null() {
                work.write(Real::pow2(0));
            }
            Ok(())
        }));
    }
}

unsafe fn many_vectors<T: Solver, I: Integer>(
    call: &Call<T, I>,
    problem: Problem,
    nrhs: usize,
    lda: usize,
    ldx: usize,
) {
    // SAFETY: the shapes are checked. With N = 0 any array may be null, SCALE among them.
    let (a, mut x, scales, norms) = unsafe {
        (
            call.matrix(problem, Storage::Full { lda }),
            Columns::from_raw(call.x, problem.n, nrhs, ldx),
            vector(call.scale, if call.scale.is_null() { 0 } else { nrhs }),
            call.norms(problem),
        )
    };
    let mut smallest = Status::UNSCALED;
    solve::many(&a, problem.trans, &mut x, norms, &mut |j, status, column| {
        let scale: T::Part = status.scale();
        if let Some(slot) = scales.get_mut(j) {
            *slot = scale;
        }
        // LAPACK documents a zero column where the scale underflows, in this routine alone.
        if scale.vanishes() && matches!(status, Status::Solved { .. }) {
            column.fill(T::zeroed());
        }
        smallest = verbose::smaller(smallest, status);
    });
    verbose::solved(call.symbol, problem, Extent::Columns(nrhs), smallest);
}

/// The exports let XERBLA's exceptions through, so a panic has to be stopped short of them.
#[inline(always)]
fn aborting_on_panic<O>(code: impl FnOnce() -> O) -> O {
    struct Abort;
    impl Drop for Abort {
        fn drop(&mut self) {
            std::process::abort();
        }
    }
    let abort = Abort;
    let output = code();
    std::mem::forget(abort);
    output
}
