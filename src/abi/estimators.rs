//! The eight families of estimators, each written once for every precision and integer width.
//!
//! All are unsafe for one reason: their pointers must be as `include/latrs.h` describes them.

use super::arguments::{Choice, Illegal, Integer, Precision, at_least, vector};
use super::symbol::Symbol;
use super::verbose::{self, Field};
use super::xerbla::{Complaint, conclude};
use crate::estimate::{self, BandLower, Estimate, Factored};
use crate::fenv::with_default_environment;
use crate::routines;
use crate::scalar::{Element, Real};
use crate::view::{Storage, View};
use crate::{Diag, Norm, Uplo};
use core::ffi::c_char;
use core::fmt::Arguments;
use num_traits::Zero;

type Letter = *const c_char;

/// The arguments that all the families have. IWORK and RWORK are not needed.
pub struct Call<T: Element, I> {
    pub symbol: &'static Symbol,
    pub n: *const I,
    pub a: *const T,
    pub rcond: *mut T::Part,
    pub work: *mut T,
    pub info: *mut I,
}

pub unsafe fn gecon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    norm: Letter,
    lda: *const I,
    anorm: *const T::Part,
) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        let result = Norm::read(norm, 1).and_then(|norm| {
            let n = at_least(0, call.n, 2)?;
            let storage = Storage::Full { lda: at_least(n.max(1), lda, 4)? };
            let anorm = not_negative(anorm, 5)?;
            let lower = View::from_raw(call.a, storage, Uplo::Lower, Diag::Unit, n);
            let upper = View::from_raw(call.a, storage, Uplo::Upper, Diag::NonUnit, n);
            let estimate =
                call.estimate(Factored::Lu { lower, upper, anorm }, norm, format_args!("norm={} n={n}", norm.letter()));
            // A NaN or infinite ANORM is no error, unlike in LAPACK 3.12: R would newly raise one.
            Ok(i8::from(estimate.is_meaningless))
        });
        conclude(call.symbol, call.info, result)
    }
}

pub unsafe fn gbcon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    norm: Letter,
    kl: *const I,
    ku: *const I,
    ldab: *const I,
    ipiv: *const I,
    anorm: *const T::Part,
) -> Complaint {
    // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
    unsafe {
        let result = Norm::read(norm, 1).and_then(|norm| {
            let n = at_least(0, call.n, 2)?;
            let kl = at_least(0, kl, 3)?;
            let ku = at_least(0, ku, 4)?;
            let ldab = at_least((kl + ku + 1).saturating_add(kl), ldab, 6)?;
            let anorm = not_negative(anorm, 8)?;
            let upper = View::from_raw(call.a, Storage::Band { kd: kl + ku, ldab }, Uplo::Upper, Diag::NonUnit, n);
            let multipliers = upper.band_below(kl);
            let rows = if kl == 0 || n < 2 { &[] } else { core::slice::from_raw_parts(ipiv, n - 1) };
            let matrix =
                Factored::BandLu { lower: BandLower { multipliers, exchanges: I::exchanges(rows) }, upper, anorm };
            call.estimate(matrix, norm, format_args!("norm={} n={n} kl={kl} ku={ku}", norm.letter()));
            Ok(0)
        });
        conclude(call.symbol, call.info, result)
    }
}

pub unsafe fn pocon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    uplo: Letter,
    lda: *const I,
    anorm: *const T::Part,
) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.cholesky(uplo, |n| full(n, lda, 4), (anorm, 5)) }
}

pub unsafe fn ppcon<T: Precision, I: Integer>(call: &Call<T, I>, uplo: Letter, anorm: *const T::Part) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.cholesky(uplo, |_| Ok(Storage::Packed), (anorm, 4)) }
}

pub unsafe fn pbcon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    uplo: Letter,
    kd: *const I,
    ldab: *const I,
    anorm: *const T::Part,
) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.cholesky(uplo, |_| band(kd, ldab, 3), (anorm, 6)) }
}

pub unsafe fn trcon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    norm: Letter,
    uplo: Letter,
    diag: Letter,
    lda: *const I,
) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.triangle([norm, uplo, diag], |n| full(n, lda, 6)) }
}

pub unsafe fn tpcon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    norm: Letter,
    uplo: Letter,
    diag: Letter,
) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.triangle([norm, uplo, diag], |_| Ok(Storage::Packed)) }
}

