//! Ties the tests to the reference LAPACK. `REFERENCE_PATH` names its folder and then that of its BLAS, as `run.sh` sets it.

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    // netlib-src asks for these, though nothing here calls them and Debian has no libcblas.
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for unused in ["cblas", "lapacke", "tmglib"] {
        fs::write(out.join(format!("lib{unused}.a")), "!<arch>\n").expect("OUT_DIR is writable");
    }
    println!("cargo::rustc-link-search=native={}", out.display());

    // The soname liblapack.so.3 usually leads to OpenBLAS. An RPATH, unlike a RUNPATH, also decides which BLAS the
    // reference gets.
    println!("cargo::rerun-if-env-changed=REFERENCE_PATH");
    for folder in env::var_os("REFERENCE_PATH").iter().flat_map(env::split_paths) {
        println!("cargo::rustc-link-search={}", folder.display());
        println!("cargo::rustc-link-arg=-Wl,--disable-new-dtags,-rpath,{}", folder.display());
    }
}
