#!/bin/bash
# Unmodified programs, with and without the preload.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
here=$root/ctest/clients
wheels=$root/target/clients/venv
scripts/require.sh python3-scipy libopenblas0-pthread liblapack3 libblas3 octave r-base-core || exit 1
scripts/venv.sh "$wheels" numpy scipy pytest hypothesis joblib || exit 1
export OPENBLAS_NUM_THREADS=1

# preloaded SYMBOLS COMMAND...: runs it, and proves that it called each of the symbols.
preloaded() {
    LD_PRELOAD=$built/lib$name.so LATRS_VERBOSE=1 "${@:2}" 2>calls
    for symbol in $1; do grep -q "^latrs: .* symbol=$symbol\$" calls; done
}

same_results() {
    "${@:2}" >plain
    preloaded "$@" >ours
    awk -v tolerance=1e-9 -f "$root/ctest/agree.awk" plain ours
}

name=latrs
check "Debian's SciPy" same_results "dlatrs_ zlatrs_ dlatps_" /usr/bin/python3 "$here/with_scipy.py"
check "the SciPy wheel" same_results "scipy_dlatrs_ scipy_zlatrs_ scipy_dlatps_ scipy_dlatbs_" "$wheels/bin/python" "$here/with_scipy.py"
check "the NumPy wheel" same_results scipy_zlatrs_64_ "$wheels/bin/python" "$here/with_numpy.py"
check "Octave" same_results "dlatrs_ zlatrs_" octave-cli --norc --no-history "$here/with_octave.m"
check "R" same_results "dlatrs_ zlatrs_" Rscript --vanilla "$here/with_r.R"

name=latrs-cond
check "$name: Debian's SciPy" same_results "dgecon_ zgecon_ dpocon_ dppcon_" /usr/bin/python3 "$here/with_scipy.py"
check "$name: the SciPy wheel" same_results "$(echo scipy_{dge,zge,dpo,dpp,dgb}con_)" "$wheels/bin/python" "$here/with_scipy.py"
check "$name: the NumPy wheel" same_results scipy_zlatrs_64_ "$wheels/bin/python" "$here/with_numpy.py"
check "$name: Octave" same_results "dgecon_ zgecon_ dtrcon_ dpocon_" octave-cli --norc --no-history "$here/with_octave.m"
check "$name: R" same_results "dgecon_ zgecon_ dtrcon_" Rscript --vanilla "$here/with_r.R"

name=latrs-all
check "$name: Debian's SciPy" same_results "dtrsyl_ ztrsyl_" /usr/bin/python3 "$here/equations.py"
check "$name: the SciPy wheel" same_results "scipy_dtrsyl_ scipy_ztrsyl_" "$wheels/bin/python" "$here/equations.py"
check "$name: Octave" same_results "dtrsyl_ ztrsyl_" octave-cli --norc --no-history "$here/equations.m"

same_eigenvectors() {
    same_results "$@"
    diff <(grep '^values' plain) <(grep '^values' ours)
}
check "$name: eig in Debian's NumPy and SciPy" same_eigenvectors "$(echo {d,z}trevc{,3}_)" /usr/bin/python3 "$here/eig.py"
check "$name: in their wheels" same_eigenvectors "$(echo scipy_{d,z}trevc{_,3_,3_64_})" "$wheels/bin/python" "$here/eig.py"
check "$name: in Octave" same_eigenvectors "dtrevc3_ ztrevc3_" octave-cli --norc --no-history "$here/eig.m"
check "$name: in R" same_eigenvectors "dtrevc3_ ztrevc3_" Rscript --vanilla "$here/eig.R"
check "$name: a double eigenvalue keeps both vectors" preloaded "$(echo scipy_{d,z}trevc3_64_)" "$wheels/bin/python" "$here/repeated.py" all float complex
no_more_singular_than_the_host() {
    "$wheels/bin/python" "$here/repeated.py" count complex >plain
    name=latrs preloaded scipy_zlatrs_64_ "$wheels/bin/python" "$here/repeated.py" triangular complex >ours
    # A sign test at two standard deviations, on the matrices for which they differ.
    paste plain ours | awk '{ worse += $2 > $1; better += $2 < $1 } END { exit !(NR == 1000 && worse - better <= 2 * sqrt(worse + better)) }'
}
check "latrs: a triangle's does through the host's complex eig, and others as often as without it" no_more_singular_than_the_host

check "$name: results are right in the user's own matrix" preloaded "scipy_dtrevc3_64_ scipy_dtrsyl_ scipy_dpocon_" \
    "$wheels/bin/python" "$here/in_their_matrix.py"

huge_solution_is_right() {
    preloaded "" "$wheels/bin/python" -c 'from scipy import linalg; assert linalg.solve_sylvester([[0.25]], [[0.25]], [[1e300]]) == 2e300'
    preloaded "" octave-cli --norc --no-history --eval 'assert(sylvester(0.25, 0.25, 1e300), 2e300)'
}
check "$name: SciPy and Octave get a solution of 2e300" huge_solution_is_right

no_new_errors() {
    "$@" >plain
    preloaded "" "$@" >ours
    grep -q '^latrs: ' calls
    paste plain ours | awk 'NF != 4 || $1 != $3 || $2 == "returned" && $4 != $2 { print; bad = 1 } END { exit bad || NR == 0 }'
}

