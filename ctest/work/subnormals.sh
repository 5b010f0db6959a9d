#!/bin/bash
# Few instructions read a subnormal, which is slow on Intel's cores. This counts them, on any x86-64 processor.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
cc "${strict[@]}" -O1 ctest/work/subnormals.c "${harness_parts[@]}" -lm -ldl -o "$scratch/subnormals" || exit 1
LD_PRELOAD=$built/liblatrs-all.so "$scratch/subnormals"
