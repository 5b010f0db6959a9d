//! The host process's environment and standard error, without allocation or locks.
#![allow(unsafe_code)]

use std::ffi::CStr;
use std::fmt::Arguments;
use std::io::{Cursor, Write};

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

/// Writes one line to standard error in one piece, so that threads do not mix their lines.
pub fn report(message: Arguments) {
    let mut line = Cursor::new([0; 256]);
    // Every message fits, and a diagnostic that cannot be written must not fail the solve.
    let _ = writeln!(line, "latrs: {message}");
    // SAFETY: the position is within the buffer.
    unsafe { libc::write(2, line.get_ref().as_ptr().cast(), line.position() as _) };
}
