//! The calling process's environment and standard error, without allocation or locks.
#![allow(unsafe_code)]

use core::ffi::CStr;
use core::fmt::{self, Arguments, Write};

/// Calls `read` with the variable's value, which is empty if it is unset.
pub fn with_variable<O>(name: &CStr, read: impl FnOnce(&[u8]) -> O) -> O {
    // SAFETY: `getenv` returns null or a C string, which lasts until the environment is changed.
    // Changing it while another thread may read it is the changer's fault, in C and Rust alike.
    let value = unsafe {
        let value = libc::getenv(name.as_ptr());
        if value.is_null() { c"" } else { CStr::from_ptr(value) }
    };
    read(value.to_bytes())
}

/// Writes one line to standard error.
pub fn report(message: Arguments) {
    let mut text = Text::<256>::new();
    text.add_line(message);
    text.print();
}

/// Lines that go to standard error in one piece, so that threads and processes do not mix them.
pub struct Text<const BYTES: usize> {
    bytes: [u8; BYTES],
    len: usize,
}

impl<const BYTES: usize> Text<BYTES> {
    pub fn new() -> Self {
        Self { bytes: [0; BYTES], len: 0 }
    }

    pub fn add_line(&mut self, message: Arguments) {
        // Every message fits, and a diagnostic that cannot be written must not fail the solve.
        let _ = writeln!(self, "latrs: {message}");
    }

    pub fn print(&self) {
        // SAFETY: the length is within the buffer.
        unsafe { libc::write(2, self.bytes.as_ptr().cast(), self.len as _) };
    }
}

impl<const BYTES: usize> Write for Text<BYTES> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.bytes.get_mut(self.len..self.len + text.len()).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.len += text.len();
        Ok(())
    }
}
