#!/bin/bash
# `make check`: the C harness on the built libraries. It needs only a C compiler, and reference LAPACK as a shared library.
# REFERENCE_PATH names the folders of that LAPACK and then of its BLAS, with a colon between them. SUITE picks some suites.
set -euo pipefail
cd "$(dirname "$0")/.."
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
cc=${CC:-cc}
system=/usr/lib/$($cc -print-multiarch)
reference=${REFERENCE_PATH:-$system/lapack:$system/blas}
lapack=${reference%%:*}
if [ ! -e "$lapack/liblapack.so.3" ]; then
    echo "make check: $lapack has no liblapack.so.3. Install reference LAPACK, or give its folder as REFERENCE_PATH." >&2
    exit 1
fi

# The harness defines routines that LAPACK calls, so it is linked without the packager's optimisations across files.
# shellcheck disable=SC2086 # these hold several words
$cc -O2 ${CPPFLAGS:-} ${CFLAGS:-} -std=gnu11 -fcx-limited-range -fno-lto ctest/check.c ctest/harness/*.c ctest/harness/*/*.c ${LDFLAGS:-} \
    -rdynamic "-Wl,--no-as-needed,--disable-new-dtags,-rpath,$reference" "$lapack/liblapack.so.3" "${reference##*:}/libblas.so.3" \
    -lm -ldl -pthread -o target/check

MAKEFLAGS='' make --no-print-directory -f ctest/stages.mk -j "$(nproc)" LOGS="$logs" PARTS=check REFERENCE_FOLDER="$lapack"
