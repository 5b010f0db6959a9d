#!/bin/sh
# Usage: venv.sh FOLDER PACKAGE...
# Makes a Python environment in FOLDER that holds the packages.
set -eu
folder=$1
shift
[ "$(cat "$folder/packages" 2>/dev/null)" != "$*" ] || exit 0
python3 -c 'import ensurepip' 2>/dev/null || "$(dirname "$0")/require.sh" python3-venv
python3 -m venv "$folder"
"$folder/bin/pip" install --quiet --disable-pip-version-check "$@"
echo "$*" >"$folder/packages"
