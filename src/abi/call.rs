//! The arguments that all the routines share, and their checks.

use super::{Symbol, verbose, xerbla};
use crate::scalar::Element;
use crate::view::{Storage, View};
use crate::{Diag, Trans, Uplo};
use std::ffi::c_char;

/// Fortran's INTEGER, in either width.
pub trait Integer: Copy + Into<i64> + From<i8> {}
impl Integer for i32 {}
impl Integer for i64 {}

/// The position of an illegal argument, from 1.
pub struct Illegal(pub usize);

/// Only an exported function makes one, from pointers that its caller vouches for. The unsafe
/// methods need those pointers to be as `include/latrs.h` describes them.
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
pub struct Problem {
    pub uplo: Uplo,
    pub trans: Trans,
    pub diag: Diag,
    pub wants_norms: bool,
    pub n: usize,
}

impl<T: Element, I: Integer> Call<T, I> {
    #[inline(always)]
    pub unsafe fn problem(&self) -> Result<Problem, Illegal> {
        // SAFETY: an option points to at least one character. Clearing bit 5 folds a letter's case,
        // and takes nothing else to a letter.
        let letter = |option: *const c_char| unsafe { *option.cast::<u8>() & !0x20 };
        Ok(Problem {
            uplo: match letter(self.uplo) {
                b'U' => Uplo::Upper,
                b'L' => Uplo::Lower,
                _ => return Err(Illegal(1)),
            },
            trans: match letter(self.trans) {
                b'N' => Trans::No,
                b'T' => Trans::Transpose,
                b'C' => Trans::ConjugateTranspose,
                _ => return Err(Illegal(2)),
            },
            diag: match letter(self.diag) {
                b'N' => Diag::NonUnit,
                b'U' => Diag::Unit,
                _ => return Err(Illegal(3)),
            },
            wants_norms: match letter(self.normin) {
                b'N' => true,
                b'Y' => false,
                _ => return Err(Illegal(4)),
            },
            // SAFETY: `n` points to an integer.
            n: unsafe { at_least(0, self.n, 5)? },
        })
    }

    #[inline(always)]
    pub unsafe fn matrix(&self, problem: Problem, storage: Storage) -> View<'_, T> {
        // SAFETY: the caller's array holds a matrix of the checked shape, and nothing writes to it.
        unsafe { View::from_raw(self.a, storage, problem.uplo, problem.diag, problem.n) }
    }

    /// CNORM if it is to be set, or else nothing: the caller's values are never even read.
    #[inline(always)]
    pub unsafe fn norms<'a>(&self, problem: Problem) -> &'a mut [T::Part] {
        // SAFETY: CNORM has `n` entries of its own.
        unsafe { vector(self.cnorm, if problem.wants_norms { problem.n } else { 0 }) }
    }

    /// Sets INFO, and only then calls XERBLA, which may never return.
    #[inline(always)]
    pub unsafe fn conclude(&self, result: Result<(), Illegal>) {
        let position = result.err().map_or(0, |Illegal(position)| position);
        // SAFETY: `info` points to an integer.
        unsafe { self.info.write(I::from(-(position as i8))) };
        if position != 0 {
            verbose::rejected(self.symbol, position);
            xerbla::report(self.symbol, position);
        }
    }
}

/// The size that `argument` points to, if it is at least `least`.
#[inline(always)]
pub unsafe fn at_least<I: Integer>(least: usize, argument: *const I, position: usize) -> Result<usize, Illegal> {
    // SAFETY: the caller passes a pointer to an integer.
    let value = unsafe { *argument }.into();
    usize::try_from(value).ok().filter(|&value| value >= least).ok_or(Illegal(position))
}

/// `data` must hold `len` entries that nothing else uses. It may be null if `len` is 0.
#[inline(always)]
pub unsafe fn vector<'a, T>(data: *mut T, len: usize) -> &'a mut [T] {
    // SAFETY: as the caller promises.
    if len == 0 { &mut [] } else { unsafe { std::slice::from_raw_parts_mut(data, len) } }
}
