//! Compiles the C harness, and ties it to the reference LAPACK.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-changed=harness");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let mut harness = cc::Build::new();
    harness.files(c_files(Path::new("harness")));
    // The harness multiplies only finite numbers that cannot overflow, and needs no slow recovery.
    harness.std("gnu11").flag("-fcx-limited-range").warnings_into_errors(true);
    // Only main.rs links it: it defines xLATRS, which would hide the preload from the Rust tests.
    harness.cargo_metadata(false).compile("harness");
    println!("cargo::rustc-link-search=native={}", out.display());

    // netlib-src asks for these, though nothing here calls them and Debian has no libcblas.
    for unused in ["cblas", "lapacke", "tmglib"] {
        fs::write(out.join(format!("lib{unused}.a")), "!<arch>\n").expect("OUT_DIR is writable");
    }

    // The soname liblapack.so.3 usually leads to OpenBLAS. An RPATH, unlike a RUNPATH, also
    // decides which BLAS the reference gets.
    println!("cargo::rerun-if-env-changed=NETLIB_FOLDER");
    let folders = if env::var_os("CARGO_FEATURE_SYSTEM").is_some() {
        system_folders(&harness)
    } else {
        // netlib-src does not tell us where it put its libraries, so scripts/netlib.sh finds that out first.
        vec![env::var_os("NETLIB_FOLDER").map_or(out, PathBuf::from)]
    };
    for folder in &folders {
        println!("cargo::rustc-link-search={}", folder.display());
        println!("cargo::rustc-link-arg=-Wl,--disable-new-dtags,-rpath,{}", folder.display());
    }
    println!("cargo::rustc-env=REFERENCE_FOLDER={}", folders[0].display());
    println!("cargo::rustc-link-arg-bins=-Wl,--export-dynamic-symbol=xerbla_64_");
}

/// In `folder` and below it.
fn c_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).expect("the harness is there") {
        let path = entry.expect("it is readable").path();
        if path.is_dir() {
            files.extend(c_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "c") {
            files.push(path);
        }
    }
    files
}

fn system_folders(build: &cc::Build) -> Vec<PathBuf> {
    let output = Command::new(build.get_compiler().path()).arg("-print-multiarch").output().expect("the compiler runs");
    let libraries = Path::new("/usr/lib").join(String::from_utf8_lossy(&output.stdout).trim());
    vec![libraries.join("lapack"), libraries.join("blas")]
}
