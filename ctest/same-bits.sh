#!/bin/bash
# Usage: same-bits.sh EARLIER [NOW]
# Whether two builds of liblatrs-all.so give the same bits, on each instruction set. NOW is this checkout's by default.
earlier=$(realpath -e "$1") || exit 2
now=$(realpath -e "${2:-$(dirname "$0")/../target/release/liblatrs-all.so}") || exit 2
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/checks.sh"
cc "${strict[@]}" -O2 -fcx-limited-range ctest/same_bits.c "${harness_parts[@]}" -lm -ldl -o "$scratch/same_bits" || exit 1

for arch in avx512 avx2 neon portable; do
    first_line=$(LATRS_ARCH=$arch LATRS_VERBOSE=1 "$scratch/same_bits" "$earlier" "$now" 2>&1 | head -n 1)
    if [[ $first_line == *unsupported* ]]; then
        echo "SKIPPED $arch, which this processor lacks"
    else
        LATRS_ARCH=$arch check "$arch" "$scratch/same_bits" "$earlier" "$now"
    fi
done
conclude
