#!/bin/bash
# Builds programs outside the checkout against installed copies, with the link lines in docs/drop-in.md.
# shellcheck source=ctest/checks.sh disable=SC2046,SC2086
. "$(dirname "$0")/../checks.sh"
cargo=${CARGO:-cargo}
prefix=$scratch/prefix
sources=$scratch/sources
mkdir "$sources" && cp ctest/install/* examples/demo.c ctest/callers/{estimate,sylvester}.c "$sources"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
unset MAKEFLAGS

# Each program checks its own result. The verbose line shows whose routine it got.
reaches_us() {
    LATRS_VERBOSE=1 "$@" 2>err
    grep -E "^latrs: (${routine:-DLATRS}) " err
}

routines() { symbols latrs-all | sed -n '/^scipy_\|_64_$/d; s/_$//p'; }

stages_and_uninstalls() {
    make -C "$root" install DESTDIR="$PWD/a stage" PREFIX=/opt/x
    (cd 'a stage/opt/x' && find . ! -type d | LC_ALL=C sort) >found
    {
        for name in latrs latrs-cond latrs-all; do
            printf './%s\n' lib/cmake/$name/$name-config{-version,}.cmake lib/lib$name.{a,so,so.0,so.$version} lib/pkgconfig/$name.pc
        done
        printf './%s\n' include/latrs.{h,f90} share/man/man7/latrs.7
        (cd "$root" && printf './share/doc/latrs/%s\n' {README,CHANGELOG,CONTRIBUTING}.md LICENSE-{MIT,APACHE} THIRD-PARTY-NOTICES.txt docs/*.{md,png})
        routines | sed 's|.*|./share/man/man3/&.3latrs|'
    } >expected
    LC_ALL=C sort expected | diff - found
    grep -x prefix=/opt/x 'a stage/opt/x/lib/pkgconfig/latrs.pc'
    make -C "$root" uninstall DESTDIR="$PWD/a stage" PREFIX=/opt/x
    test -z "$(find 'a stage' ! -type d)"
}
check "install honours DESTDIR, and uninstall undoes it" stages_and_uninstalls
an_upgrade_leaves_no_stale_library() {
    mkdir -p stage/usr/lib
    touch stage/usr/lib/liblatrs{,-cond,-all}.so.{0.1.0,1.0.0,77.0.12} stage/usr/lib/liblatrs64.so.0.1.0
    make -C "$root" install DESTDIR="$PWD/stage" PREFIX=/usr
    diff <(cd stage/usr/lib && printf '%s\n' *.so.*.*.* | sort) <(printf '%s\n' liblatrs{,-cond,-all}.so."$version" liblatrs64.so.0.1.0 | sort)
}
check "installing over another version leaves none of its libraries" an_upgrade_leaves_no_stale_library
check "install" make -C "$root" install PREFIX="$prefix"
check "install liblatrs64" make -C "$root" install PREFIX="$prefix" ILP64=1

# Each page's C synopsis is compiled beside the header, and its Fortran one with the module. Either fails if the two differ.
manual_pages_are_true() {
    export MANPATH=$prefix/share/man MANWIDTH=140 LC_ALL=C.UTF-8
    for routine in $(routines); do
        man --warnings "$routine" >page 2>>warnings
        sed -n '/^ *C$/,/);$/p' page | sed 1d >"$routine.c"
        grep "void ${routine}_(" "$routine.c"
        echo "int main(void) { return sizeof &${routine}_ == 0; }" >>"$routine.c"
        sed -n '/^ *use latrs$/,/^$/p' page >body
        { sed -n "/^ *call /,/)$/{s/call $routine/subroutine calls_$routine/; p}" body && cat body && echo end; } >>calls.f90
        test "$(grep -cE '^ +[a-z]+ \((in|out|in, out)\)( |$)' page)" = "$(grep -cE ' \*[a-z]*(,|\);)$' "$routine.c")"
        grep -F 'libs latrs-all' page
    done
    cc "${strict[@]}" -fsyntax-only -I"$prefix/include" ./*.c
    test "$(grep -c '^ *call ' calls.f90)" = "$(routines | wc -l)"
    gfortran "${strict[@]}" -std=f2008 -fimplicit-none -Wimplicit-interface -fsyntax-only "$prefix/include/latrs.f90" calls.f90
    man --warnings 7 latrs >overview 2>>warnings
    for word in LATRS_{PROFILE,VERBOSE,ARCH} $(routines) "latrs $version"; do grep -qw "$word" overview; done
    test ! -s warnings
}
check "every routine has a manual page, with the header's prototype and the module's interface" manual_pages_are_true
check "every page that an installed file cites is installed" citations_are_installed "" "$prefix/share/doc/latrs" "$prefix/share/man"

# module_checks_calls LIBRARY FLAG...
module_checks_calls() {
    local compile=(gfortran "${strict[@]}" -std=f2008 "${@:2}" "$prefix/include/latrs.f90")
    "${compile[@]}" "$sources/checked.f90" $(pkg-config --libs "$1") -o program
    routine=DTREVC3 reaches_us ./program
    for mistake in 's/call dlatrs(/call slatrs(/' 's/n=2,/n=2_2,/' 's/scale=scale/scale=1d0/' 's/, iwork, info/, info/'; do
        sed "$mistake" "$sources/checked.f90" >wrong.f90
        not "${compile[@]}" -fsyntax-only wrong.f90
    done
}
check "the Fortran module takes right calls, and no wrong one" module_checks_calls latrs-all
check "and so with 64-bit integers" module_checks_calls latrs-all64 -fdefault-integer-8

module_breaks_no_call() {
    for name in latrs latrs-all; do
        local compile=(gfortran "${strict[@]}" -O2 -std=f2008 "$prefix/include/latrs.f90")
        for program in aliased written; do
            "${compile[@]}" "$sources/$program.f90" $(pkg-config --libs $name) -llapack -o program
            LD_LIBRARY_PATH=$reference ./program
        done
    done
    for constant in 's/swork, ldswork,/swork, -1,/' 's/marks, 1, t,/marks, 1, constant,/'; do
        sed "$constant" "$sources/written.f90" >wrong.f90
        not "${compile[@]}" -fsyntax-only wrong.f90 2>err
        grep 'variable definition context' err
    done
}
check "it breaks no call that works without it, over our routines or LAPACK's" module_breaks_no_call

# example PAGE LANGUAGE WORD: the page's block of code in that language that holds the word.
example() {
    awk -v fence="\`\`\`$2" -v word="$3" '/^```$/ { if (index(block, word)) { printf "%s", block; found = 1; exit } inside = 0; block = "" }
        inside { block = block $0 "\n" } $0 == fence { inside = 1 } END { exit !found }' "$root/$1"
}
# prints_the_readmes_result COMMAND...
prints_the_readmes_result() {
    LATRS_VERBOSE=1 "$@" >out 2>err
    grep '^latrs: DLATRS ' err
    tail -n 1 out | xargs printf '%.1e ' | grep -x -- '-8.5e+291 8.5e+91 8.5e-109 '
}

version_is_one_everywhere() {
    printf '%s\n' '#include <latrs.h>' 'LATRS_VERSION LATRS_VERSION_MAJOR LATRS_VERSION_MINOR LATRS_VERSION_PATCH' |
        cc -E -P -I"$prefix/include" - | tail -n 1 | grep -Fx "\"$version\" ${version//./ }"
    pkg-config --modversion latrs | grep -Fx "$version"
    grep -Fx "## $version" "$root/CHANGELOG.md"
    head -n 1 "$root/packaging/debian/changelog" | grep -F "latrs ($version-"
}
check "the version is the same everywhere" version_is_one_everywhere

printed_lines_work() {
    make -C "$root" --no-print-directory install PREFIX="$PWD/home" | sed '1,/To use it:$/d' >lines
    test "$(wc -l <lines)" = 3
    cp "$sources/driver.f90" program.f90
    gfortran program.f90 -llapack -o program
    routine=DTRCON reaches_us env -u PKG_CONFIG_PATH bash -e lines
    routine=DTRCON reaches_us ./a.out
    example README.md fortran 'use latrs' >program.f90
    env -u PKG_CONFIG_PATH bash -e lines
    prints_the_readmes_result ./a.out
}
check "the lines that make install prints are all that a user needs" printed_lines_work

readme_example_is_true() {
    example README.md fortran 'use latrs' >program.f90
    bash -ec "$(grep -E '^(module=|gfortran )' "$root/README.md")"
    prints_the_readmes_result ./a.out
}
check "the README's program, built by the README's line, prints what it says" readme_example_is_true

documented_cmake_project_works() {
    example README.md fortran 'use latrs' >program.f90
    example docs/drop-in.md cmake FORTRAN_MODULE >CMakeLists.txt
    cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build build
    prints_the_readmes_result build/program
}
check "and so by the documented CMake project" documented_cmake_project_works

documented_fpm_lines_work() {
    "$root/scripts/conda.sh" "$root/target/fpm" fpm
    mkdir app src bin
    ln -s "$root/target/fpm/bin/fpm" bin
    printf '%s\n' 'name = "program"' '[fortran]' 'implicit-typing = true' >fpm.toml
    { echo 'program example' && example README.md fortran 'use latrs'; } >app/main.f90
    example docs/drop-in.md sh 'fpm run' >lines
    PATH=$PWD/bin:$PATH prints_the_readmes_result bash -e lines
    # The flags keep the library for a program that reaches it only through LAPACK.
    cp "$sources/driver.f90" app/main.f90
    printf '%s\n' 'implicit-external = true' >>fpm.toml
    PATH=$PWD/bin:$PATH routine=DTRCON reaches_us bash -e lines
}
check "and by the documented lines for fpm" documented_fpm_lines_work

c_example_is_true() {
    example docs/drop-in.md c dlatrs_ >program.c
    bash -ec "$(grep -m 1 '^cc program.c' "$root/docs/drop-in.md") ${strict[*]}"
    reaches_us ./a.out
    grep -F "/* $(./a.out) */" program.c
}
check "the documented C program prints what it says" c_example_is_true

