#!/bin/sh
# Runs the Rust tests on NEON, under qemu. Debian's own Rust builds
# them, because its arm64 standard library installs from apt.
set -eu
cd "$(dirname "$0")/.."
scripts/require.sh rustc-web cargo-web libstd-rust-web-dev:arm64 g++-aarch64-linux-gnu libstdc++6:arm64 musl-dev:arm64 qemu-user

export RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER=qemu-aarch64
cross() {
    command=$1
    shift
    /usr/bin/cargo "$command" --locked --target aarch64-unknown-linux-gnu --target-dir target/arm64 "$@"
}

# The C callers show that the symbols and XERBLA work there, and that NEON is the automatic choice.
# The library has the hardening of a packager's build.
CFLAGS="-O2 -fstack-protector-strong -D_FORTIFY_SOURCE=2" cross build --release -p liblatrs-all
library=target/arm64/aarch64-unknown-linux-gnu/release/liblatrs_all.so
ln -sf "${library##*/}" "${library%/*}/liblatrs-all.so.0"
build() {
    compiler=$1 program=$2
    shift 2
    "aarch64-linux-gnu-$compiler" -Wall -Wextra -Werror -Iinclude "$@" $library "-Wl,-rpath,$PWD/${library%/*}" -lm -o "target/arm64/$program"
}
build gcc demo examples/demo.c
build gcc estimate ctest/callers/estimate.c
build gcc sylvester ctest/callers/sylvester.c
build gcc eigenvectors ctest/callers/eigenvectors.c
build gcc xerbla -DHANDLERS ctest/callers/xerbla.c
build g++ throws ctest/callers/xerbla_throws.cpp
qemu-aarch64 target/arm64/estimate
qemu-aarch64 target/arm64/sylvester
qemu-aarch64 target/arm64/eigenvectors
qemu-aarch64 target/arm64/xerbla | diff ctest/callers/xerbla.expected -
qemu-aarch64 target/arm64/throws
env -u LATRS_ARCH LATRS_VERBOSE=1 qemu-aarch64 target/arm64/demo 2>target/arm64/calls
grep ' arch=neon ' target/arm64/calls

echo 'int main(void) { return 0; }' | aarch64-linux-gnu-gcc -specs /usr/lib/aarch64-linux-musl/musl-gcc.specs -x c - -o target/arm64/musl
aarch64-linux-gnu-nm -D $library | grep __stack_chk_guard
LATRS_PROFILE=1 qemu-aarch64 -E "LD_PRELOAD=$PWD/$library" target/arm64/musl 2>target/arm64/calls
grep 'never called latrs' target/arm64/calls

# The emulator is some thirty times as slow. So this takes a part of the seeds, unless SEEDS_TIMES says otherwise.
export SEEDS_TIMES="${SEEDS_TIMES:-0.02}"
LATRS_ARCH=neon cross test -p latrs --profile checked --test contract
