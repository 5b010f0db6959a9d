//! MXCSR holds both the mode and the flags. The x87 unit is never used.

use core::arch::asm;

const DEFAULT_MODE: u32 = 0x1f80;
const FLAGS: u32 = 0x3f;

pub struct Saved(u32);

impl Saved {
    #[inline(always)]
    pub fn enter_default_environment() -> Self {
        let saved = read();
        if saved & !FLAGS != DEFAULT_MODE {
            write(DEFAULT_MODE);
        }
        Self(saved)
    }
}

impl Drop for Saved {
    #[inline(always)]
    fn drop(&mut self) {
        // Cheaper than reading the register again to see whether it has changed.
        write(self.0);
    }
}

#[inline(always)]
fn read() -> u32 {
    let mut mxcsr = 0;
    // SAFETY: stores four bytes in a local.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mxcsr, options(nostack, preserves_flags)) };
    mxcsr
}

#[inline(always)]
fn write(mxcsr: u32) {
    // SAFETY: the value is the mode that Rust assumes, or the caller's own on the way out.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mxcsr, options(nostack)) };
}
