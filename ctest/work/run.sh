#!/bin/bash
# Time is linear in the number of entries, however often a solve rescales. This counts instructions.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
cc "${strict[@]}" -O1 -Iinclude ctest/work/cases.c "$built/liblatrs-all.a" -ldl -o "$scratch/cases" || exit 1
cc "${strict[@]}" -O1 -Iinclude ctest/work/dip.c "$built/liblatrs.a" -ldl -lm -o "$scratch/dip" || exit 1

# instructions PROGRAM ARGUMENT...
instructions() {
    valgrind -q --tool=callgrind --toggle-collect=measured --callgrind-out-file=counts "$scratch/$1" "${@:2}"
    sed -n 's/^\(summary\|totals\): //p' counts | head -n 1 | grep '^[1-9]'
}

# grows_linearly CASE TRANS N LARGER-N: the larger has four times the entries, or for a Sylvester equation
# four times M N (M + N), or for eigenvectors four times N^3.
grows_linearly() {
    local small large
    small=$(instructions cases "$1" "$2" "$3")
    large=$(instructions cases "$1" "$2" "$4")
    [ "$large" -le $((small * 9 / 2)) ]
}

# costs_the_same_with_huge_entries KD TRANS START
costs_the_same_with_huge_entries() {
    local usual huge
    usual=$(instructions dip "$1" "$2" 0 "$3")
    huge=$(instructions dip "$1" "$2" 600 "$3")
    [ "$huge" -le $((usual * 11 / 10)) ]
}

for trans in N T; do
    for kd in 2 12; do
        for start in 0 -800; do
            check "a dip from 2^$start, KD = $kd, $trans" costs_the_same_with_huge_entries $kd $trans $start
        done
    done
    for case in narrow-{slow,overflowing,huge,singular} band-{slow,overflowing,huge,level,singular} estimator; do
        check "$case, $trans" grows_linearly "$case" $trans 30000 120000
    done
    for case in full-{overflowing,huge,singular} many-overflowing; do
        check "$case, $trans" grows_linearly "$case" $trans 700 1400
    done
    check "sylvester, $trans" grows_linearly sylvester $trans 200 317
    check "eigenvectors, $trans" grows_linearly eigenvectors $trans 200 317
done
conclude
