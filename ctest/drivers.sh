#!/bin/bash
# Usage: drivers.sh HARNESS...
# Runs the harness's judge of drivers, and checks that it leaves out no routine of the reference that calls one of ours.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/checks.sh"
SUITE=drivers/ "$@" | tee "$scratch/judged" | grep -v '^reached from ' || exit 1

every_caller_is_judged() {
    symbols latrs-all >ours
    # Each function of the reference's own code that calls one of those through the dynamic linker.
    objdump -d --no-show-raw-insn "${REFERENCE_PATH%%:*}/liblapack.so.3" | tr '<>@' '   ' |
        awk 'NR == FNR { is_ours[$1] = 1; next } /^[0-9a-f]+ .*:$/ { caller = $2; next }
            $NF == "plt" && is_ours[$(NF - 1)] && !is_ours[caller] && caller ~ /_$/ { print caller }' ours - | sort -u >callers
    grep -x dgeev_ callers
    sed -n 's/^reached from //p' "$scratch/judged" | sort -u | comm -23 callers - >left_out
    diff /dev/null left_out
}
check "every routine of the reference that calls us is judged" every_caller_is_judged
conclude
