//! Memory from `malloc`, and a panic that ends the process.

use core::alloc::{GlobalAlloc, Layout};
use core::fmt::{self, Write};
use core::panic::PanicInfo;

struct Malloc;

// SAFETY: `malloc` aligns for any of C's basic types, and nothing more is granted.
unsafe impl GlobalAlloc for Malloc {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        if layout.align() <= align_of::<f64>() {
            // SAFETY: any size may be asked for.
            unsafe { libc::malloc(layout.size()).cast() }
        } else {
            core::ptr::null_mut()
        }
    }

    unsafe fn dealloc(&self, memory: *mut u8, _: Layout) {
        // SAFETY: it came from `malloc`.
        unsafe { libc::free(memory.cast()) }
    }
}

#[global_allocator]
static ALLOCATOR: Malloc = Malloc;

struct StandardError;

impl Write for StandardError {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // SAFETY: the text has that length.
        unsafe { libc::write(2, text.as_ptr().cast(), text.len() as _) };
        Ok(())
    }
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    let _ = writeln!(StandardError, "latrs: internal error: {info}");
    abort()
}

extern "C" fn abort() -> ! {
    // SAFETY: it has no preconditions.
    unsafe { libc::abort() }
}

// Rust's own libraries come compiled for unwinding, so they name two functions that nothing here can
// reach. Defined this way, neither is exported or imported.
#[cfg(not(any(windows, target_vendor = "apple")))]
core::arch::global_asm!(
    ".pushsection .text.latrs_never_unwinds,\"ax\"",
    ".globl rust_eh_personality, _Unwind_Resume",
    ".hidden rust_eh_personality, _Unwind_Resume",
    ".p2align 2",
    "rust_eh_personality:",
    "_Unwind_Resume:",
    ".long 0",
    ".popsection",
);
#[cfg(target_vendor = "apple")]
core::arch::global_asm!(
    ".globl _rust_eh_personality",
    ".private_extern _rust_eh_personality",
    "_rust_eh_personality:",
    ".long 0"
);
#[cfg(all(windows, target_env = "gnu"))]
core::arch::global_asm!(".globl rust_eh_personality", "rust_eh_personality:", ".long 0");
