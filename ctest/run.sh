#!/bin/bash
# Usage: run.sh PART...
#   quick    the main tests, on the processor's best instruction set
#   rest     those on its other instruction sets, and the tests of other libraries, of work and of installing
#   source   only the tests that use the reference, on the best instruction set, against the one that lapack-src builds
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=ctest/stages.sh
. ctest/stages.sh
cargo=${CARGO:-cargo}
built=$PWD/target/release
unset LATRS_ARCH LATRS_VERBOSE LATRS_PROFILE
wants() { [[ " $parts " == *" $1 "* ]]; }
parts=$*

scripts/require.sh gfortran g++ musl-tools libblas-dev liblapack-dev liblapacke-dev liblapack-test
! wants rest || scripts/require.sh cmake meson pkg-config git valgrind liblapack64-test man-db
! wants source || REFERENCE=source
case ${REFERENCE:-system} in
system) reference=(--target-dir target/reference-system) ;;
source)
    reference=(--target-dir target/reference-source --no-default-features)
    NETLIB_FOLDER=$(scripts/netlib.sh)
    export NETLIB_FOLDER
    ;;
*) echo "REFERENCE must be system or source" >&2 && exit 2 ;;
esac
against_reference() {
    CMAKE_TOOLCHAIN_FILE=$PWD/ctest/netlib.cmake $cargo "$1" --locked --release -p latrs-ctest "${reference[@]}" "${@:2}"
}
against_reference build --bins --tests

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

# Each of these takes the instruction set.
with_reference() {
    LATRS_ARCH=$1 stage "$1: the C harness" against_reference run --quiet -- "$built"/liblatrs{,-all}.so
    LATRS_ARCH=$1 stage "$1: LAPACK's drivers, through the lapack crate" against_reference test --test drivers \
        --config "target.'cfg(all())'.runner = ['env', 'LD_PRELOAD=$built/liblatrs.so']"
}
rust_tests() { $cargo test --locked --profile checked -p latrs; }
main_tests() {
    LATRS_ARCH=$1 stage "$1: the Rust tests" rust_tests
    with_reference "$1"
    [ "$(uname -m)" != x86_64 ] || LATRS_ARCH=$1 stage "$1: few instructions read a subnormal" ctest/work/subnormals.sh
    LATRS_ARCH=$1 stage "$1: real callers" ctest/callers/run.sh
    LATRS_ARCH=$1 stage "$1: LAPACK's own test programs, over liblatrs-all" ctest/lapack-programs.sh latrs-all
}

! wants quick || main_tests "${arches[0]}"
if wants rest; then
    stage "installed copies and Rust packages" ctest/install/run.sh
    for arch in "${arches[@]:1}"; do main_tests "$arch"; done
    for arch in "${arches[@]}"; do
        LATRS_ARCH=$arch stage "$arch: LAPACK's own test programs, over liblatrs" ctest/lapack-programs.sh latrs
    done
    for name in latrs-cond latrs64 latrs-cond64 latrs-all64; do stage "LAPACK's own test programs, over lib$name" ctest/lapack-programs.sh $name; done
    stage "work grows linearly" ctest/work/run.sh
fi
! wants source || with_reference "${arches[0]}"

wait
wants rest || lacking=()
[ ${#lacking[@]} = 0 ] || echo "SKIPPED, because this processor lacks them: ${lacking[*]}"
conclude ${#lacking[@]}
