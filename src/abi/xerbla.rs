//! Reports an illegal argument to the process's XERBLA.

use super::{Symbol, latrs_int};
use crate::process;
use std::ffi::{c_char, c_void};

/// It may return, exit, `longjmp` or throw.
type Handler = unsafe extern "C-unwind" fn(name: *const c_char, argument: *const c_void, name_length: usize);

// SAFETY: xerbla.c defines these, and each returns a handler or null.
unsafe extern "C" {
    safe fn latrs_find_xerbla_() -> Option<Handler>;
    safe fn latrs_find_xerbla_64_() -> Option<Handler>;
    safe fn latrs_find_scipy_xerbla_() -> Option<Handler>;
    safe fn latrs_find_scipy_xerbla_64_() -> Option<Handler>;
}

/// The four ways to spell a routine's name. Each has a handler spelt the same way.
#[derive(Clone, Copy)]
pub enum Naming {
    Plain,
    Suffixed,
    Scipy,
    ScipySuffixed,
}

impl Naming {
    /// The handler, and the size of its integer.
    fn handler(self) -> Option<(Handler, usize)> {
        match self {
            Self::Plain => latrs_find_xerbla_().zip(Some(size_of::<latrs_int>())),
            Self::Suffixed => latrs_find_xerbla_64_().zip(Some(8)),
            Self::Scipy => latrs_find_scipy_xerbla_().zip(Some(4)).or_else(|| Self::Plain.handler()),
            Self::ScipySuffixed => latrs_find_scipy_xerbla_64_().zip(Some(8)).or_else(|| Self::Suffixed.handler()),
        }
    }
}

/// No frame between here and the caller owns anything, so a `longjmp` over them is harmless.
#[cold]
pub fn report(symbol: &Symbol, position: usize) {
    let Some((handler, integer_size)) = symbol.naming.handler() else {
        return process::report(format_args!("argument {position} of {} has an illegal value", symbol.routine()));
    };
    let (narrow, wide) = (position as i32, position as i64);
    let argument = if integer_size == 8 { (&raw const wide).cast() } else { (&raw const narrow).cast() };
    // SAFETY: this is XERBLA's signature. The name also ends in NUL, for handlers written in C.
    unsafe { handler(symbol.routine.as_ptr(), argument, symbol.routine.count_bytes()) };
}
