//! Starts the C harness on the shared library whose path is the one argument.

extern crate lapack_src;

use std::ffi::{CString, c_char, c_int};

unsafe extern "C" {
    fn run_harness(ours: *const c_char, reference_folder: *const c_char) -> c_int;
}

fn main() {
    let ours = std::env::args().nth(1).expect("usage: latrs-ctest path/to/liblatrs.so");
    let [ours, reference] =
        [&ours, env!("REFERENCE_FOLDER")].map(|path| CString::new(path).expect("paths hold no NUL"));
    // SAFETY: both are C strings that outlive the call.
    std::process::exit(unsafe { run_harness(ours.as_ptr(), reference.as_ptr()) });
}
