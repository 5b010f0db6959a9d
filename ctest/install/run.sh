#!/bin/bash
# Builds programs outside the checkout against installed copies, with the link lines in docs/drop-in.md.
# shellcheck source=ctest/checks.sh disable=SC2046,SC2086
. "$(dirname "$0")/../checks.sh"
cargo=${CARGO:-cargo}
prefix=$scratch/prefix
sources=$scratch/sources
mkdir "$sources" && cp ctest/install/* examples/demo.c "$sources"
export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
unset MAKEFLAGS

# Each program checks its own result. The verbose line shows whose routine it got.
reaches_us() {
    LATRS_VERBOSE=1 "$@" 2>err
    grep '^latrs: DLATRS ' err
}

stages_and_uninstalls() {
    make -C "$root" install DESTDIR="$PWD/a stage" PREFIX=/opt/x
    (cd 'a stage/opt/x' && find . ! -type d | LC_ALL=C sort) >found
    printf './%s\n' include/latrs.h lib/cmake/latrs/latrs-config{-version,}.cmake lib/liblatrs.{a,so,so.0,so.$version} \
        lib/pkgconfig/latrs.pc | diff - found
    grep -x prefix=/opt/x 'a stage/opt/x/lib/pkgconfig/latrs.pc'
    make -C "$root" uninstall DESTDIR="$PWD/a stage" PREFIX=/opt/x
    test -z "$(find 'a stage' ! -type d)"
}
check "install honours DESTDIR, and uninstall undoes it" stages_and_uninstalls
check "install" make -C "$root" install PREFIX="$prefix"
check "install liblatrs64" make -C "$root" install PREFIX="$prefix" ILP64=1

exposes_only_our_names() {
    printf '%s\n' {,scipy_}{s,d,c,z}lat{rs,ps,bs,rs3}_{,64_} | sort >expected
    nm -D --defined-only "$prefix/lib/lib$1.so" | awk '{ print $3 }' | sort | diff expected -
    nm -g --defined-only "$prefix/lib/lib$1.a" | awk 'NF == 3 { print $3 }' | sort | diff expected -
    readelf -d "$prefix/lib/lib$1.so" >dynamic
    grep -F "soname: [lib$1.so.0]" dynamic
    grep NEEDED dynamic >needed
    not grep -vE '\[(libc|libm|libdl|libpthread|libgcc_s|ld-linux[-a-z0-9]*)\.so' needed
}
check "liblatrs exposes only our names and needs only the C runtime" exposes_only_our_names latrs
check "liblatrs64 likewise" exposes_only_our_names latrs64

# links COMPILER SOURCE FLAG...
links() {
    "$1" "${strict[@]}" "$sources/$2" -Wl,--as-needed "${@:3}" -o program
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

plain_link_is_dropped() {
    cc "$sources/driver.c" -Wl,--as-needed -L"$prefix/lib" -llatrs -llapack -o program
    LD_LIBRARY_PATH=$prefix/lib LATRS_VERBOSE=1 ./program 2>err
    test ! -s err
    LD_PRELOAD=$prefix/lib/liblatrs.so reaches_us ./program
}
check "a bare -llatrs is dropped, as documented, and a preload still works" plain_link_is_dropped

cmake_finds_us() {
    cmake -S "$sources" -B . -DCMAKE_PREFIX_PATH="$prefix"
    cmake --build .
    for program in shared_driver static_driver direct direct64; do reaches_us ./$program; done
}
check "CMake" cmake_finds_us

archive_works_anywhere() {
    make -C "$root" dist
    tar -xzf "$root/target/dist/latrs-$version-$(uname -m)-linux.tar.gz" --strip-components=1
    test -s LICENSE-MIT
    cc "$sources/demo.c" $(PKG_CONFIG_PATH=lib/pkgconfig pkg-config --cflags --libs latrs) -lm -o program
    LD_LIBRARY_PATH=lib reaches_us ./program
}
check "the binary archive" archive_works_anywhere

# consumes DEPENDENCY: builds ./consumer, with no Fortran compiler to be had.
consumes() {
    mkdir -p consumer/src stubs
    cp "$sources/consumer.rs" consumer/src/main.rs
    printf '[package]\nname = "consumer"\nedition = "2024"\n[workspace]\n[dependencies]\nlatrs = { %s }\n' "$1" >consumer/Cargo.toml
    for compiler in gfortran f77 f95; do ln -s /bin/false stubs/$compiler; done
    PATH=$PWD/stubs:$PATH FC=false $cargo run --manifest-path consumer/Cargo.toml --target-dir target
}

packaged_crate_builds() {
    $cargo package --locked --manifest-path "$root/Cargo.toml" --allow-dirty --no-verify --target-dir package
    tar -xzf package/package/latrs-$version.crate
    find latrs-$version -printf '%p %T@\n' >before
    consumes "path = '../latrs-$version'"
    find latrs-$version -printf '%p %T@\n' | diff before -
}
check "cargo package's output builds, and is left as it was" packaged_crate_builds

git_url_builds() {
    # A repository of the files as they are now, so that this tests uncommitted work too.
    mkdir repository
    tar -C "$root" --exclude=./target --exclude=./.git -cf - . | tar -C repository -xf -
    git -C repository init -q
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid commit -qm test
    consumes "git = 'file://$PWD/repository', default-features = false"
    nm target/debug/deps/liblatrs-*.rlib >symbols 2>/dev/null || test -s symbols
    not grep -E ' T (scipy_)?[sdcz]lat' symbols
}
check "a git URL builds, without the C symbols" git_url_builds
conclude
