//! What an exported function knows about itself.

use core::ffi::{CStr, c_char};

/// The four ways to spell a routine's name. Each has an XERBLA spelt the same way.
#[derive(Clone, Copy)]
#[repr(C)]
pub enum Naming {
    Plain,
    Suffixed,
    Scipy,
    ScipySuffixed,
}

/// xerbla.c reads the first three fields.
#[repr(C)]
pub struct Symbol {
    routine_start: *const c_char,
    naming: Naming,
    /// Whether plain names take 64-bit integers.
    is_ilp64: bool,
    /// As XERBLA knows it: `DLATRS`.
    pub(super) routine: &'static str,
    /// As the linker knows it: `scipy_dlatrs_64_`.
    pub(super) name: &'static str,
}

impl Symbol {
    pub const fn new(routine: &'static CStr, name: &'static str, naming: Naming) -> Self {
        let Ok(text) = routine.to_str() else { panic!("a routine's name is ASCII") };
        Self { routine_start: routine.as_ptr(), naming, is_ilp64: cfg!(feature = "ilp64"), routine: text, name }
    }
}
