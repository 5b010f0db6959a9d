//! Starts the C harness on the two shared libraries whose paths are the arguments.

extern crate lapack_src;

use std::ffi::{CString, c_char, c_int};

#[link(name = "harness", kind = "static")]
unsafe extern "C" {
    fn run_harness(solves: *const c_char, others: *const c_char, reference_folder: *const c_char) -> c_int;
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, solves, others] = &arguments[..] else { panic!("usage: latrs-ctest LIBLATRS.so LIBLATRS-ALL.so") };
    let [solves, others, reference] =
        [solves, others, env!("REFERENCE_FOLDER")].map(|path| CString::new(path).expect("paths hold no NUL"));
    // SAFETY: all are C strings that outlive the call.
    std::process::exit(unsafe { run_harness(solves.as_ptr(), others.as_ptr(), reference.as_ptr()) });
}
