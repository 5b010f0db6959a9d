#!/bin/sh
# Usage: conda.sh FOLDER PACKAGE...
# Makes an environment in FOLDER that holds those packages of conda-forge.
set -eu
folder=$1
shift
[ "$(cat "$folder/packages" 2>/dev/null)" != "$*" ] || exit 0
command -v micromamba >/dev/null || { echo "Install micromamba, to get these from conda-forge: $*" >&2 && exit 1; }
rm -rf "$folder"
micromamba create --quiet --yes --prefix "$folder" --override-channels --channel conda-forge "$@"
echo "$*" >"$folder/packages"
