#!/bin/bash
# Usage: liblapack.sh ARCHIVE LICENSE, from `make liblapack`. Either may be empty.
# Links target/lapack/liblapack.so.3: the reference LAPACK in ARCHIVE, with the routines of liblatrs-all in place of its own.
set -euo pipefail
export LC_ALL=C
archive=$1 license=$2
ours=target/release/liblatrs-all.a
out=target/lapack
work=target/stage/lapack
rm -rf $out $work
mkdir -p $out $work

fail() {
    echo "make liblapack: $*" >&2
    exit 1
}

# The source is the one that lapack-src carries. CMake's own FFLAGS and CMAKE_BUILD_TYPE apply.
archive_from_source() {
    scripts/require.sh gfortran cmake
    local manifest build=target/stage/lapack-source
    manifest=$($CARGO metadata --locked --format-version 1 | scripts/cargo-paths.sh manifest_path | grep netlib-src)
    FC=$FC cmake -S "${manifest%/*}/source" -B $build -DCMAKE_POSITION_INDEPENDENT_CODE=ON -DBUILD_INDEX64_EXT_API=OFF \
        -DCMAKE_BUILD_TYPE="${CMAKE_BUILD_TYPE:-Release}" -DCMAKE_INSTALL_LIBDIR=lib --log-level=warning
    cmake --build $build --parallel "$(nproc)" >$work/build.log
    cmake --install $build --prefix $work/installed >>$work/build.log
    archive=$work/installed/lib/liblapack.a
    # It calls xGEMMTR, which an older BLAS lacks. Linked last, its own BLAS gives only what is missing, and that stays private.
    BLAS_LIBS+=" $work/installed/lib/libblas.a"
    license=${license:-${manifest%/*}/source/LICENSE}
}

case $archive in
"")
    archive=$(${CC:-cc} -print-file-name=liblapack_pic.a)
    [ -f "$archive" ] || fail "found no liblapack_pic.a. Install liblapack-dev and gfortran, or give LAPACK_ARCHIVE."
    license=${license:-/usr/share/doc/liblapack-dev/copyright}
    ;;
source) archive_from_source ;;
esac
[ -f "$archive" ] || fail "there is no file $archive"
[ -f "$license" ] || fail "that LAPACK's licence has to go with it. Give its file as LAPACK_LICENSE."
command -v "$FC" >/dev/null || fail "it needs the Fortran compiler $FC, for its run-time library"

definitions() { nm -g --defined-only "$1" 2>/dev/null | awk 'NF == 3 { print $3 }'; }
definitions "$archive" >$work/definitions
grep -qx dgetrf_ $work/definitions || fail "$archive is no LAPACK: it lacks dgetrf_"

# It exports that LAPACK's names, and our plain ones. The other spellings are for a preload.
{
    echo '{ global:'
    { cat $work/definitions && definitions $ours | grep -vE '^scipy_|_64_$'; } | sort -u | sed 's/$/;/'
    echo 'local: *; };'
} >$work/exports.map

# The linker takes a routine's first definition, which is ours, and drops the other as unused.
# With -Bsymbolic-functions, which some distributions set, a program could not replace XERBLA.
# shellcheck disable=SC2086 # these hold several words
"$FC" -shared ${LDFLAGS//-Wl,-Bsymbolic-functions/} -Wl,-soname,liblapack.so.3,-z,defs,-z,noexecstack,--version-script,$work/exports.map \
    -Wl,--allow-multiple-definition,--gc-sections,-z,nodelete -Wl,--whole-archive $ours "$archive" \
    -Wl,--no-whole-archive $BLAS_LIBS -ldl -o $out/liblapack.so.3 ||
    fail "the link failed, as it says above. It needs a position-independent archive, and a BLAS in BLAS_LIBS."
ln -s liblapack.so.3 $out/liblapack.so
cp "$license" $out/LICENSE-LAPACK
cp LICENSE-MIT LICENSE-APACHE target/release/THIRD-PARTY-NOTICES.txt $out
