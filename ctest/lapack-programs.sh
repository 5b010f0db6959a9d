#!/bin/bash
# Usage: lapack-programs.sh [latrs | latrs-cond | latrs-all], each also with 64 at its end
# Runs LAPACK's linear equation and nonsymmetric eigenvalue tests under LD_PRELOAD. With OVER, a search path, they run with no
# preload over the LAPACK and BLAS that are found there, which must hold that library's routines. PRECISIONS picks some.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/checks.sh"
name=${1:-latrs}
width=${name//[^0-9]/}
programs=$system/lapack$width
search_path=${OVER:-$programs:$system/blas$width}
[ -n "${OVER:-}" ] || preload=$built/lib$name.so
precisions=${PRECISIONS:-s d c z}

# The verbose lines prove that our routines were bound. Only their names are kept.
run() {
    { LD_LIBRARY_PATH=$search_path LD_PRELOAD=${preload:-} LATRS_VERBOSE=1 \
        "$programs/$1" <"$programs/$2" >"$scratch/$1-$2.out" || echo "latrs: CRASHED" >&2; } 2>&1 |
        awk '$1 == "latrs:" && !seen[$2]++ { print $2 }' >"$scratch/$1-$2.called"
}

failures() { grep -iE 'fail|\*\*\*|illegal|abandoned|test\( *[0-9]+\)=' || true; }

# judge PROGRAM INPUT ROUTINE...
judge() {
    local out=$scratch/$1-$2.out called=$scratch/$1-$2.called routine
    grep -q 'passed the threshold' "$out"
    grep -q 'End of tests' "$out"
    failures <"$out" >ours
    touch known
    # Over some of OpenBLAS's kernels the reference itself fails ZGEEV's test 5: its eigenvalues change when vectors are wanted.
    if [ -n "${OVER:-}" ] && [ -s ours ]; then
        LD_LIBRARY_PATH=$programs:$OVER "$programs/$1" <"$programs/$2" | failures >known
    fi
    diff known ours
    not grep CRASHED "$called"
    for routine in "${@:3}"; do grep -x "${routine^^}" "$called"; done
}

for p in $precisions; do
    run "xlintst$p" "${p}test.in" &
    { run "xeigtst$p" nep.in && run "xeigtst$p" "${p}ed.in" && run "xeigtst$p" "${p}ec.in"; } &
done
wait

for p in $precisions; do
    case $name in *cond* | *all*) expected=("$p"{ge,gb,po,pp,pb,tr,tp,tb}con) ;; *) expected=() ;; esac
    check "xlintst$p" judge "xlintst$p" "${p}test.in" "$p"{latrs,latps,latbs,latrs3} "${expected[@]}"
    # LAPACK's complex xTREVC3 calls xLATRS, unless ours has replaced it. The real ones have solvers of their own.
    case $name/$p in *all*) expected=("$p"trevc3) ;; */c | */z) expected=("${p}latrs") ;; *) expected=() ;; esac
    check "xeigtst$p ${p}ed.in" judge "xeigtst$p" "${p}ed.in" "${expected[@]}"
    case $name in *all*) expected=("$p"trevc{,3}) ;; *) expected=() ;; esac
    check "xeigtst$p nep.in" judge "xeigtst$p" nep.in "${p}latrs" "${expected[@]}"
    case $p in c | z) expected=("${p}latrs") ;; *) expected=() ;; esac
    [[ $name != *all* ]] || expected+=("$p"trsyl{,3})
    [[ $name/$p != *all*/[sd] ]] || expected+=("${p}laqtr")
    check "xeigtst$p ${p}ec.in" judge "xeigtst$p" "${p}ec.in" "${expected[@]}"
done
conclude
