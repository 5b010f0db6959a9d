#!/bin/sh
# Usage: cross.sh TRIPLE STD-CRATES CARGO-COMMAND ARGUMENT...
# Runs Cargo for another platform, and installs the tools that it lacks. If the toolchain has no
# standard library for the target, Debian's Rust builds those crates of it from source.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
triple=$1 crates=$2 command=$3
shift 3
cargo=${CARGO:-cargo}

if [ ! -d "$("${RUSTC:-rustc}" --print target-libdir --target "$triple")" ]; then
    "$root/scripts/require.sh" rustc-web cargo-web rust-web-src
    export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc RUSTC_BOOTSTRAP=1
    cargo=/usr/bin/cargo
    set -- "-Zbuild-std=$crates" "$@"
fi

case $triple-$(uname -s) in
x86_64-pc-windows-gnu-Linux)
    command -v x86_64-w64-mingw32-gcc >/dev/null || "$root/scripts/require.sh" gcc-mingw-w64-x86-64-win32
    ;;
*-apple-darwin-Linux)
    # Zig brings a Mach-O linker and the system library's headers and stubs.
    "$root/scripts/venv.sh" "$root/target/zig" ziglang cargo-zigbuild
    export PATH="$root/target/zig/bin:$PATH" CARGO="$cargo"
    # Stripping Mach-O takes a tool that Debian's Rust lacks.
    export CARGO_PROFILE_RELEASE_STRIP=none
    cargo="cargo-zigbuild"
    [ "$command" != build ] || command=zigbuild
    # Asked for its version, as the cc crate does, Zig leaves an empty a.o where it runs.
    trap '[ -s "$root/a.o" ] || rm -f "$root/a.o"' EXIT
    ;;
esac
$cargo "$command" --target "$triple" "$@"
