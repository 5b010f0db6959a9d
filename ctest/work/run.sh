#!/bin/bash
# Time is linear in the number of entries, however often a solve rescales. This counts instructions.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
cc "${strict[@]}" -O1 -Iinclude ctest/work/cases.c "$built/liblatrs-all.a" -ldl -o "$scratch/cases" || exit 1

instructions() {
    valgrind -q --tool=callgrind --toggle-collect=measured --callgrind-out-file=counts "$scratch/cases" "$@"
    sed -n 's/^\(summary\|totals\): //p' counts | head -n 1 | grep '^[1-9]'
}

# grows_linearly CASE TRANS N LARGER-N: the larger has four times the entries, or for a Sylvester equation
# four times M N (M + N).
grows_linearly() {
    local small large
    small=$(instructions "$1" "$2" "$3")
    large=$(instructions "$1" "$2" "$4")
    [ "$large" -le $((small * 9 / 2)) ]
}

for trans in N T; do
    for case in narrow-{slow,steep,huge,singular} band-{slow,steep,huge,level,singular} estimator; do
        check "$case, $trans" grows_linearly "$case" $trans 30000 120000
    done
    for case in full-{steep,huge,singular} many-steep; do
        check "$case, $trans" grows_linearly "$case" $trans 700 1400
    done
    check "sylvester, $trans" grows_linearly sylvester $trans 200 317
done
conclude
