#!/bin/bash
# Builds the Windows archive, and runs programs linked with it and the Rust tests under Wine.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
triple=x86_64-pc-windows-gnu
tools=x86_64-w64-mingw32
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
top=$scratch/latrs-$version-x86_64-windows
callers=$root/ctest/callers
unset MAKEFLAGS

scripts/require.sh {gcc,g++,gfortran}-mingw-w64-x86-64-win32 wine wine64 unzip cmake || exit 1
host_files() { find target/release -maxdepth 1 -name 'liblatrs*' -printf '%p %T@\n' 2>/dev/null | sort; }
before=$(host_files)
make dist TARGET=$triple || exit 1
unzip -q "target/dist/${top##*/}.zip" -d "$scratch" || exit 1
check "the host's libraries are left alone" test "$before" = "$(host_files)"

export WINEPREFIX=$root/target/wine WINEDEBUG=-all WINEPATH="$top/bin;$scratch" WINEDLLOVERRIDES='mscoree=;mshtml='
wineboot --init >/dev/null 2>&1

exports_only_our_names() {
    $tools-objdump -p "$top/bin/$1.dll" >headers
    symbols "$1" >expected
    sed -n '/Ordinal\/Name Pointer/,/^$/s/^\t\[.*\] //p' headers | sort | diff expected -
    grep 'DLL Name' headers >imports
    not grep -viE 'kernel32|msvcrt' imports
}
for name in latrs latrs-cond latrs-all; do check "$name.dll exports only our names" exports_only_our_names $name; done

# runs COMPILER SOURCE FLAG...: leaves its output in ./out and ./err
runs() {
    "$tools-$1" "${strict[@]}" -O2 -static -I"$top/include" "$2" "${@:3}" "$library" -o program.exe
    LATRS_VERBOSE=1 wine program.exe >raw.out 2>raw.err
    tr -d '\r' <raw.out >out
    tr -d '\r' <raw.err >err
}

c_example() {
    runs gcc "$root/examples/demo.c"
    grep '^latrs: DLATRS .* scale=2^-1024 ' err
}

fortran_caller() {
    runs gfortran "$root/ctest/install/direct.f90"
    grep '^latrs: DLATRS ' err
}

estimator() {
    library=${library/latrs./latrs-cond.} runs gcc "$callers/estimate.c"
    grep '^latrs: DGECON ' err
}

eigenvectors() {
    library=${library/latrs./latrs-all.} runs gcc "$callers/eigenvectors.c"
    grep '^latrs: DTREVC3 ' err
}

sylvester_solve() {
    library=${library/latrs./latrs-all.} runs gcc "$callers/sylvester.c"
    grep '^latrs: DTRSYL ' err
}

# On Windows a program has to export its handler.
xerbla_returns_and_jumps() {
    runs gcc "$callers/xerbla.c" -DHANDLERS -Wl,--export-all-symbols
    diff "$callers/xerbla.expected" out
}
xerbla_throws() { runs g++ "$callers/xerbla_throws.cpp" -Wl,--export-all-symbols; }
xerbla_is_missing() {
    runs gcc "$callers/xerbla.c"
    grep -x 'latrs: argument 1 of ZLATPS has an illegal value' err
}

for library in "$top"/lib/liblatrs.{dll.a,a}; do
    for test in c_example fortran_caller estimator sylvester_solve eigenvectors xerbla_returns_and_jumps xerbla_throws xerbla_is_missing; do
        check "${library##*/}: $test" $test
    done
done

cmake_finds_us() {
    cp "$callers/estimate.c" .
    printf '%s\n' 'cmake_minimum_required(VERSION 3.13)' 'project(consumer C)' 'find_package(latrs-cond REQUIRED)' \
        'add_executable(program estimate.c)' 'target_link_libraries(program latrs-cond::latrs-cond)' >CMakeLists.txt
    cmake . -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=$tools-gcc -DCMAKE_PREFIX_PATH="$top"
    cmake --build .
    LATRS_VERBOSE=1 wine program.exe 2>err
    grep '^latrs: DGECON ' err
}
check "CMake" cmake_finds_us

rust_tests() {
    $tools-gcc "${strict[@]}" -shared "$root/ctest/windows/random.c" -ladvapi32 -o "$scratch/bcryptprimitives.dll"
    cd "$root"
    CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER=wine scripts/cross.sh $triple std test --locked -p latrs --profile checked \
        --test contract --target-dir target/windows-tests >"$scratch/rust"
    grep 'floating_point::.* ok' "$scratch/rust"
}
if [ "${RUST_TESTS:-yes}" = no ]; then
    echo "SKIPPED 1 test: the Rust tests, because RUST_TESTS=no"
else
    check "the Rust tests, with the crate's default features" rust_tests
    grep -E 'FAILED|test result' "$scratch/rust"
fi
wineserver -k
conclude
