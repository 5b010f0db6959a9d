#!/bin/sh
# Usage: netlib.sh
# Builds the reference LAPACK that lapack-src carries, and prints the folder of its shared libraries.
set -eu
cd "$(dirname "$0")/.."
scripts/require.sh gfortran cmake >&2
messages=$(CMAKE_TOOLCHAIN_FILE=$PWD/ctest/netlib.cmake ${CARGO:-cargo} check --tests --locked --release -p latrs-ctest --no-default-features \
    --target-dir target/reference-source --message-format=json-render-diagnostics)
printf '%s\n' "$messages" | grep '"package_id":"[^"]*netlib-src' | scripts/cargo-paths.sh linked_paths | grep .
