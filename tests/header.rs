//! The committed header is what cbindgen makes of today's exports. `make header` rewrites it.

#[path = "../build"]
#[allow(dead_code)]
mod build {
    pub mod entry;
    pub mod exports;
    pub mod routines;
    pub mod signature;
}

use build::{entry::Entry, exports::exports, routines};
use std::path::Path;
use std::{env, fs};

fn version_macros() -> String {
    format!(
        "\n#define LATRS_VERSION \"{}\"\n#define LATRS_VERSION_MAJOR {}\n#define LATRS_VERSION_MINOR {}\n#define LATRS_VERSION_PATCH {}\n",
        env!("CARGO_PKG_VERSION"),
        env!("CARGO_PKG_VERSION_MAJOR"),
        env!("CARGO_PKG_VERSION_MINOR"),
        env!("CARGO_PKG_VERSION_PATCH")
    )
}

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
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    config.after_includes = config.after_includes.map(|text| version_macros() + &text);
    let mut fresh = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(source).generate().unwrap().write(&mut fresh);
    let header = root.join("include/latrs.h");
    if env::var_os("REWRITE_HEADER").is_some() {
        fs::write(&header, &fresh).unwrap();
    }
    assert!(fs::read(header).unwrap() == fresh, "include/latrs.h is stale: run `make header`");
}
