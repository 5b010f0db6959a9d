//! An array that a C or Fortran caller passes only to have it filled.

use bytemuck::Pod;

/// Makes the `len` entries at `data` fit to be borrowed as a slice, with arbitrary values.
///
/// The caller need not have initialised them, and Rust allows no slice of such memory, even one that is only written.
/// Filling it first would cost another pass over a whole matrix of eigenvectors. So this is an assembly block that the
/// compiler has to assume did fill it, and any bits make a `Pod`.
///
/// # Safety
/// Those entries are writable.
#[inline(always)]
#[allow(unused_variables)]
pub unsafe fn assume_initialised<T: Pod>(data: *mut T, len: usize) {
    // SAFETY: there is no instruction.
    #[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
    unsafe {
        core::arch::asm!("/* {} */", in(reg) data, options(nostack, preserves_flags));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    if len > 0 {
        // SAFETY: as the caller promises. Rust has no assembly on some of these processors.
        unsafe { data.write_bytes(0, len) }
    }
}