# The user's wrapper notes the first crate's flags, and ends the build there.
users_flags_take_effect() {
    mkdir -p .cargo checkout
    tar -C "$root" --exclude=./target --exclude=./.git -cf - . | tar -C checkout -xf -
    # shellcheck disable=SC2016 # the script expands them
    printf '%s\n' '#!/bin/sh' 'case "$*" in *" --emit="*) echo "$@" >>"${0%/*}/flags"; exit 1 ;; esac' 'exec "$@"' >wrapper
    chmod +x wrapper
    local table
    for table in '[build]|rustflags = "--cfg users_flag"' '[build]|rustflags = ["--cfg", "users_flag"]' \
        "[target.$(rustc --print host-tuple)]|rustflags = '--cfg users_flag'" "[target.'cfg(unix)']|rustflags = ['--cfg', 'users_flag']"; do
        tr '|' '\n' <<<"$table" >.cargo/config.toml
        rm -f flags
        not env -u RUSTFLAGS RUSTC_WRAPPER="$PWD/wrapper" make -C checkout target/release/liblatrs.so
        grep -F -e "--remap-path-prefix=$PWD/checkout=." flags | grep -e '--cfg users_flag'
    done
}
check "make works beside each form of rustflags, and both the user's flags and ours reach the compiler" users_flags_take_effect