pub unsafe fn tbcon<T: Precision, I: Integer>(
    call: &Call<T, I>,
    norm: Letter,
    uplo: Letter,
    diag: Letter,
    kd: *const I,
    ldab: *const I,
) -> Complaint {
    // SAFETY: the pointers are the caller's.
    unsafe { call.triangle([norm, uplo, diag], |_| band(kd, ldab, 5)) }
}

unsafe fn full<I: Integer>(n: usize, lda: *const I, position: usize) -> Result<Storage, Illegal> {
    // SAFETY: the pointer is the caller's.
    Ok(Storage::Full { lda: unsafe { at_least(n.max(1), lda, position)? } })
}

/// KD is at `position`, and LDAB follows the array after it.
unsafe fn band<I: Integer>(kd: *const I, ldab: *const I, position: usize) -> Result<Storage, Illegal> {
    // SAFETY: the pointers are the caller's.
    unsafe {
        let kd = at_least(0, kd, position)?;
        Ok(Storage::Band { kd, ldab: at_least(kd + 1, ldab, position + 2)? })
    }
}

unsafe fn not_negative<R: Real>(anorm: *const R, position: usize) -> Result<R, Illegal> {
    // SAFETY: the pointer is the caller's.
    Some(unsafe { *anorm }).filter(|anorm| !anorm.is_below_zero()).ok_or(Illegal(position))
}

impl<T: Precision, I: Integer> Call<T, I> {
    unsafe fn cholesky(
        &self,
        uplo: Letter,
        storage: impl FnOnce(usize) -> Result<Storage, Illegal>,
        (anorm, position): (*const T::Part, usize),
    ) -> Complaint {
        // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
        unsafe {
            let result = Uplo::read(uplo, 1).and_then(|uplo| {
                let n = at_least(0, self.n, 2)?;
                let storage = storage(n)?;
                let anorm = not_negative(anorm, position)?;
                let matrix =
                    Factored::Cholesky { factor: View::from_raw(self.a, storage, uplo, Diag::NonUnit, n), anorm };
                self.estimate(
                    matrix,
                    Norm::One,
                    format_args!("uplo={} n={n}{}", uplo.letter(), Field("kd", storage.off_diagonals())),
                );
                Ok(0)
            });
            conclude(self.symbol, self.info, result)
        }
    }

    unsafe fn triangle(
        &self,
        [norm, uplo, diag]: [Letter; 3],
        storage: impl FnOnce(usize) -> Result<Storage, Illegal>,
    ) -> Complaint {
        // SAFETY: the pointers are the caller's, and no array is touched before its shape is checked.
        unsafe {
            let result = Norm::read(norm, 1).and_then(|norm| {
                let uplo = Uplo::read(uplo, 2)?;
                let diag = Diag::read(diag, 3)?;
                let n = at_least(0, self.n, 4)?;
                let storage = storage(n)?;
                let matrix = Factored::Triangle(View::from_raw(self.a, storage, uplo, diag, n));
                let letters = [norm.letter(), uplo.letter(), diag.letter()];
                let kd = Field("kd", storage.off_diagonals());
                self.estimate(
                    matrix,
                    norm,
                    format_args!("norm={} uplo={} diag={} n={n}{kd}", letters[0], letters[1], letters[2]),
                );
                Ok(0)
            });
            conclude(self.symbol, self.info, result)
        }
    }

    /// Sets RCOND. `details` are for the verbose line.
    #[inline(never)]
    unsafe fn estimate(&self, matrix: Factored<T, T::Part>, norm: Norm, details: Arguments) -> Estimate<T::Part> {
        let len = estimate::work_len::<T, T::Part>(matrix.pivoted().n());
        // SAFETY: WORK has that many entries, which arrive uninitialised, and RCOND points to a real.
        unsafe {
            if len > 0 {
                self.work.write_bytes(0, len);
            }
            let mut estimate = routines::rcond(&matrix, norm, vector(self.work, len));
            // LAPACK's own solve takes such a pivot's reciprocal, which overflows. This is its user's only warning.
            if estimate.has_subnormal_pivot {
                estimate = Estimate::exactly(Zero::zero());
            }
            self.rcond.write(estimate.rcond);
            if verbose::is_on() {
                with_default_environment(|| {
                    verbose::completed(self.symbol, format_args!("{details} rcond={:e}", estimate.rcond))
                });
            }
            estimate
        }
    }
}
