#!/bin/bash
# Builds the macOS archives, links programs with them, and reads the files. Nothing is run.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/checks.sh"
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
unset MAKEFLAGS
scripts/require.sh llvm || exit 1

builds() {
    make -C "$root" dist TARGET="$1-apple-darwin"
    tar -xzf "$root/target/dist/latrs-$version-$1-macos.tar.gz" --strip-components=1
    for name in latrs latrs-cond latrs-all; do
        # Zig's linker ignores the list of exports, so Rust's mangled names show too, and it adds two of its own.
        llvm-nm -gUj lib/lib$name.dylib | grep -vE '^(__R|__ZN|__mh_dylib_header|___dso_handle)' | sed 's/^_//' | sort | diff <(symbols $name) -
        llvm-objdump --macho --dylib-id lib/lib$name.dylib | grep -x "@rpath/lib$name.0.dylib"
    done
    for library in lib/liblatrs-{cond,all}.{dylib,a}; do
        "$root/target/zig/bin/python" -m ziglang cc -target "$1-macos" "${strict[@]}" -Iinclude "$root/ctest/callers/estimate.c" "$library" -o program
    done
}

for machine in aarch64 x86_64; do check "$machine: builds, exports our names, and links" builds $machine; done
conclude
