//! The exported functions' source, for the build scripts of the crate and of liblatrs-cond.
#![allow(dead_code, reason = "each script uses a part")]

pub mod entry;
pub mod exports;
pub mod routines;

use std::path::PathBuf;
use std::{env, fs};

/// Writes `exports.rs` in `OUT_DIR`.
pub fn write_exports(group: &routines::Group) {
    let source = exports::exports(group, entry::Entry::for_target());
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("exports.rs"), source).expect("OUT_DIR is writable");
}
