//! The committed header is what cbindgen makes of today's exports. `make header` rewrites it.

#[path = "../build"]
#[allow(dead_code)]
mod build {
    pub mod entry;
    pub mod exports;
    pub mod routines;
}

use build::{entry::Entry, exports::exports, routines};
use std::path::Path;
use std::{env, fs};

#[test]
fn header_is_current() {
    let (root, source) =
        (Path::new(env!("CARGO_MANIFEST_DIR")), Path::new(env!("CARGO_TARGET_TMPDIR")).join("exports.rs"));
    let groups = [routines::SOLVES, routines::ESTIMATORS, routines::SYLVESTER, routines::EIGENVECTORS];
    let [solves, estimators, sylvester, eigenvectors] = groups.map(|group| exports(&group, Entry::Function));
    let optional = format!(
        "#[cfg(any(cond, every))]\nmod estimators {{\n{estimators}}}\n#[cfg(every)]\nmod sylvester {{\n{sylvester}}}\n\
         #[cfg(eigenvectors)]\nmod eigenvectors {{\n{eigenvectors}}}"
    );
    fs::write(&source, solves + &optional).unwrap();
    let mut fresh = Vec::new();
    cbindgen::Builder::new()
        .with_config(cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap())
        .with_src(source)
        .generate()
        .unwrap()
        .write(&mut fresh);
    let header = root.join("include/latrs.h");
    if env::var_os("REWRITE_HEADER").is_some() {
        fs::write(&header, &fresh).unwrap();
    }
    assert!(fs::read(header).unwrap() == fresh, "include/latrs.h is stale: run `make header`");
}
