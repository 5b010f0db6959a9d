//! Writes the exported symbols' source, and compiles the few lines that must be C.

#[path = "build/mod.rs"]
mod build;

use std::env;

fn main() {
    let setting = |name: &str| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let mut c_sources = Vec::new();
    if env::var_os("CARGO_FEATURE_CAPI").is_some() {
        build::write_exports(&[build::routines::SOLVES]);
        c_sources.push("src/abi/xerbla.c");
    }
    if !matches!(&*setting("ARCH"), "x86_64" | "aarch64") {
        c_sources.push("src/fenv/other.c");
    }
    for source in ["src/abi/xerbla.c", "src/abi/xerbla_unix.h", "src/abi/xerbla_windows.h", "src/fenv/other.c"] {
        println!("cargo::rerun-if-changed={source}");
    }
    if !c_sources.is_empty() {
        let mut shim = cc::Build::new();
        shim.files(&c_sources).flag_if_supported("-fvisibility=hidden").flag_if_supported("-funwind-tables");
        // Rust's linker may not read another compiler's intermediate code, and no path may depend on the build's folder.
        let folder = env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
        shim.flag_if_supported("-fno-lto").flag_if_supported(format!("-ffile-prefix-map={folder}=."));
        shim.compile("latrs_shim");
    }
    if c_sources.contains(&"src/abi/xerbla.c") && setting("OS") == "linux" && setting("ENV") == "gnu" {
        println!("cargo::rustc-link-lib=dl");
    }
}
