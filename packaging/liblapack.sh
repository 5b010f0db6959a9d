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

# lapack-src builds a shared library for the tests, so its objects are position-independent.
archive_from_source() {
    scripts/require.sh gfortran cmake
    CMAKE_TOOLCHAIN_FILE=$PWD/ctest/netlib.cmake $CARGO build --locked --release -p latrs-ctest --bins \
        --target-dir target/reference-source --no-default-features
    local cache objects
    cache=$(find target/reference-source/release/build/netlib-src-*/out/build -maxdepth 1 -name CMakeCache.txt -printf '%T@ %p\n' | sort -n | tail -n 1)
    cache=${cache#* }
    mapfile -t objects < <(find "${cache%/*}/SRC" -name '*.o' | sort)
    archive=$work/from-source.a
    ar rcsD $archive "${objects[@]}"
    # It calls xGEMMTR, which an older BLAS lacks. Linked last, these are taken only then, and stay private.
    mapfile -t objects < <(find "${cache%/*}/BLAS/SRC" -name '?gemmtr.f.o' | sort)
    ar rcsD $work/newer-blas.a "${objects[@]}"
    BLAS_LIBS+=" $work/newer-blas.a"
    license=${license:-$(sed -n 's/^CMAKE_HOME_DIRECTORY:INTERNAL=//p' "$cache")/LICENSE}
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

# Prints "MEMBER SYMBOL" for each symbol that an archive defines.
definitions() { nm -g --defined-only "$1" 2>/dev/null | awk '/:$/ { member = substr($0, 1, length($0) - 1) } NF == 3 { print member, $3 }'; }
definitions $ours | cut -d ' ' -f 2 >$work/our-symbols
definitions "$archive" >$work/definitions
grep -q ' dgetrf_$' $work/definitions || fail "$archive is no LAPACK: it lacks dgetrf_"

# LAPACK has one routine in each member, so those that we replace can simply be left out.
cp "$archive" $work/rest.a
chmod u+w $work/rest.a
awk 'NR == FNR { ours[$1]; next } $2 in ours { print $1 }' $work/our-symbols $work/definitions | sort -u | xargs -r ar dD $work/rest.a

# It exports that LAPACK's names, and our plain ones. The other spellings are for a preload.
{
    echo '{ global:'
    { cut -d ' ' -f 2 $work/definitions && grep -vE '^scipy_|_64_$' $work/our-symbols; } | sort -u | sed 's/$/;/'
    echo 'local: *; };'
} >$work/exports.map

# With -Bsymbolic-functions, which some distributions set, a program could not replace XERBLA.
# shellcheck disable=SC2086 # these hold several words
"$FC" -shared ${LDFLAGS//-Wl,-Bsymbolic-functions/} -Wl,-soname,liblapack.so.3,-z,defs,-z,noexecstack,--version-script,$work/exports.map \
    -Wl,--whole-archive $ours $work/rest.a -Wl,--no-whole-archive $BLAS_LIBS -ldl -o $out/liblapack.so.3 ||
    fail "the link failed. The archive must be position-independent, and BLAS_LIBS must name a BLAS."
ln -s liblapack.so.3 $out/liblapack.so
cp "$license" $out/LICENSE-LAPACK
cp LICENSE-MIT LICENSE-APACHE target/release/THIRD-PARTY-NOTICES.txt $out
