#!/bin/bash
# Usage: run.sh PART...
#   quick    the main tests, on the processor's best instruction set
#   rest     those on its other instruction sets, and the tests of other libraries, of work and of installing
#   source   only the tests that use the reference, on the best instruction set, against the one that lapack-src builds
set -euo pipefail
cd "$(dirname "$0")/.."
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
cargo=${CARGO:-cargo}
built=$PWD/target/release
unset MAKEFLAGS LATRS_ARCH LATRS_VERBOSE LATRS_PROFILE
wants() { [[ " $parts " == *" $1 "* ]]; }
parts=$*

scripts/require.sh gfortran g++ musl-tools libblas-dev liblapack-dev liblapacke-dev liblapack-test
! wants rest || scripts/require.sh cmake meson pkg-config git valgrind liblapack64-test man-db
! wants source || REFERENCE=source
case ${REFERENCE:-system} in
system)
    reference=(--target-dir target/reference-system)
    REFERENCE_PATH=/usr/lib/$(cc -print-multiarch)/lapack:/usr/lib/$(cc -print-multiarch)/blas
    ;;
source)
    reference=(--target-dir target/reference-source --no-default-features)
    REFERENCE_PATH=$(scripts/netlib.sh)
    ;;
*) echo "REFERENCE must be system or source" >&2 && exit 2 ;;
esac
export REFERENCE_PATH
against_reference=(--locked --release -p latrs-ctest "${reference[@]}")
CMAKE_TOOLCHAIN_FILE=$PWD/ctest/netlib.cmake $cargo build "${against_reference[@]}" --tests

case $(uname -m) in
x86_64) known=(avx512 avx2 portable) ;;
aarch64) known=(neon portable) ;;
*) known=(portable) ;;
esac
cc -Iinclude examples/demo.c "$built/liblatrs.a" -lm -ldl -o "$logs/probe"
arches=() lacking=()
for arch in "${known[@]}"; do
    if [[ $(LATRS_ARCH=$arch LATRS_VERBOSE=1 "$logs/probe" 2>&1) == *" arch=$arch "* ]]; then arches+=("$arch"); else lacking+=("$arch"); fi
done

wants rest || lacking=()
[ ${#lacking[@]} = 0 ] || echo "SKIPPED, because this processor lacks them: ${lacking[*]}"
make --no-print-directory -f ctest/stages.mk -j "$(nproc)" LOGS="$logs" PARTS="$parts" ARCHES="${arches[*]}" SKIPPED="${lacking[*]}" \
    HARNESS="$logs/harness" CARGO="$cargo" AGAINST_REFERENCE="${against_reference[*]}"
