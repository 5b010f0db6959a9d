#!/bin/bash
# Usage: run.sh [FOLDER], which holds the libraries in place of target/release.
# Programs that call the library as real ones do, linked with it both ways.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
here=$root/ctest/callers
built=${1:-$built}

# build COMPILER SOURCE FLAG...: makes ./program
build() {
    "$1" "${strict[@]}" -O2 -I"$root/include" "$2" "${@:3}" "${link[@]}" -lm -o program
}

traps_stay_armed_and_silent() {
    build gfortran "$here/traps.f90" -ffpe-trap=invalid,zero,overflow
    # Most arm64 processors cannot trap, and there the program just ends.
    ./program >out 2>err || grep SIGFPE err
    grep 'no trap so far' out
    [ "$(uname -m)" != x86_64 ] || grep SIGFPE err
}

stack_stays_intact() {
    # Lazy binding would put the dynamic linker's own frames on the measured stack.
    build cc "$here/short_prototype.c"
    LD_BIND_NOW=1 ./program
    build cc "$here/stack.c"
    LD_BIND_NOW=1 ./program
}

own_xerbla_is_called() {
    build cc "$here/xerbla.c" -DHANDLERS
    ./program >out 2>&1
    diff "$here/xerbla.expected" out
}

missing_xerbla_gives_one_line() {
    build cc "$here/xerbla.c"
    ./program 2>err
    printf 'latrs: argument %s has an illegal value\n' '7 of DLATRS' '7 of DLATRS' '2 of DLATRS' '3 of DLATRS' \
        '1 of ZLATPS' | diff - err
}

exception_passes_through() {
    build g++ "$here/xerbla_throws.cpp"
    ./program
}

verbose_prints_a_line_per_call() {
    build cc "$root/examples/demo.c"
    for quiet in '' 0; do LATRS_VERBOSE=$quiet ./program 2>>err; done
    ./program 2>>err
    test ! -s err
    LATRS_VERBOSE=1 ./program 2>err
    local arch=${LATRS_ARCH:-$(sed -n '1s/.* arch=\([a-z0-9]*\) .*/\1/p' err)}
    printf "latrs: DLATRS uplo=U trans=N diag=N normin=N n=3 scale=%s arch=$arch symbol=dlatrs_\n" 1 2^-1024 0 | diff - err
}

bad_arch_warns_once() {
    build cc "$root/examples/demo.c"
    env -u LATRS_ARCH LATRS_VERBOSE=1 ./program 2>automatic
    local foreign=neon
    [ "$(uname -m)" != aarch64 ] || foreign=avx2
    for arch in sse9 $foreign; do
        LATRS_ARCH=$arch LATRS_VERBOSE=1 ./program 2>err
        head -n 1 err | grep "^latrs: LATRS_ARCH=$arch is unknown or unsupported"
        tail -n +2 err | diff - automatic
    done
}

for name in latrs latrs-cond; do
    for kind in shared static; do
        if [ $kind = shared ]; then link=(-L"$built" "-l$name" "-Wl,-rpath,$built"); else link=("$built/lib$name.a" -ldl); fi
        for test in traps_stay_armed_and_silent stack_stays_intact own_xerbla_is_called missing_xerbla_gives_one_line \
            exception_passes_through verbose_prints_a_line_per_call bad_arch_warns_once; do
            check "lib$name, $kind: $test" $test
        done
    done
done

verbose_shows_rcond() {
    build cc "$here/estimate.c"
    LATRS_ARCH=portable LATRS_VERBOSE=1 ./program 2>err
    echo 'latrs: DGECON norm=1 n=2 rcond=2.5e-1 arch=portable symbol=dgecon_' | diff - err
}
check "an estimator's verbose line" verbose_shows_rcond

private_module_gets_its_own_xerbla() {
    cc "${strict[@]}" -I"$root/include" -DMODULE -shared -fPIC "$here/module.c" -o module.so
    cc "${strict[@]}" -I"$root/include" "$here/module.c" -ldl -o program
    LD_PRELOAD=$built/liblatrs.so ./program 2>err
    test ! -s err
}
check "a module opened with RTLD_LOCAL gets its own XERBLA" private_module_gets_its_own_xerbla

header_compiles() {
    "$@" "${strict[@]}" -pedantic -fsyntax-only "$root/include/latrs.h"
    "$@" "${strict[@]}" -pedantic -fsyntax-only -DLATRS_ILP64 -DLATRS_COND "$root/include/latrs.h"
}
check "the header is C99" header_compiles cc -x c -std=c99
check "the header is C++11" header_compiles g++ -x c++ -std=c++11

own_prototypes_still_compile() {
    printf '%s\n' '#include <latrs.h>' 'int dgecon_(char *, int *);' | cc "${strict[@]}" -I"$root/include" -fsyntax-only -x c -
}
check "a program may declare the estimators itself" own_prototypes_still_compile

musl_program_is_unharmed() {
    echo 'int main(void) { return 0; }' | musl-gcc -x c - -o program
    for name in latrs latrs-cond; do LD_PRELOAD=$built/lib$name.so ./program 2>>err; done
    test ! -s err
}
check "a preload into a musl program is harmless" musl_program_is_unharmed

idle_preload_changes_nothing() {
    seq 1000 | sort -r >plain 2>&1
    seq 1000 | LD_PRELOAD=$built/liblatrs.so LATRS_VERBOSE=1 LATRS_ARCH=sse9 sort -r >preloaded 2>&1
    diff plain preloaded
    # Nor are signals, threads or descriptors touched.
    local state='grep -E "^(Sig(Blk|Ign|Cgt)|Threads)" /proc/self/status; ls /proc/self/fd'
    [ "$(sh -c "$state")" = "$(LD_PRELOAD=$built/liblatrs.so sh -c "$state")" ]
}
check "an idle preload changes nothing" idle_preload_changes_nothing
conclude