for name in latrs latrs-cond latrs-all; do
    check "$name: NaN and Inf raise no new error in Debian's SciPy" no_new_errors /usr/bin/python3 "$here/flawed.py"
    check "$name: nor in the SciPy wheel" no_new_errors "$wheels/bin/python" "$here/flawed.py"
    check "$name: nor in Octave" no_new_errors octave-cli --norc --no-history "$here/flawed.m"
    check "$name: nor in R" no_new_errors Rscript --vanilla "$here/flawed.R"
done

# still_told ENDING-OF-AN-ILLEGAL-CALL PYTHON
still_told() {
    "$2" "$here/warned.py" >plain
    name=latrs-cond preloaded "" "$2" "$here/warned.py" >ours
    grep '^latrs: DGECON info=-5 ' calls
    grep -c "^illegal $1$" ours | grep -x 4
    grep -cE '^(subnormal|second-pivot) LinAlg' ours | grep -x 2
    # So OpenBLAS's own message, where it prints one, is the same too.
    diff -a <(grep -a illegal plain | sort) <(grep -a illegal ours | sort)
}
LD_LIBRARY_PATH=$reference check "Debian's SciPy over the reference still warns and raises" still_told ValueError /usr/bin/python3
LD_LIBRARY_PATH=$system/openblas-pthread check "and over OpenBLAS" still_told ValueError /usr/bin/python3
check "and the wheel still warns and prints" still_told returned "$wheels/bin/python"

# ends_with_42 COMMAND...: alone, and under our preload.
ends_with_42() {
    local status=0
    "$@" || status=$?
    LD_PRELOAD=$built/liblatrs.so LATRS_VERBOSE=1 "$@" 2>calls || status=$status,$?
    grep ' info=-7 symbol=scipy_dlatrs_$' calls
    test "$status" = 42,42
}
settable_xerbla_is_reached() {
    local folder=$root/target/clients/openblas openblas
    "$root/scripts/venv.sh" "$folder" 'scipy-openblas32>=0.3.34.481'
    openblas=$("$folder/bin/python" -c 'import scipy_openblas32 as openblas; print(openblas.get_lib_dir())')
    local build=(cc "${strict[@]}" -I"$root/include" "$here/openblas_handler.c" -L"$openblas" "-Wl,--no-as-needed,-rpath,$openblas" -lscipy_openblas)
    "${build[@]}" -o program
    "${build[@]}" -llapack -o beside_the_reference
    "${build[@]}" -shared -fPIC -o module.so
    export LD_LIBRARY_PATH=$reference
    ends_with_42 ./program
    ends_with_42 ./beside_the_reference
    ends_with_42 python3 -c 'import ctypes, sys; sys.exit(ctypes.CDLL("./module.so").main())'
}
check "the handler that openblas_set_xerbla sets is reached" settable_xerbla_is_reached

mkl_program_reaches_us() {
    "$root/scripts/venv.sh" "$root/target/clients/mkl" mkl
    local mkl=("$root"/target/clients/mkl/lib/libmkl_rt.so.*)
    cc "${strict[@]}" -I"$root/include" "$root/ctest/callers/estimate.c" "${mkl[0]}" "-Wl,-rpath,${mkl[0]%/*}" -o program
    MKL_THREADING_LAYER=SEQUENTIAL MKL_VERBOSE=1 ./program | grep 'MKL_VERBOSE DGECON'
    name=latrs-cond preloaded dgecon_ ./program
}
if [ "$(uname -m)" = x86_64 ]; then
    check "a program linked against MKL reaches our dgecon_" mkl_program_reaches_us
else
    echo "SKIPPED 1 test: MKL exists only for x86-64"
fi

# passes_its_own_tests SYMBOLS WORDS MODULE...
passes_its_own_tests() {
    local tests=("$wheels/bin/python" -m pytest -q --capture=sys -p no:cacheprovider -k "$2" --pyargs "${@:3}")
    "${tests[@]}" >plain
    preloaded "$1" "${tests[@]}" >ours
    grep -oE '[0-9]+ passed' plain >count
    grep -wf count ours
}
scipy_passes_its_own_tests() {
    local modules=("${@:3}")
    passes_its_own_tests "$1" "$2" "${modules[@]/#/scipy.linalg.tests.test_}"
}
solving=('olve or con or Eig or eig or svx or Inv' basic lapack decomp)
name=latrs check "SciPy's own tests of solving, condition numbers and eigenvectors" scipy_passes_its_own_tests \
    "$(echo scipy_{s,d,c,z}lat{rs,ps,bs}_)" "${solving[@]}"
name=latrs-cond check "latrs-cond: the same" scipy_passes_its_own_tests "$(echo scipy_{s,d,c,z}{ge,gb,po,pp,tr}con_)" "${solving[@]}"
name=latrs-all check "latrs-all: its tests of matrix equations, sqrtm and logm" scipy_passes_its_own_tests "$(echo scipy_{s,d,c,z}trsyl_)" \
    'test_solvers or SqrtM or LogM or Fractional or trsyl or trsen or Schur' solvers matfuncs lapack decomp
name=latrs-all check "latrs-all: its tests of eig" scipy_passes_its_own_tests "$(echo scipy_{s,d,c,z}trevc3_)" 'Eig or eig or Datacopied' decomp lapack
name=latrs-all check "latrs-all: NumPy's tests of eig" passes_its_own_tests "$(echo scipy_{d,z}trevc3_64_)" 'Eig or eig' numpy.linalg.tests

conclude
