#!/bin/bash
# Usage: stage.sh LOG COMMAND...
# Runs one stage of stages.mk, and leaves "PASSED FAILED" in LOG.count. A stage that ends badly or counts nothing has failed.
log=$1
name=${log##*/}
echo "running  $name"
# The stages that call make are users of it, and share nothing with this one.
env -u MAKEFLAGS -u MAKELEVEL "${@:2}" >"$log" 2>&1 </dev/null
status=$?

# From the closing lines of our scripts, of the harness and of Cargo.
read -r passed failed < <(awk '/^[0-9]+ passed, [0-9]+ failed$/ { passed += $1; failed += $3 }
    /^test result: / { passed += $4; failed += $6 } END { print passed + 0, failed + 0 }' "$log")
if [ $status = 0 ] && [ "$passed" -gt 0 ] && [ "$failed" = 0 ]; then
    echo "ok       $name ($passed in $SECONDS s)"
else
    [ "$failed" -gt 0 ] || failed=1
    printf '%s\n' "FAILED   $name" "$(grep -v '^ok  ' "$log" | tail -n 150)"
fi
echo "$passed $failed" >"$log.count"
