#!/bin/bash
# The lines for Julia in docs/drop-in.md, as they stand there.
# shellcheck source=ctest/checks.sh
. "$(dirname "$0")/../checks.sh"
julia=$root/target/clients/julia
scripts/conda.sh "$julia" julia || exit 1
export JULIA_DEPOT_PATH=$scratch/depot:

documented_lines_reach_us() {
    # shellcheck disable=SC2016 # those are Markdown's fences
    sed -n '/^```julia$/,/^```$/p' "$root/docs/drop-in.md" | sed '1d; $d' >lines.jl
    cat >>lines.jl <<'JULIA'
@assert cond(UpperTriangular([2.0 1; 0 3]), 1) ≈ 2
@assert lyap([-1.0 2; -3 -4], [1.0 0; 0 1]) ≈ [0.3 -0.1; -0.1 0.2]
@assert sqrt([1.0 2 3; -2 1 4; 0 0 9]) ^ 2 ≈ [1.0 2 3; -2 1 4; 0 0 9]
@assert normalize(eigvecs(UpperTriangular([1.0 1; 0 2]))[:, 2]) ≈ normalize([1, 1])
JULIA
    LD_LIBRARY_PATH=$built LATRS_VERBOSE=1 "$julia/bin/julia" --startup-file=no lines.jl 2>calls || { cat calls && false; }
    for routine in dtrcon dtrsyl 'dtrevc3?'; do grep -E " symbol=${routine}_64_$" calls; done
}
check "Julia reaches us through the documented lines" documented_lines_reach_us
conclude
