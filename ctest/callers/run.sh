#!/bin/bash
# Programs that call the library as real ones do, linked with it both ways.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
here=$root/ctest/callers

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
    build cc "$here/stack.c" "${macros[@]}"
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

for name in latrs latrs-cond latrs-all; do
    case $name in latrs) macros=() ;; latrs-cond) macros=(-DLATRS_COND) ;; latrs-all) macros=(-DLATRS_ALL) ;; esac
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

verbose_shows_the_equation() {
    build cc "$here/sylvester.c"
    LATRS_ARCH=portable LATRS_VERBOSE=1 ./program 2>err
    echo 'latrs: DTRSYL trana=N tranb=T isgn=-1 m=3 n=1 scale=1 info=0 arch=portable symbol=dtrsyl_' | diff - err
}
check "a Sylvester solve's verbose line" verbose_shows_the_equation

verbose_shows_the_vectors() {
    build cc "$here/eigenvectors.c"
    LATRS_ARCH=portable LATRS_VERBOSE=1 ./program 2>err
    echo 'latrs: DTREVC3 side=R howmny=A n=2 m=2 arch=portable symbol=dtrevc3_' | diff - err
}
check "an eigenvector routine's verbose line" verbose_shows_the_vectors

verbose_shows_the_modes() {
    build cc "$here/quasi_triangular.c"
    LATRS_ARCH=portable LATRS_VERBOSE=1 ./program 2>err
    echo 'latrs: DLAQTR ltran=F lreal=T n=2 scale=1 info=0 arch=portable symbol=dlaqtr_' | diff - err
    LATRS_PROFILE=1 ./program 2>err
    grep -E '^latrs: DLAQTR +1 ' err
}
check "xLAQTR's verbose line, and its row of the profile" verbose_shows_the_modes

# module NAME FLAG...
module() {
    cc "${strict[@]}" -I"$root/include" -shared -fPIC "$here/module.c" -Wl,--no-as-needed "${@:2}" -o "$1.so"
}

# reports_to MODULE MODULE...: opens all but the first, whose handler the last one's illegal call must reach.
reports_to() {
    local status=0
    LD_LIBRARY_PATH=.:$built:$reference ./program "$@" 2>err || status=$?
    test $status = 42
    test ! -s err
}

private_modules_get_the_right_xerbla() {
    cc "${strict[@]}" -I"$root/include" "$here/module.c" -ldl -o program
    module alone -DHANDLER -DCALLER
    module own -DHANDLER -DCALLER -llapack
    module first -DHANDLER -llapack
    module second -DCALLER -llapack
    module linked -DCALLER -L"$built" -llatrs -llapack
    LD_PRELOAD=$built/liblatrs.so reports_to alone.so alone.so
    LD_PRELOAD=$built/liblatrs.so reports_to own.so first.so own.so
    LD_PRELOAD=$built/liblatrs.so reports_to first.so first.so second.so
    reports_to first.so first.so linked.so
}
check "modules opened with RTLD_LOCAL get their own XERBLA, or their LAPACK's" private_modules_get_the_right_xerbla

header_compiles() {
    "$@" "${strict[@]}" -pedantic -fsyntax-only "$root/include/latrs.h"
    "$@" "${strict[@]}" -pedantic -fsyntax-only -DLATRS_ILP64 -DLATRS_ALL "$root/include/latrs.h"
}
check "the header is C99" header_compiles cc -x c -std=c99
check "the header is C++11" header_compiles g++ -x c++ -std=c++11

# beside_lapacke COMPILER FLAG...: with the macros of each library, and each of LAPACK's ways to choose a complex type.
beside_lapacke() {
    local own='-DLAPACK_COMPLEX_CUSTOM -Dlapack_complex_float=Single -Dlapack_complex_double=Double -include pairs.h'
    local types=("" "$own" -DHAVE_LAPACK_CONFIG_H{," -DLAPACK_COMPLEX_STRUCTURE"})
    [ "$1" != g++ ] || types+=("-DHAVE_LAPACK_CONFIG_H -DLAPACK_COMPLEX_CPP")
    echo 'typedef struct { float re, im; } Single; typedef struct { double re, im; } Double;' >pairs.h
    # shellcheck disable=SC2086 # these hold several words
    for macros in "" -DLATRS_COND -DLATRS_ALL -DLATRS_EIGENVECTORS "-DLATRS_ALL -DLATRS_ILP64 -DLAPACK_ILP64"; do
        for type in "${types[@]}"; do "$@" "${strict[@]}" -I"$root/include" $macros $type -fsyntax-only "$here/beside_lapacke.c"; done
    done
    "$@" "${strict[@]}" -I"$root/include" -DLATRS_ALL "$here/beside_lapacke.c" -L"$built" -llatrs-all -llapacke -o program
    LD_LIBRARY_PATH=$built LATRS_VERBOSE=1 ./program 2>calls
    grep '^latrs: ZTREVC ' calls
}
check "the header goes after LAPACKE's in C" beside_lapacke cc
check "and before it" beside_lapacke cc -DLATRS_FIRST
check "and after it in C++" beside_lapacke g++ -x c++

