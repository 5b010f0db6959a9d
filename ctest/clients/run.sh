#!/bin/bash
# Unmodified programs, with and without the preload. Ends with SciPy's timings, which fail nothing.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
here=$root/ctest/clients
wheels=$root/target/clients/venv
scripts/require.sh python3-scipy octave r-base-core || exit 1
scripts/venv.sh "$wheels" numpy scipy pytest hypothesis || exit 1
export OPENBLAS_NUM_THREADS=1

# preloaded SYMBOLS COMMAND...: runs it, and proves that it called each of the symbols.
preloaded() {
    LD_PRELOAD=$built/liblatrs.so LATRS_VERBOSE=1 "${@:2}" 2>calls
    for symbol in $1; do grep -q "^latrs: .* symbol=$symbol\$" calls; done
}

same_results() {
    "${@:2}" >plain
    preloaded "$@" >ours
    awk -f "$here/agree.awk" plain ours
}

check "Debian's SciPy" same_results "dlatrs_ zlatrs_ dlatps_" /usr/bin/python3 "$here/with_scipy.py"
check "the SciPy wheel" same_results "scipy_dlatrs_ scipy_zlatrs_ scipy_dlatps_ scipy_dlatbs_" "$wheels/bin/python" "$here/with_scipy.py"
check "the NumPy wheel" same_results scipy_zlatrs_64_ "$wheels/bin/python" "$here/with_numpy.py"
check "Octave" same_results "dlatrs_ zlatrs_" octave-cli --norc --no-history "$here/with_octave.m"
check "R" same_results "dlatrs_ zlatrs_" Rscript --vanilla "$here/with_r.R"

scipy_passes_its_own_tests() {
    local tests=("$wheels/bin/python" -m pytest -q --capture=sys -p no:cacheprovider -k 'olve or con or Eig or eig or svx or Inv'
        --pyargs scipy.linalg.tests.test_{basic,lapack,decomp})
    "${tests[@]}" >plain
    preloaded "$(echo scipy_{s,d,c,z}lat{rs,ps,bs}_)" "${tests[@]}" >ours
    grep -oE '[0-9]+ passed' plain >count
    grep -wf count ours
    cp count "$scratch"
}
check "SciPy's own tests of solving, condition numbers and eigenvectors" scipy_passes_its_own_tests
echo "        of SciPy's tests, with and without the preload: $(cat "$scratch/count")"

check "timings" "$wheels/bin/python" "$root/benches/scipy_speed.py" "$built/liblatrs.so" "$scratch/timings"
cat "$scratch/timings"
conclude
