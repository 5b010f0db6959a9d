//! What the build scripts share: the crate's own, and those of the C libraries in `capi/`.
#![allow(dead_code, reason = "each script uses a part")]

pub mod entry;
pub mod exports;
pub mod library;
pub mod routines;

use std::path::PathBuf;
use std::{env, fs};

fn out_dir() -> PathBuf {
    env::var_os("OUT_DIR").expect("cargo sets OUT_DIR").into()
}

/// Writes `exports.rs` in `OUT_DIR`.
pub fn write_exports(group: &routines::Group) {
    let source = exports::exports(group, entry::Entry::for_target());
    fs::write(out_dir().join("exports.rs"), source).expect("OUT_DIR is writable");
}