system_folders_get_no_run_path() {
    for folders in "PREFIX=/usr" "PREFIX=/usr/local" "PREFIX=/usr LIBDIR=lib64" "PREFIX=/usr/ LIBDIR=$system"; do
        rm -rf stage && make -C "$root" install DESTDIR="$PWD/stage" $folders
        grep -r '^Libs:' stage --include='*.pc' >libs
        not grep rpath libs
    done
}
check "a system prefix gets no run path" system_folders_get_no_run_path

own_copy_wins() {
    local documented
    documented=$(grep -m 1 '^nm program | grep' "$root/docs/drop-in.md")
    printf '%s\n' 'subroutine dlatrs' 'stop 0' 'end' >dlatrs.f90
    gfortran "$sources/direct.f90" dlatrs.f90 $(pkg-config --libs latrs) -o program
    ldd program | grep liblatrs
    LATRS_VERBOSE=1 ./program 2>err
    not grep latrs: err
    bash -c "$documented"
    routines | sed 's/.*/void &_(void) {}/' | cc -x c -c - -o program
    test "$(bash -c "$documented" | wc -l)" = "$(routines | wc -l)"
    gfortran "$sources/direct.f90" $(pkg-config --libs latrs) -o program
    not bash -c "$documented"
}
check "a program keeps its own copy of any routine, and the documented check shows it" own_copy_wins

for name in latrs{,-cond,-all}{,64}; do
    check "lib$name exposes only our names, and needs only a little of glibc 2.17" exposes_only_our_names "$prefix/lib" $name
done

