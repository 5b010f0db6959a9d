//! The floating-point environment. The solvers try first and check afterwards, so they do overflow. This shields them
//! from the caller's modes, and the caller from their traps and flags.
#![allow(unsafe_code)]

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[cfg_attr(not(any(target_arch = "x86_64", target_arch = "aarch64")), path = "other.rs")]
mod state;

/// Runs `code` with round-to-nearest, gradual underflow and no traps, then puts the caller's
/// control state and flags back.
///
/// The compiler assumes one mode throughout a function and would move arithmetic across the
/// switch, so `code` must do all of its own behind a call that is never inlined.
#[inline(always)]
pub fn with_default_environment<O>(code: impl FnOnce() -> O) -> O {
    let _restored_on_drop = state::Saved::enter_default_environment();
    code()
}
