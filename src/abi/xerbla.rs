//! Hands an illegal argument on to XERBLA, which may return, exit, `longjmp` or throw.
#![allow(improper_ctypes, reason = "C reads only the fields of a symbol that it can")]

use super::arguments::{Illegal, Integer};
use super::symbol::Symbol;
use super::verbose;

/// What is left to do when a routine's Rust code has returned. It fits in two registers.
#[repr(C)]
pub struct Complaint {
    pub symbol: Option<&'static Symbol>,
    pub position: usize,
}

// With "C-unwind", a build that aborts on panic would abort on XERBLA's exception too.
#[cfg(panic = "abort")]
unsafe extern "C" {
    pub fn latrs_complain(symbol: &'static Symbol, position: usize);
}
#[cfg(not(panic = "abort"))]
unsafe extern "C-unwind" {
    pub fn latrs_complain(symbol: &'static Symbol, position: usize);
}

/// Sets INFO from a routine's result. `info` must point to an integer.
#[inline(always)]
pub unsafe fn conclude<I: Integer>(symbol: &'static Symbol, info: *mut I, result: Result<i8, Illegal>) -> Complaint {
    let (value, complaint) = match result {
        Ok(value) => (value, Complaint { symbol: None, position: 0 }),
        Err(Illegal(position)) => {
            verbose::rejected(symbol, position);
            (-(position as i8), Complaint { symbol: Some(symbol), position })
        }
    };
    // SAFETY: as the caller promises.
    unsafe { info.write(I::from(value)) };
    complaint
}