# links COMPILER SOURCE FLAG...
links() {
    "$1" "${strict[@]}" "$sources/$2" -Wl,--as-needed,--fatal-warnings "${@:3}" -o program
    LD_LIBRARY_PATH=$prefix/lib reaches_us ./program
}
shared=$(pkg-config --cflags --libs latrs)
static="-static $(pkg-config --static --cflags --libs latrs)"
static_lapack="-L$system/lapack -L$system/blas -llapack -lblas -lgfortran $([ "$(uname -m)" = x86_64 ] && echo -lquadmath) -lm"
check "C, shared, alone" links cc demo.c $shared -lm
check "C, static, alone" links cc demo.c $static
check "C, shared, ahead of LAPACK" links cc driver.c $shared -llapack
check "C, static, ahead of LAPACK" links cc driver.c $static $static_lapack
check "Fortran, shared, alone" links gfortran direct.f90 $shared
check "Fortran, static, alone" links gfortran direct.f90 $static
check "Fortran, shared, ahead of LAPACK" links gfortran driver.f90 $shared -llapack
check "Fortran, static, ahead of LAPACK" links gfortran driver.f90 $static $static_lapack
check "without pkg-config, shared" links gfortran driver.f90 -L"$prefix/lib" -Wl,--push-state,--no-as-needed -llatrs -Wl,--pop-state -llapack
check "without pkg-config, static" links gfortran driver.f90 -static -L"$prefix/lib" -Wl,-u,dlatrs_ -llatrs $static_lapack
check "C, 64-bit integers" links cc demo.c $(pkg-config --cflags --libs latrs64) -lm
check "Fortran, 64-bit integers" links gfortran direct.f90 -fdefault-integer-8 $(pkg-config --libs latrs64)
routine=DTRCON check "liblatrs-cond, shared" links cc driver.c $(pkg-config --libs latrs-cond) -llapack
routine=DTRCON check "liblatrs-cond, static" links gfortran driver.f90 -static $(pkg-config --static --libs latrs-cond) $static_lapack
routine=DGECON check "liblatrs-cond, 64-bit integers" links cc estimate.c $(pkg-config --cflags --libs latrs-cond64)
routine=DTRSYL check "liblatrs-all, shared" links cc sylvester.c $(pkg-config --cflags --libs latrs-all) -llapack
routine=DTRSYL check "liblatrs-all, static" links cc sylvester.c -static $(pkg-config --static --cflags --libs latrs-all) $static_lapack
routine=DTRSYL check "liblatrs-all, 64-bit integers" links cc sylvester.c $(pkg-config --cflags --libs latrs-all64)

plain_link_is_dropped() {
    cc "$sources/driver.c" -Wl,--as-needed -L"$prefix/lib" -llatrs -llapack -o program
    LD_LIBRARY_PATH=$prefix/lib LATRS_VERBOSE=1 ./program 2>err
    test ! -s err
    LD_PRELOAD=$prefix/lib/liblatrs.so reaches_us ./program
}
check "a bare -llatrs is dropped, as documented, and a preload still works" plain_link_is_dropped

# cmake_finds_us PREFIX
cmake_finds_us() {
    cmake -S "$sources" -B . -DCMAKE_PREFIX_PATH="$1"
    cmake --build .
    for program in shared_driver static_driver direct direct64 pkg_config_driver; do reaches_us ./$program; done
    for program in shared_cond static_cond; do routine='DTRCON|DGECON' reaches_us ./$program; done
    routine=DTRSYL reaches_us ./shared_all
}
check "CMake, with its own files and with pkg-config's" cmake_finds_us "$prefix"

meson_finds_us() {
    meson setup . "$sources"
    meson compile
    LD_LIBRARY_PATH=$prefix/lib reaches_us ./meson_driver
    LD_LIBRARY_PATH=$prefix/lib routine=DTRCON reaches_us ./meson_cond
}
check "Meson" meson_finds_us

accepts_version() {
    printf '%s\n' 'cmake_minimum_required(VERSION 3.19)' 'project(consumer NONE)' "find_package(latrs $1 REQUIRED)" >CMakeLists.txt
    rm -rf build && cmake -S . -B build -DCMAKE_PREFIX_PATH="$prefix"
}
versions_are_honoured() {
    for wanted in 0.0.1 0.1 "$version" "0.0.1...$version" '0.0.1...<99'; do accepts_version "$wanted"; done
    for wanted in 99 0.0.1...0.0.9 "0.0.1...<$version" 98...99; do not accepts_version "$wanted"; done
}
check "CMake's versions and ranges" versions_are_honoured

packagers_folders() {
    local folders=(DESTDIR="$PWD/stage" PREFIX=/usr LIBDIR="$system" INCLUDEDIR=include/latrs)
    make -C "$root" install "${folders[@]}"
    make -C "$root" install "${folders[@]}" ILP64=1
    grep -Fx "libdir=\${prefix}/${system#/usr/}" "stage$system/pkgconfig/latrs.pc"
    grep -Fx "includedir=\${prefix}/include/latrs" "stage$system/pkgconfig/latrs.pc"
    cmake_finds_us "$PWD/stage/usr"
    make -C "$root" uninstall "${folders[@]}"
    make -C "$root" uninstall "${folders[@]}" ILP64=1
    test -z "$(find stage ! -type d)"
}
check "LIBDIR and INCLUDEDIR" packagers_folders