own_prototypes_still_compile() {
    printf '%s\n' '#include <latrs.h>' 'int dgecon_(char *, int *);' | cc "${strict[@]}" -I"$root/include" -fsyntax-only -x c -
    printf '%s\n' '#include <latrs.h>' 'int dtrsyl_(char *, int *);' | cc "${strict[@]}" -I"$root/include" -DLATRS_COND -fsyntax-only -x c -
    printf '%s\n' '#include <latrs.h>' 'int dtrevc_(char *, int *);' | cc "${strict[@]}" -I"$root/include" -DLATRS_COND -fsyntax-only -x c -
}
all_declares_every_routine() {
    { echo '#include <latrs.h>' && symbols latrs-all | sed '/^scipy_/d; s/.*/void (*to_&)(void) = (void (*)(void))&;/'; } |
        cc "${strict[@]}" -I"$root/include" -DLATRS_ALL -fsyntax-only -x c -
}
check "LATRS_ALL declares every routine of liblatrs-all" all_declares_every_routine
check "a program may declare the other routines itself" own_prototypes_still_compile

profile_counts_each_process() {
    link=("$@")
    build cc "$here/profiled.c" -pthread
    LATRS_PROFILE=1 ./program 2>err
    sed -E 's/ +/ /g; s/[0-9]+\.[0-9]+/N/g; s/process [0-9]+/process N/' err | diff "$here/profiled.expected" -
    # The parent spends as long outside the library as it has spent before. The share is that of the rows.
    awk '/ spent / { share = $6 + 0; whole = $9; ours = 0 } /^latrs: [SD]LAT/ { ours += $4 }
        END { exit !(share > 0 && share <= 50.1 && (100 * ours / whole - share) ^ 2 < 0.02) }' err
    LATRS_PROFILE=1 ./program idle 2>err
    grep -Ex 'latrs: program \(process [0-9]+\) never called latrs' err
    test "$(wc -l <err)" = 1
    ./program 2>err
    LATRS_PROFILE=0 ./program 2>>err
    test ! -s err
}
check "LATRS_PROFILE, shared" profile_counts_each_process "$built/liblatrs.so" "-Wl,-rpath,$built"
check "LATRS_PROFILE, static" profile_counts_each_process "$built/liblatrs-all.a" -ldl

exit_is_undisturbed() {
    cc "${strict[@]}" -DPLUGIN -shared -fPIC "$here/at_exit.c" -o plugin.so
    cc "${strict[@]}" "$here/at_exit.c" -ldl -o program
    LD_PRELOAD=$built/liblatrs.so ./program close ./plugin.so 2>err
    diff - err <<<closed
    export LATRS_PROFILE=1
    LD_PRELOAD=$built/liblatrs.so ./program close ./plugin.so 2>err
    grep 'never called latrs' err
    LD_PRELOAD=$built/liblatrs.so ./program replace-stderr data
    test -e data -a ! -s data
    ./program close "$built/liblatrs.so" 2>err
    sed 's/.* never called latrs$/profile/' err | xargs | grep -x 'closed profile'
}
check "the profile waits for the exit, reads no variable there, and writes to no file of the program's" exit_is_undisturbed

musl_program_is_unharmed() {
    echo 'int main(void) { return 0; }' | musl-gcc -x c - -o program
    for name in latrs latrs-cond latrs-all; do LD_PRELOAD=$built/lib$name.so ./program 2>>err; done
    test ! -s err
    LATRS_PROFILE=1 LD_PRELOAD=$built/liblatrs.so ./program 2>err
    grep '^latrs: program .* never called' err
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
