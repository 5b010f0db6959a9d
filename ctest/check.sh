#!/bin/bash
# `make check`: the C harness on the built libraries. It needs only a C compiler, and reference LAPACK as a shared library.
# REFERENCE_PATH names the folders of that LAPACK and then of its BLAS, with a colon between them. SUITE picks some suites.
set -euo pipefail
cd "$(dirname "$0")/.."
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
system=/usr/lib/$(${CC:-cc} -print-multiarch)
export REFERENCE_PATH=${REFERENCE_PATH:-$system/lapack:$system/blas}
lapack=${REFERENCE_PATH%%:*}
if [ ! -e "$lapack/liblapack.so.3" ]; then
    echo "make check: $lapack has no liblapack.so.3. Install reference LAPACK, or give its folder as REFERENCE_PATH." >&2
    exit 1
fi

MAKEFLAGS='' make --no-print-directory -f ctest/stages.mk -j "$(nproc)" LOGS="$logs" PARTS=check HARNESS=target/check
