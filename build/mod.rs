//! The table of the exported routines, and what is made from it: their source, their header and their Fortran module.
#![allow(dead_code, reason = "each build script, test and tool uses a part")]

pub mod argument;
pub mod entry;
pub mod exports;
pub mod fortran;
pub mod routines;
pub mod signature;

use std::path::PathBuf;
use std::{env, fs};

/// Writes `exports.rs` in `OUT_DIR`.
pub fn write_exports(sets: &[routines::RoutineSet]) {
    let source: String = sets.iter().map(|set| exports::exports(set, entry::Entry::for_target())).collect();
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    fs::write(out.join("exports.rs"), source).expect("OUT_DIR is writable");
}
