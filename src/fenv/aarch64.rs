//! FPCR holds the mode, and is zero by default. FPSR holds the flags.

use core::arch::asm;

pub struct Saved {
    mode: u64,
    flags: u64,
}

impl Saved {
    #[inline(always)]
    pub fn enter_default_environment() -> Self {
        let (mode, flags): (u64, u64);
        // SAFETY: reads two registers that user code may always read.
        unsafe { asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) mode, out(reg) flags, options(nostack)) };
        if mode != 0 {
            // SAFETY: sets the mode that Rust assumes.
            unsafe { asm!("msr fpcr, xzr", options(nostack)) };
        }
        Self { mode, flags }
    }
}

impl Drop for Saved {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: puts back the caller's own values, on the way out.
        unsafe {
            asm!("msr fpsr, {}", in(reg) self.flags, options(nostack));
            if self.mode != 0 {
                asm!("msr fpcr, {}", in(reg) self.mode, options(nostack));
            }
        }
    }
}
