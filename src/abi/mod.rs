//! The exported LAPACK symbols: pointers become views here, and nothing below sees a C type.
//!
//! The hidden string lengths are never touched, because many C callers leave them out.
#![allow(unsafe_code, non_camel_case_types)]

mod call;
mod routines;
mod verbose;
mod xerbla;

use crate::Complex;
use call::Call;
use std::ffi::{CStr, c_char};
use xerbla::Naming;

#[cfg(not(feature = "ilp64"))]
type latrs_int = i32;
#[cfg(feature = "ilp64")]
type latrs_int = i64;
type latrs_complex_float = Complex<f32>;
type latrs_complex_double = Complex<f64>;

/// One exported function.
struct Symbol {
    /// As XERBLA knows it: `DLATRS`.
    routine: &'static CStr,
    /// As the linker knows it: `scipy_dlatrs_64_`.
    name: &'static str,
    naming: Naming,
}

impl Symbol {
    fn routine(&self) -> &'static str {
        self.routine.to_str().unwrap_or(self.name)
    }
}

include!(concat!(env!("OUT_DIR"), "/exports.rs"));
