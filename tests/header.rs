//! The committed header and Fortran module are what today's table of routines makes. `make header` rewrites them.

#[path = "../build/mod.rs"]
mod build;

use build::{entry::Entry, exports::exports, fortran, routines};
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
    let declarations = |set: &routines::RoutineSet| {
        let functions = exports(set, Entry::Function);
        let condition = set.header_macros.join(", ");
        if condition.is_empty() {
            functions
        } else {
            format!("#[cfg(any({condition}))]\nmod {} {{\n{functions}}}\n", set.module)
        }
    };
    fs::write(&source, routines::ROUTINE_SETS.iter().map(declarations).collect::<String>()).unwrap();
    let mut config = cbindgen::Config::from_file(root.join("cbindgen.toml")).unwrap();
    config.after_includes = config.after_includes.map(|text| version_macros() + &text);
    let mut fresh = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src(source).generate().unwrap().write(&mut fresh);
    assert_is_current("include/latrs.h", &fresh);
}

#[test]
fn fortran_module_is_current() {
    assert_is_current("include/latrs.f90", fortran::module().as_bytes());
}

fn assert_is_current(name: &str, fresh: &[u8]) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
    if env::var_os("REWRITE_HEADER").is_some() {
        fs::write(&file, fresh).unwrap();
    }
    assert!(fs::read(file).unwrap() == fresh, "{name} is stale: run `make header`");
}
