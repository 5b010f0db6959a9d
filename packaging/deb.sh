#!/bin/bash
# Usage: deb.sh VERSION, from `make deb`.
# Builds Debian's source and binary packages from the source archive and packaging/debian, and leaves them in target/dist.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/require.sh build-essential debhelper gfortran libblas-dev liblapack-dev
dist=$PWD/target/dist
stage=target/stage/deb
rm -rf $stage
mkdir -p $stage
cd $stage
cp "$dist/latrs-$1-source.tar.gz" "latrs_$1.orig.tar.gz"
tar -xzf "latrs_$1.orig.tar.gz"
cd "latrs-$1"
cp -r packaging/debian debian
[[ $(dpkg-parsechangelog -S Version) == "$1"-* ]] || { echo "packaging/debian/changelog has no entry for $1" >&2 && exit 1; }

# Rust need not be the distribution's, which may be too old. debhelper changes HOME, where rustup would look for it.
export RUSTUP_HOME=${RUSTUP_HOME:-$HOME/.rustup}
env -u MAKEFLAGS -u MAKELEVEL dpkg-buildpackage --no-sign --no-check-builddeps
cp ../*.{deb,dsc,changes,buildinfo} ../*.tar.* "$dist"
