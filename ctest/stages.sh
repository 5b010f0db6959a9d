# shellcheck shell=bash
# Sourced by run.sh. Runs stages side by side, one for each processor, and adds up their counts.
logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
stages=0

# Prints "PASSED FAILED" for a log, from the closing lines of our scripts, of the harness and of Cargo.
count() {
    awk '/^[0-9]+ passed, [0-9]+ failed$/ { passed += $1; failed += $3 } /^test result: / { passed += $4; failed += $6 }
        END { print passed + 0, failed + 0 }' "$1"
}

# run_stage LOG NAME COMMAND...: a stage that ends badly or counts nothing has failed.
run_stage() {
    local start=$SECONDS status=0 passed failed
    "${@:3}" >"$1" 2>&1 </dev/null || status=$?
    read -r passed failed < <(count "$1")
    if [ $status = 0 ] && [ "$passed" -gt 0 ] && [ "$failed" = 0 ]; then
        echo "ok       $2 ($passed in $((SECONDS - start)) s)"
    else
        [ "$failed" -gt 0 ] || failed=1
        printf '%s\n' "FAILED   $2" "$(grep -v '^ok  ' "$1" | tail -n 150)"
    fi
    echo "$passed $failed" >"$1.count"
}

# stage NAME COMMAND...
stage() {
    while [ "$(jobs -pr | wc -l)" -ge "$(nproc)" ]; do wait -n || true; done
    echo "running  $1"
    stages=$((stages + 1))
    run_stage "$logs/$stages" "$@" &
}

# conclude SKIPPED
conclude() {
    wait
    awk -v stages=$stages -v skipped="$1" '{ passed += $1; failed += $2 }
        END { failed += stages - NR; print passed " passed, " failed " failed" (skipped ? ", " skipped " skipped" : ""); exit failed > 0 }' "$logs"/*.count
}
