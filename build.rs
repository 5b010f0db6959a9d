//! Writes the exported symbols' source, and compiles the few lines that must be C.

#[path = "src/abi/generate.rs"]
mod generate;

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let mut c_sources = Vec::new();
    if env::var_os("CARGO_FEATURE_CAPI").is_some() {
        let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
        fs::write(out.join("exports.rs"), generate::exports()).expect("OUT_DIR is writable");
        c_sources.push("src/abi/xerbla.c");
    }
    if !matches!(env::var("CARGO_CFG_TARGET_ARCH").as_deref(), Ok("x86_64" | "aarch64")) {
        c_sources.push("src/guard/fenv.c");
    }
    for source in &c_sources {
        println!("cargo::rerun-if-changed={source}");
    }
    if !c_sources.is_empty() {
        cc::Build::new().files(c_sources).flag("-fvisibility=hidden").compile("latrs_shim");
    }
}
