#!/bin/bash
# The complete LAPACK: what it exports, and that unmodified programs reach us over it with no preload.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
clients=$root/ctest/clients
lapack=$root/target/lapack
scripts/require.sh gfortran liblapack-dev liblapack-test libopenblas0-pthread python3-scipy octave r-base-core || exit 1
unset MAKEFLAGS
export OPENBLAS_NUM_THREADS=1

# A folder of each BLAS alone, since OpenBLAS keeps its own LAPACK beside it.
mkdir "$scratch/reference" "$scratch/openblas"
ln -s "$system/blas/libblas.so.3" "$scratch/reference"
ln -s "$system"/openblas-pthread/lib{blas.so.3,openblas.so.0} "$scratch/openblas"
for blas in reference openblas; do ln -s libblas.so.3 "$scratch/$blas/libblas.so"; done

# calls_us ROUTINES COMMAND...: it succeeds, and its profile has each of the routines.
calls_us() {
    LATRS_PROFILE=1 "${@:2}" 2>profile
    for routine in $1; do grep "^latrs: $routine " profile >&2; done
}

exported() { nm -D --defined-only "$1" | awk '{ print $3 }' | sort; }

# is_complete ORIGINAL: a shared library of the LAPACK that it came from.
is_complete() {
    exported "$lapack/liblapack.so.3" >ours
    exported "$1" >theirs
    test "$(wc -l <theirs)" -gt 1900
    test -z "$(comm -23 theirs ours)"
    not grep -E '^scipy_|rust|^latrs' ours
    readelf -d "$lapack/liblapack.so.3" >dynamic
    grep -F 'soname: [liblapack.so.3]' dynamic
    grep -F 'library: [libblas.so.3]' dynamic
    not grep -E 'R(UN)?PATH' dynamic
    grep -i 'University of Tennessee' "$lapack/LICENSE-LAPACK"
}

# links BLAS LIBRARY...
links() {
    gfortran "${strict[@]}" "$root/ctest/install/driver.f90" -L"$lapack" -L"$scratch/$1" "-Wl,--no-as-needed,-rpath-link,$scratch/$1" "${@:2}" -o program
    LD_LIBRARY_PATH=$lapack:$scratch/$1 calls_us DTRCON ./program
}

programs_pass() { OVER=$lapack:$scratch/$1 PRECISIONS=$2 "$root/ctest/lapack-programs.sh" latrs-all; }

CMAKE_BUILD_TYPE=Debug check "make liblapack, from lapack-src" make -C "$root" liblapack LAPACK_ARCHIVE=source
check "it has every symbol of that LAPACK" is_complete "$(scripts/netlib.sh)/liblapack-netlib.so"
check "and a Fortran program reaches us" links reference -llapack

archive_needs_its_licence() {
    not make -C "$root" liblapack LAPACK_ARCHIVE="$system/liblapack_pic.a" 2>err
    grep LAPACK_LICENSE err
    echo 'its licence' >licence
    make -C "$root" liblapack LAPACK_ARCHIVE="$system/liblapack_pic.a" LAPACK_LICENSE="$PWD/licence"
    cmp licence "$lapack/LICENSE-LAPACK"
}
check "an archive that is named needs its licence" archive_needs_its_licence
# A default CMake build of LAPACK 3.12.1 has a second member of each name, for its 64-bit integers.
members_may_share_a_name() {
    cp "$system/liblapack_pic.a" twice.a
    echo 'void dlatrs_64_(void) {} void dgetrf_64_(void) {}' | cc -fPIC -x c -c - -o "$(ar t twice.a | grep '^dlatrs\.')"
    ar q twice.a dlatrs.*
    make -C "$root" liblapack LAPACK_ARCHIVE="$PWD/twice.a" LAPACK_LICENSE="$root/LICENSE-MIT"
    exported "$lapack/liblapack.so.3" | grep -x dgetrf_64_
    gfortran "$root/ctest/install/direct.f90" -fdefault-integer-8 -c -o direct.o
    objcopy --redefine-sym dlatrs_=dlatrs_64_ direct.o
    gfortran direct.o -L"$lapack" -llapack -o program
    LD_LIBRARY_PATH=$lapack calls_us DLATRS ./program
}
check "an archive may have two members of one name" members_may_share_a_name
check "make liblapack" make -C "$root" liblapack
check "it has every symbol of the distribution's LAPACK" is_complete "$system/lapack/liblapack.so.3"

