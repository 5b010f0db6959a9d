//! The committed header is what cbindgen makes of today's exports. `make header` rewrites it.
#![cfg(feature = "capi")]

use std::path::Path;
use std::{env, fs};

#[test]
fn header_is_current() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut fresh = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap())
        .with_src(concat!(env!("OUT_DIR"), "/exports.rs"))
        .generate()
        .unwrap()
        .write(&mut fresh);
    let header = root.join("include/latrs.h");
    if env::var_os("REWRITE_HEADER").is_some() {
        fs::write(&header, &fresh).unwrap();
    }
    assert!(fs::read(header).unwrap() == fresh, "include/latrs.h is stale: run `make header`");
}
