#!/bin/bash
# What a distribution does: the source archive offline and with the oldest Rust, and Debian's packages. It needs root, to take
# the network and the rights away from one build, and to install the packages.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
[ "$(id -u)" = 0 ] || { echo "make test-packaging needs root" >&2 && exit 1; }
scripts/require.sh debhelper lintian gfortran musl-tools libblas-dev liblapack-dev pkg-config man-db || exit 1
unset MAKEFLAGS
version=$(sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
oldest_rust=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
dist=$root/target/dist
stage=$root/target/stage/deb/latrs-$version
# The other user has to reach its folders.
chmod 755 "$scratch"

# The long suites have already run, and the flags reach only the C code.
export SUITE="known_cases arguments"
check "make deb, which runs make check under Debian's flags" make -C "$root" deb

carries_only_what_the_libraries_need() {
    test "$(stat -c %s "$dist/latrs-$version-source.tar.gz")" -lt 4000000
    tar -tzf "$dist/latrs-$version-source.tar.gz" >files
    grep '/vendor/pulp-[0-9.]*/Cargo.toml$' files
    not grep -E '/vendor/(cbindgen|fastrand|lapack|netlib|gemm)|^[^/]*/target/' files
}
check "the source archive carries only the crates that the libraries need" carries_only_what_the_libraries_need

as_nobody_offline() {
    unshare --net setpriv --reuid=nobody --regid=nogroup --clear-groups env -i HOME="$PWD" PATH="$scratch/rust/bin:/usr/bin:/bin" "$@"
}

builds_offline_with_the_oldest_rust() {
    "$root/scripts/conda.sh" "$scratch/rust" "rust=$oldest_rust"
    tar -xzf "$dist/latrs-$version-source.tar.gz" --strip-components=1
    chown -R nobody .
    as_nobody_offline rustc --version | grep "^rustc $oldest_rust\."
    as_nobody_offline make CPPFLAGS=-frecord-gcc-switches LDFLAGS=-Wl,--build-id=0x0123456789abcdef all check install PREFIX="$PWD/prefix" \
        SUITE="$SUITE"
    readelf -n prefix/lib/liblatrs.so | grep 'Build ID: 0123456789abcdef$'
    readelf -p .GCC.command.line prefix/lib/liblatrs.a | grep 'GNU C'
    not grep -r -l -F "$PWD" prefix/lib/lib*
}
check "it builds, checks and installs offline, without root, with Rust $oldest_rust and the packager's flags" builds_offline_with_the_oldest_rust

is_hardened_and_loads_anywhere() {
    echo 'int main(void) { return 0; }' | musl-gcc -x c - -o program
    for name in latrs latrs-cond latrs-all; do
        exposes_only_our_names "$stage/target/release" $name
        LD_PRELOAD=$stage/target/release/lib$name.so ./program 2>>err
    done
    test ! -s err
    nm -D "$stage/target/release/liblatrs.so" | grep __stack_chk_fail
    readelf -d "$stage/target/lapack/liblapack.so.3" | grep BIND_NOW
    not grep -l -F "$stage" "$stage"/target/release/lib* "$stage/target/lapack/liblapack.so.3"
}
check "under Debian's flags the libraries are hardened, and still load into a musl program" is_hardened_and_loads_anywhere
check "lintian finds no error" lintian --allow-root --fail-on error "$dist/latrs_$version"-*.changes

packages_are_whole_and_survive_an_upgrade() {
    local architecture lapack
    architecture=$(dpkg --print-architecture)
    for package in liblatrs0 liblatrs-dev liblapack3-latrs; do
        dpkg-deb --extract "$dist/${package}_$version"-*.deb tree
        dpkg-deb --control "$dist/${package}_$version"-*.deb $package
    done
    citations_are_installed tree /usr/share/doc/liblatrs0 /usr/share/man
    test "$(find tree -name 'THIRD-PARTY-*' ! -name "*-$architecture.*")" = ""
    grep -x " dlatrs_@Base 1.0.0" liblatrs0/symbols
    not grep -s ldconfig liblapack3-latrs/triggers
    grep '^Static-Built-Using: lapack (= ' liblapack3-latrs/control

    # It breaks the next LAPACK, and no other revision of this one.
    local least_broken
    least_broken=$(grep -oP '^Breaks:.* liblapack3 \(>= \K[^)]*' liblapack3-latrs/control)
    lapack=$(dpkg-query -W -f '${source:Upstream-Version}' "liblapack-dev:$architecture")
    dpkg --compare-versions "$lapack-99" lt "$least_broken"
    dpkg --compare-versions "${lapack%.*}.$((${lapack##*.} + 1))-1" ge "$least_broken"
}
check "the packages hold what they cite, share no file that differs by architecture, and break a newer LAPACK" \
    packages_are_whole_and_survive_an_upgrade

installs_runs_and_leaves_nothing() {
    local packages=(liblapack3-latrs liblatrs-dev liblatrs0) alternative=liblapack.so.3-${system##*/}
    state() {
        update-alternatives --query "$alternative"
        find /usr/lib /usr/include /usr/share/doc /usr/share/man /etc/alternatives -iname '*latrs*' -ls
    }
    not dpkg-query -s liblatrs0
    state >before
    trap 'dpkg --purge liblapack3-latrs liblatrs-dev liblatrs0' EXIT
    dpkg --install "$dist"/lib{lapack3-latrs,latrs-dev,latrs0}_"$version"-*.deb
    update-alternatives --query "$alternative" | grep -A 1 -x "Alternative: $system/latrs/liblapack.so.3" | grep -x 'Priority: 20'

    (export AUTOPKGTEST_TMP=$PWD && cd "$stage" && debian/tests/example)
    dpkg --listfiles liblatrs-dev | grep '/man3/dlatrs.3latrs.gz$'
    gfortran "$root/ctest/install/driver.f90" -llapack -o program
    update-alternatives --set "$alternative" "$system/latrs/liblapack.so.3"
    LATRS_VERBOSE=1 ./program 2>&1 | grep '^latrs: DTRCON '

    dpkg --purge "${packages[@]}"
    ./program
    state | diff before -
}
check "the packages install, a program runs, and nothing is left once they are removed" installs_runs_and_leaves_nothing
conclude
