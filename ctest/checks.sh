# shellcheck shell=bash disable=SC2034
# Sourced by the test scripts. Leaves them in the repository's root, with a scratch folder.
set -uo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit 1
root=$PWD
built=$root/target/release
system=/usr/lib/$(cc -print-multiarch)
reference=$system/lapack:$system/blas
strict=(-Wall -Wextra -Werror)
# What another program can use of the C harness. It has to define find_routine itself.
harness_parts=("$root"/ctest/harness/*/{call,inputs,judge}.c "$root"/ctest/harness/shared/{precision,random,routine,tally}.c)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset LATRS_VERBOSE LATRS_PROFILE
passed=0 failed=0

# check NAME COMMAND...: runs the command, often a function, in an empty folder. Any step of it
# that fails, fails the check. Bash ignores `set -e` under `if`, hence the separate status.
check() {
    local check_name=$1 folder status
    shift
    folder=$(mktemp -d "$scratch/XXXXXX")
    (
        set -ex
        cd "$folder"
        "$@"
    ) >"$folder.log" 2>&1 </dev/null
    status=$?
    if [ $status = 0 ]; then
        passed=$((passed + 1))
        echo "ok      $check_name"
    else
        failed=$((failed + 1))
        echo "FAILED  $check_name"
        tail -n 40 "$folder.log" | cut -c 1-300
    fi
    rm -rf "$folder"
}

# Unlike `!`, this fails under `set -e`.
not() {
    if "$@"; then return 1; fi
}

conclude() {
    echo "$passed passed, $failed failed"
    [ $failed = 0 ]
}

# symbols LIBRARY: the names that it exports, sorted. The name has no "lib" and no suffix.
symbols() {
    {
        printf '%s\n' {,scipy_}{s,d,c,z}lat{rs,ps,bs,rs3}_{,64_}
        [[ $1 != *-* ]] || printf '%s\n' {,scipy_}{s,d,c,z}{ge,gb,po,pp,pb,tr,tp,tb}con_{,64_}
        [[ $1 != *-all* ]] || printf '%s\n' {,scipy_}{s,d,c,z}tr{syl,evc}{,3}_{,64_} {,scipy_}{s,d}laqtr_{,64_}
    } | sort
}

# exposes_only_our_names FOLDER NAME
exposes_only_our_names() {
    symbols "$2" >expected
    nm -D --defined-only "$1/lib$2.so" | awk '{ print $3 }' | sort | diff expected -
    [ ! -e "$1/lib$2.a" ] || nm -g --defined-only "$1/lib$2.a" | awk 'NF == 3 { print $3 }' | sort | diff expected -
    readelf -d "$1/lib$2.so" >dynamic
    grep -F "soname: [lib$2.so.0]" dynamic
    grep NEEDED dynamic >needed
    not grep -vE '\[(libc|libdl)\.so' needed
    nm -D --undefined-only "$1/lib$2.so" | awk '$1 == "U" { print $2 }' >imports
    not grep -vE '^(abort|bcmp|clock_gettime|dl(addr|close|sym)|free|(__)?getauxval|get(env|pid)|malloc|mem[a-z]+|program_invocation_short_name|__progname|readlink|strlen|write|__stack_chk_[a-z]+)(@|$)' imports
    readelf -V "$1/lib$2.so" | grep -o 'GLIBC_[0-9A-Z_.]*' | sort -V - <(echo GLIBC_2.17) | tail -n 1 | grep -x GLIBC_2.17
}

# citations_are_installed ROOT DOCDIR MANDIR: each file that a document links to, or that a manual page names, exists.
citations_are_installed() {
    local page
    for page in "$1$2"/*.md "$1$2"/docs/*.md; do
        { grep -oP '\]\(\K[\w./-]+(?=[)#])' "$page" || true; } | sed "s|^|${page%/*}/|"
    done >cited
    zcat -f "$1$3"/man?/*latrs* | sed -En "s#^(\.I )?([/@].*\.(md|f90))\$#$1\2#p" >>cited
    test "$(wc -l <cited)" -gt 100
    sort -u cited | xargs -d '\n' ls -d
}
