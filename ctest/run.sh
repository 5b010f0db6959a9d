#!/bin/bash
# Everything that `make test` runs, on every instruction set that this processor has.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo=${CARGO:-cargo}
library=$PWD/target/release/liblatrs.so
unset LATRS_ARCH LATRS_VERBOSE

scripts/require.sh gfortran g++ cmake meson pkg-config git valgrind musl-tools libblas-dev liblapack-dev liblapack-test liblapack64-test

case ${REFERENCE:-system} in
system) reference=(--target-dir target/reference-system) ;;
source) reference=(--target-dir target/reference-source --no-default-features) ;;
*) echo "REFERENCE must be system or source" >&2 && exit 2 ;;
esac
export CMAKE_TOOLCHAIN_FILE=$PWD/ctest/netlib.cmake
against_reference() { $cargo "$1" --locked --release -p latrs-ctest "${reference[@]}" "${@:2}"; }
against_reference build --bins --tests
unset CMAKE_TOOLCHAIN_FILE

cc -Iinclude examples/demo.c target/release/liblatrs.a -lm -ldl -o target/probe
is_available() { [[ $(LATRS_ARCH=$1 LATRS_VERBOSE=1 target/probe 2>&1) == *" arch=$1 "* ]]; }

case $(uname -m) in
x86_64) arches=(avx512 avx2 portable) ;;
aarch64) arches=(neon portable) ;;
*) arches=(portable) ;;
esac
skipped=()
for arch in "${arches[@]}"; do
    if ! is_available "$arch"; then
        skipped+=("$arch")
        continue
    fi
    export LATRS_ARCH=$arch
    echo "=== $arch: Rust tests"
    $cargo test --locked --profile checked -p latrs
    echo "=== $arch: C harness"
    against_reference run --quiet -- "$library" "${library%.so}-cond.so"
    echo "=== $arch: LAPACK's drivers, through the lapack crate"
    against_reference test --test drivers --config "target.'cfg(all())'.runner = ['env', 'LD_PRELOAD=$library']"
    echo "=== $arch: LAPACK's own test programs"
    ctest/lapack-programs.sh latrs
    ctest/lapack-programs.sh latrs-cond
    echo "=== $arch: real callers"
    ctest/callers/run.sh
done
unset LATRS_ARCH

echo "=== 64-bit integers: LAPACK's own test programs"
ctest/lapack-programs.sh latrs64
ctest/lapack-programs.sh latrs-cond64
echo "=== work grows linearly"
ctest/work/run.sh
echo "=== installed copies and Rust packages"
ctest/install/run.sh

echo "Every test passed. Instruction sets SKIPPED, because this processor lacks them: ${#skipped[@]} (${skipped[*]:-none})"
