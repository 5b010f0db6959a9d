#!/bin/bash
# Installs the peers, and times every group whose name holds one of the comma-separated words. A full run also replaces
# this processor's rows in docs/benchmark*.csv, and the plot. The word SciPy, by itself, times that client's whole calls,
# and the word Rust the Rust API.
set -euo pipefail
cd "$(dirname "$0")/.."
out=target/bench
built=$PWD/target/release

# Any of these could hold a peer to slower kernels, or give it other threads.
unset "${!OPENBLAS_@}" "${!GOTO@}" "${!MKL_@}" "${!BLIS_@}" "${!AOCL_@}" "${!FLA_@}" "${!OMP_@}" "${!NPY_@}" LD_PRELOAD

if [ "$*" = SciPy ]; then
    scripts/venv.sh $out/scipy numpy scipy threadpoolctl
    mkdir -p $out/package
    cp -R python/latrs $out/package
    cp "$built/liblatrs-all.so" $out/package/latrs
    exec $out/scipy/bin/python benches/scipy_speed.py "$built/liblatrs.so" "$built/liblatrs-all.so" $out/package
fi

if [ "$*" = Rust ]; then
    exec ${CARGO:-cargo} run --locked --quiet --release --manifest-path benches/rust-api/Cargo.toml --target-dir $out/rust-api
fi

scripts/require.sh liblapack3 libblas3
scripts/venv.sh $out/venv mkl scipy-openblas32 matplotlib
$out/venv/bin/pip list --disable-pip-version-check 2>/dev/null | grep -E '^(mkl|scipy.openblas32) '
processor=$(awk -F '\t*: ' '$1 == "cpu family" { family = $2 } $1 == "model" { model = $2 }
    $1 == "model name" { print $2 " (family " family " model " model ")"; exit }' /proc/cpuinfo | tr -d ,)
echo "${processor:=$(uname -m)}"

# AMD's own wheel carries AOCL.
aocl=
if grep -q AuthenticAMD /proc/cpuinfo; then
    aocl=$out/aocl/aoclda.libs
    [ -d $aocl ] || $out/venv/bin/pip install --quiet --disable-pip-version-check --no-deps --target $out/aocl aoclda
fi

system=/usr/lib/$(${CC:-cc} -print-multiarch)
threads=${PEER_THREADS:-1}
export OPENBLAS_NUM_THREADS=$threads MKL_NUM_THREADS=$threads BLIS_NUM_THREADS=$threads OMP_NUM_THREADS=$threads
export MKL_THREADING_LAYER=SEQUENTIAL
[ "$threads" = 1 ] || MKL_THREADING_LAYER=GNU

# merge NEW TABLE: the rows of NEW replace this pass's rows in TABLE.
merge() {
    awk -F , -v here="$processor${LATRS_ARCH:+ held to $LATRS_ARCH}" '
        FILENAME == ARGV[1] { print (FNR == 1 ? "processor" : here) "," $0; next }
        FNR > 1 && $1 != here' "$1" "$2" >$out/merged.csv
    cp $out/merged.csv "$2"
}

# pass FOLDER WORD...: one pass, on the instruction set of LATRS_ARCH or else the best.
pass() (
    results=$1
    shift
    mkdir -p "$results"
    if [ "${LATRS_ARCH:-}" = avx2 ] && grep -q avx512f /proc/cpuinfo; then
        export OPENBLAS_CORETYPE=Haswell MKL_ENABLE_INSTRUCTIONS=AVX2 AOCL_ENABLE_INSTRUCTIONS=AVX2
    fi
    ${CARGO:-cargo} run --locked --quiet --release -p latrs-bench --target-dir $out/build -- "$results" \
        "$built/liblatrs.so" "$built/liblatrs-all.so" "$system/blas/libblas.so.3" "$system/lapack/liblapack.so.3" \
        "$(find $out/venv/ -name 'libscipy_openblas.so' -print -quit)" \
        "$(find $out/venv/ -name 'libmkl_rt.so*' -print -quit)" "$aocl" "$@"
    [ $# = 0 ] || return 0
    merge "$results/cells.csv" docs/benchmark.csv
    merge "$results/kernels.csv" docs/benchmark-kernels.csv
)

pass $out/first "$@"
if [ -z "${LATRS_ARCH:-}" ] && grep -q avx512f /proc/cpuinfo; then
    echo "Again, with every library held to AVX2:"
    LATRS_ARCH=avx2 pass $out/second "$@"
fi
[ $# -gt 0 ] || $out/venv/bin/python benches/plot.py $out/first/cells.csv docs/benchmark.png
