//! The four families of solves, each written once for every precision and integer width.
//!
//! All are unsafe for one reason: their pointers must be as `include/latrs.h` describes them.

use super::arguments::{Choice, Illegal, Integer, Normin, Precision, at_least, output, vector};
use super::symbol::Symbol;
use super::verbose::{self, Field, ShownScale};
use super::xerbla::{Complaint, conclude};
use crate::routines;
use crate::scalar::{Element, Real};
use crate::scaling::Status;
use crate::solve::{Norms, Skippable};
use crate::view::{Columns, Op, Storage, View};
use crate::{Diag, Trans, Uplo};
use core::ffi::c_char;
use num_traits::Zero;

/// The arguments that all the families have.
pub struct Call<T: Element, I> {
    pub symbol: &'static Symbol,
    pub uplo: *const c_char,
    pub trans: *const c_char,
    pub diag: *const c_char,
    pub normin: *const c_char,
    pub n: *const I,
    pub a: *const T,
    pub x: *mut T,
    pub scale: *mut T::Part,
    pub cnorm: *mut T::Part,
    pub info: *mut I,
}

/// The first five arguments, checked.
#[derive(Clone, Copy)]
struct Problem {
    uplo: Uplo,
    trans: Trans,
    diag: Diag,
    normin: Normin,
    n: usize,
}

#[inline(always)]
pub unsafe fn latrs<T: Precision, I: Integer>(call: &Call<T, I>, lda: *const I) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.one_vector(|n| Ok(Storage::Full { lda: at_least(n.max(1), lda, 7)? })) }
}

#[inline(always)]
pub unsafe fn latps<T: Precision, I: Integer>(call: &Call<T, I>) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.one_vector(|_| Ok(Storage::Packed)) }
}

#[inline(always)]
pub unsafe fn latbs<T: Precision, I: Integer>(call: &Call<T, I>, kd: *const I, ldab: *const I) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe {
        call.one_vector(|_| {
            let kd = at_least(0, kd, 6)?;
            Ok(Storage::Band { kd, ldab: at_least(kd + 1, ldab, 8)? })
        })
    }
}

#[inline(never)]
pub unsafe fn latrs3<T: Precision, I: Integer>(
    call: &Call<T, I>,
    nrhs: *const I,
    lda: *const I,
    ldx: *const I,
    work: *mut T::Part,
    lwork: *const I,
) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        let result = call.problem().and_then(|problem| {
            let nrhs = at_least(0, nrhs, 6)?;
            let lda = at_least(problem.n.max(1), lda, 8)?;
            let ldx = at_least(problem.n.max(1), ldx, 10)?;
            if (*lwork).into() == -1 {
                verbose::queried(call.symbol);
            } else {
                at_least(1, lwork, 14)?;
                call.many_vectors(problem, nrhs, lda, ldx);
            }
            // With N = 0 any array may be null.
            if !work.is_null() {
                work.write(Real::pow2(0));
            }
            Ok(0)
        });
        conclude(call.symbol, call.info, result)
    }
}

impl<T: Precision, I: Integer> Call<T, I> {
    #[inline(always)]
    unsafe fn problem(&self) -> Result<Problem, Illegal> {
        // SAFETY: the pointers are the caller's.
        unsafe {
            Ok(Problem {
                uplo: Choice::read(self.uplo, 1)?,
                trans: Choice::read(self.trans, 2)?,
                diag: Choice::read(self.diag, 3)?,
                normin: Choice::read(self.normin, 4)?,
                n: at_least(0, self.n, 5)?,
            })
        }
    }

    #[inline(always)]
    unsafe fn arrays<'a>(&self, problem: Problem, storage: Storage) -> (Op<'a, T>, Norms<'a, T::Part>) {
        let Problem { uplo, trans, diag, normin, n } = problem;
        // SAFETY: the array holds a matrix of the checked shape. CNORM has `n` entries of its own, unless it is given as null.
        unsafe {
            let norms = match normin {
                Normin::No => Norms::Wanted(output(self.cnorm, n)),
                Normin::Yes if self.cnorm.is_null() => Norms::Known(Skippable::by_norms(&[])),
                Normin::Yes => Norms::Known(Skippable::by_norms(core::slice::from_raw_parts(self.cnorm, n))),
            };
            (Op { stored: View::from_raw(self.a, storage, uplo, diag, n), trans }, norms)
        }
    }

    #[inline(always)]
    unsafe fn one_vector(&self, storage: impl FnOnce(usize) -> Result<Storage, Illegal>) -> Complaint {
        // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
        unsafe {
            let result = self.problem().and_then(
                #[inline(always)]
                |problem| {
                    let storage = storage(problem.n)?;
                    let (a, norms) = self.arrays(problem, storage);
                    let status = routines::solve_one(&a, vector(self.x, problem.n), norms);
                    self.scale.write(status.scale());
                    if verbose::is_on() {
                        log(self.symbol, problem, Field("kd", storage.off_diagonals()), status);
                    }
                    Ok(0)
                },
            );
            conclude(self.symbol, self.info, result)
        }
    }

    unsafe fn many_vectors(&self, problem: Problem, nrhs: usize, lda: usize, ldx: usize) {
        // SAFETY: the shape is checked.
        let (a, norms) = unsafe { self.arrays(problem, Storage::Full { lda }) };
        // SAFETY: likewise.
        let mut x = unsafe { Columns::from_raw(self.x, problem.n, nrhs, ldx) };
        // SAFETY: SCALE has an entry for each column, but with N = 0 it may be null, like any array.
        let scales = unsafe { output(self.scale, if self.scale.is_null() { 0 } else { nrhs }) };
        let mut smallest = Status::UNSCALED;
        routines::solve_many(&a, &mut x, norms.split().0, &mut |j, status, column| {
            let scale: T::Part = status.scale();
            if let Some(slot) = scales.get_mut(j) {
                *slot = scale;
            }
            // LAPACK documents a zero column where the scale underflows, in this routine alone.
            if scale.is_zero() && matches!(status, Status::Solved { .. }) {
                column.fill(T::zeroed());
            }
            smallest = smallest.min(status);
        });
        if verbose::is_on() {
            log(self.symbol, problem, Field("nrhs", Some(nrhs)), smallest);
        }
    }
}

#[cold]
fn log(symbol: &Symbol, problem: Problem, extent: Field<usize>, status: Status) {
    let n = problem.n;
    let scale = ShownScale(status);
    let [uplo, trans, diag, normin] =
        [problem.uplo.letter(), problem.trans.letter(), problem.diag.letter(), problem.normin.letter()];
    verbose::completed(
        symbol,
        format_args!("uplo={uplo} trans={trans} diag={diag} normin={normin} n={n}{extent} scale={scale}"),
    );
}