# archive_works_anywhere LIBDIR
archive_works_anywhere() {
    make -C "$root" dist LIBDIR="$1"
    tar -xzf "$root/target/dist/latrs-$version-$(uname -m)-linux.tar.gz" --strip-components=1
    test -s LICENSE-MIT
    for crate in pulp libm bytemuck; do grep -A 6 "^=== $crate " THIRD-PARTY-NOTICES.txt | grep -i '^--- licen'; done
    cc "$sources/demo.c" $(PKG_CONFIG_PATH=$1/pkgconfig pkg-config --cflags --libs latrs) -lm -o program
    LD_LIBRARY_PATH=$1 reaches_us ./program
    not grep rpath "$1/pkgconfig/latrs.pc"
    for name in latrs latrs-cond latrs-all; do exposes_only_our_names "$1" $name; done
    # So the other tests' results are the archive's too.
    for file in liblatrs{,-cond,-all}.{so,so.0,a}; do cmp "$1/$file" "$built/$file"; done
    cmp include/latrs.h "$root/include/latrs.h"
}
check "the binary archive, with a multiarch folder" archive_works_anywhere "${system#/usr/}"
check "the binary archive" archive_works_anywhere lib

plain_cargo_builds_the_library() {
    (cd "$root" && $cargo build --locked --release --target-dir target/plain)
    exposes_only_our_names "$root/target/plain/release" latrs
    cc "$sources/driver.c" -llapack -o program
    LD_PRELOAD=$root/target/plain/release/liblatrs.so reaches_us ./program
}
check "plain cargo builds the shared library" plain_cargo_builds_the_library

# consumes DEPENDENCY: builds ./consumer, with no Fortran compiler to be had.
consumes() {
    mkdir -p consumer/src stubs
    { cat "$sources/consumer.rs" && echo '#[allow(dead_code)] fn documented() -> Result<(), latrs::Error> {' &&
        example docs/drop-in.md rust Triangular && echo 'Ok(()) }'; } >consumer/src/main.rs
    printf '[package]\nname = "consumer"\nedition = "2024"\n[workspace]\n[dependencies]\nlatrs = { %s }\n' "$1" >consumer/Cargo.toml
    for compiler in gfortran f77 f95; do ln -s /bin/false stubs/$compiler; done
    PATH=$PWD/stubs:$PATH FC=false $cargo run --manifest-path consumer/Cargo.toml --target-dir target --message-format=json >messages
    "$root/scripts/cargo-paths.sh" filenames <messages >files
    not grep -E '/liblatrs[^/]*\.(so|a)$' files
}

packaged_crate_builds() {
    $cargo package --locked --manifest-path "$root/Cargo.toml" --allow-dirty --no-verify --target-dir package
    tar -xzf package/package/latrs-$version.crate
    find latrs-$version -printf '%p %T@\n' >before
    consumes "path = '../latrs-$version'"
    find latrs-$version -printf '%p %T@\n' | diff before -
}
check "cargo package's output builds, and is left as it was" packaged_crate_builds

examples_run() {
    for crate in nalgebra faer ndarray; do
        $cargo run --locked --manifest-path "$root/examples/matrix-crates/Cargo.toml" --target-dir "$root/target/examples" --bin from_$crate
    done
    $cargo tree --locked --manifest-path "$root/Cargo.toml" -p latrs >dependencies
    not grep -E 'nalgebra|faer|ndarray' dependencies
    # The solvers are compiled in our crate. A program's own objects hold none of their code.
    $cargo rustc --locked --manifest-path "$root/examples/matrix-crates/Cargo.toml" --target-dir "$root/target/examples" \
        --bin from_nalgebra -- --emit=obj="$PWD/own.o" -C codegen-units=1
    nm -C --defined-only own.o >own
    grep 'latrs::api' own
    not grep -E ' <?latrs::(kernel|simd|small|solve::|sylvester::[a-z]|estimate::(hager::one_norm|inverse))' own
}
check "matrices of nalgebra, faer and ndarray" examples_run

git_url_builds() {
    # A repository of the files as they are now, so that this tests uncommitted work too.
    mkdir repository
    tar -C "$root" --exclude=./target --exclude=./.git -cf - . | tar -C repository -xf -
    git -C repository init -q
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm test
    consumes "git = 'file://$PWD/repository', default-features = false"
    nm "$(grep '/liblatrs[^/]*\.rlib$' files)" >symbols 2>/dev/null || test -s symbols
    not grep -E ' T (scipy_)?[sdcz]lat' symbols
}
check "a git URL builds, without the C symbols" git_url_builds
conclude
