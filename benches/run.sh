#!/bin/sh
# Installs the peers, and times every group whose name holds one of the comma-separated words. A full run also replaces
# this processor's rows in docs/benchmark.csv, and the plot. The word SciPy, by itself, times that client's whole calls.
set -eu
cd "$(dirname "$0")/.."
out=target/bench

if [ "$*" = SciPy ]; then
    scripts/venv.sh $out/scipy numpy scipy
    exec $out/scipy/bin/python benches/scipy_speed.py "$PWD/target/release/liblatrs.so" "$PWD/target/release/liblatrs-all.so"
fi

scripts/require.sh liblapack3 libblas3
scripts/venv.sh $out/venv mkl scipy-openblas32 matplotlib
$out/venv/bin/pip list --disable-pip-version-check 2>/dev/null | grep -E '^(mkl|scipy.openblas32) '
processor=$(awk -F '\t*: ' '$1 == "cpu family" { family = $2 } $1 == "model" { model = $2 }
    $1 == "model name" { print $2 " (family " family " model " model ")"; exit }' /proc/cpuinfo | tr -d ,)
echo "${processor:=$(uname -m)}"

system=/usr/lib/$(${CC:-cc} -print-multiarch)
export OPENBLAS_NUM_THREADS="${PEER_THREADS:-1}" MKL_NUM_THREADS="${PEER_THREADS:-1}" MKL_THREADING_LAYER=SEQUENTIAL
[ "${PEER_THREADS:-1}" = 1 ] || MKL_THREADING_LAYER=GNU
bench() {
    cells=$1
    shift
    ${CARGO:-cargo} run --locked --quiet --release -p latrs-bench --target-dir $out/build -- "$cells" \
        target/release/liblatrs.so target/release/liblatrs-all.so \
        "$system/blas/libblas.so.3" "$system/lapack/liblapack.so.3" \
        "$(find $out/venv/ -name 'libscipy_openblas.so' | head -n 1)" \
        "$(find $out/venv/ -name 'libmkl_rt.so*' | head -n 1)" "$@"
    [ $# = 0 ] || return 0
    awk -F , -v here="$processor${LATRS_ARCH:+ held to $LATRS_ARCH}" 'FILENAME == ARGV[1] { print (FNR == 1 ? "processor" : here) "," $0; next }
        FNR > 1 && $1 != here' "$cells" docs/benchmark.csv >$out/merged.csv
    cp $out/merged.csv docs/benchmark.csv
}

bench $out/cells.csv "$@"
if [ -z "${LATRS_ARCH:-}" ] && grep -q avx512f /proc/cpuinfo; then
    echo "Again, with every library held to AVX2:"
    (export LATRS_ARCH=avx2 OPENBLAS_CORETYPE=Haswell MKL_ENABLE_INSTRUCTIONS=AVX2 && bench $out/cells-avx2.csv "$@")
fi
[ $# -gt 0 ] || { $out/venv/bin/python benches/plot.py $out/cells.csv $out/benchmark.png && cp $out/benchmark.png docs; }
