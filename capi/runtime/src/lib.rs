//! What the C libraries need in place of `std`, which would bring its backtraces and its unwinder
//! into other people's processes.
#![no_std]

// Only `std` can unwind, and Cargo builds tests that way whatever the profile says. With MSVC it is
// also `std` that links the C runtime.
#[cfg(any(feature = "std", target_env = "msvc", not(panic = "abort")))]
extern crate std;

#[cfg(not(any(feature = "std", target_env = "msvc", not(panic = "abort"))))]
mod bare;
