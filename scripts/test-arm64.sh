#!/bin/sh
# Runs the Rust tests on NEON and on the portable kernels, under qemu. Debian's own Rust builds
# them, because its arm64 standard library installs from apt.
set -eu
cd "$(dirname "$0")/.."
scripts/require.sh rustc-web cargo-web libstd-rust-web-dev:arm64 gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user

export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
cross() {
    command=$1
    shift
    /usr/bin/cargo "$command" --locked --profile checked --target aarch64-unknown-linux-gnu --target-dir target/arm64 "$@"
}

# The C example shows that the symbols work there, and that NEON is the automatic choice.
cross rustc --lib --crate-type staticlib
aarch64-linux-gnu-gcc -Wall -Wextra -Werror -Iinclude examples/demo.c \
    target/arm64/aarch64-unknown-linux-gnu/checked/liblatrs.a -lm -o target/arm64/demo
env -u LATRS_ARCH LATRS_VERBOSE=1 qemu-aarch64 target/arm64/demo 2>target/arm64/calls
grep ' arch=neon ' target/arm64/calls

for arch in neon portable; do
    echo "=== arm64, $arch"
    export LATRS_ARCH=$arch
    cross test --test contract
done
