//! Part of each library's build script: what makes a `cdylib` a proper C library on each platform.

use std::path::PathBuf;
use std::{env, fs};

/// The version of the binary interface. The Makefile has it too.
const ABI: u32 = 0;

/// Sets the link options for the library that programs name with `-l{name}`.
pub fn link_as(name: &str) {
    println!("cargo::rerun-if-changed=build.rs");
    let setting = |name: &str| env::var(format!("CARGO_CFG_TARGET_{name}")).unwrap_or_default();
    let name = if env::var_os("CARGO_FEATURE_ILP64").is_some() { format!("{name}64") } else { name.to_owned() };
    match &*setting("OS") {
        "windows" => {}
        "macos" => println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/lib{name}.{ABI}.dylib"),
        // It is never unloaded, so that a profile is printed at exit and not at a `dlclose`.
        _ => println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,lib{name}.so.{ABI},-z,nodelete"),
    }
    match (&*setting("OS"), &*setting("ENV"), &*setting("ARCH")) {
        ("linux", "gnu", "x86_64") => link_old_libdl("GLIBC_2.2.5"),
        ("linux", "gnu", "aarch64") => link_old_libdl("GLIBC_2.17"),
        _ => {}
    }
}

/// glibc 2.34 gave the `dl` functions new versions, and they are all that we would need it for. Linked
/// against this stand-in, the library asks for the first `version`, which every glibc has.
///
/// The stand-in also has the stack protector's guard, with no version. On arm64 glibc keeps that in its loader, and a library
/// that named the loader would kill a musl program that inherits a preload.
fn link_old_libdl(version: &str) {
    const FUNCTIONS: [&str; 3] = ["dladdr", "dlclose", "dlsym"];
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (source, script) = (out.join("libdl.c"), out.join("libdl.map"));
    let functions = FUNCTIONS.map(|name| format!("void {name}(void) {{}}\n")).concat();
    fs::write(&source, functions + "unsigned long __stack_chk_guard;\n").expect("OUT_DIR is writable");
    fs::write(&script, format!("{version} {{ global: dl*; }};")).expect("OUT_DIR is writable");
    let mut compiler = cc::Build::new().get_compiler().to_command();
    compiler.args(["-shared", "-nostdlib", "-Wl,-soname,libdl.so.2", "-Xlinker", "--version-script", "-Xlinker"]);
    let status = compiler.arg(script).arg(source).arg("-o").arg(out.join("libdl.so")).status();
    assert!(status.is_ok_and(|status| status.success()), "the C compiler cannot build a shared library");
    println!("cargo::rustc-link-search=native={}", out.display());
}