installs_apart() {
    make -C "$root" install-liblapack DESTDIR="$PWD/stage" PREFIX=/usr
    test -z "$(find stage ! -type d ! -path 'stage/usr/lib/latrs/*')"
    cmp stage/usr/lib/latrs/liblapack.so "$lapack/liblapack.so.3"
    test -s stage/usr/lib/latrs/LICENSE-LAPACK
    make -C "$root" uninstall-liblapack DESTDIR="$PWD/stage" PREFIX=/usr
    test -z "$(find stage ! -type d)"
}
check "it installs into a folder of its own, and uninstalls" installs_apart

# same_results ROUTINES COMMAND...: as over the reference LAPACK and the same BLAS.
same_results() {
    LD_LIBRARY_PATH=$system/lapack:$scratch/$blas "${@:2}" >plain
    LD_LIBRARY_PATH=$lapack:$scratch/$blas calls_us "$@" >ours
    awk -v tolerance=1e-9 -f "$root/ctest/agree.awk" plain ours
}

# R's start-up script puts the system's folder ahead of LD_LIBRARY_PATH, unless it is given this variable.
in_r() { R_LD_LIBRARY_PATH=$LD_LIBRARY_PATH Rscript --vanilla "$@"; }

illegal_argument_still_raises() {
    LD_LIBRARY_PATH=$lapack:$scratch/$blas calls_us DGECON /usr/bin/python3 "$clients/warned.py" >ours
    grep -c '^illegal ValueError$' ours | grep -x 4
}

for blas in reference openblas; do
    check "over $blas: a bare -llapack" links $blas -llapack
    check "over $blas: -llapack -lblas" links $blas -llapack -lblas
    check "over $blas: -lblas -llapack" links $blas -lblas -llapack
    check "over $blas: SciPy's estimates" same_results "DGECON ZGECON DPOCON" /usr/bin/python3 "$clients/with_scipy.py"
    check "over $blas: SciPy's matrix equations" same_results "DTRSYL ZTRSYL" /usr/bin/python3 "$clients/equations.py"
    check "over $blas: SciPy still raises on an illegal argument" illegal_argument_still_raises
    check "over $blas: Octave" same_results "DGECON ZGECON DTRCON" octave-cli --norc --no-history "$clients/with_octave.m"
done
blas=reference check "over reference: R" same_results "DGECON ZGECON DTRCON" in_r "$clients/with_r.R"

# libopenblas has all of LAPACK's names itself, and R loads it with its BLAS, long before it loads LAPACK.
openblas_first_hides_us() {
    export LD_LIBRARY_PATH=$lapack:$scratch/openblas
    gfortran "$root/ctest/install/driver.f90" -L"$lapack" -Wl,--no-as-needed "$scratch/openblas/libopenblas.so.0" -llapack -o program
    LATRS_PROFILE=1 ./program 2>profile
    grep 'never called latrs' profile
    LD_PRELOAD=liblapack.so.3 calls_us DTRCON ./program
    LATRS_PROFILE=1 in_r "$clients/with_r.R" >plain 2>profile
    grep 'never called latrs' profile
    LD_PRELOAD=liblapack.so.3 calls_us "DGECON ZGECON DTRCON" in_r "$clients/with_r.R" >ours
    awk -v tolerance=1e-9 -f "$root/ctest/agree.awk" plain ours
}
check "behind libopenblas, as in R, it needs the documented preload" openblas_first_hides_us

check "LAPACK's own test programs, over the reference BLAS" programs_pass reference "s d c z"
check "and over OpenBLAS, in double precision, with only the failures that the reference has there" programs_pass openblas "d z"
conclude
