#!/bin/bash
# Usage: source.sh VERSION, from `make source`.
# Packs target/dist/latrs-VERSION-source.tar.gz, which builds offline. It carries the crates that the libraries need, and leaves
# out what would need others: the benchmark, and the tests that are written in Rust.
set -euo pipefail
cd "$(dirname "$0")/.."
name=latrs-$1
stage=target/stage/source
git rev-parse --verify --quiet HEAD >/dev/null || { echo "make source: it needs a git checkout" >&2 && exit 1; }
date=${SOURCE_DATE_EPOCH:-$(git log -1 --format=%ct)}

rm -rf $stage
mkdir -p "$stage/$name" target/dist
git ls-files -z --cached --others --exclude-standard -- . ':!.ci' ':!.github' ':!benches' ':!tests' ':!examples/matrix-crates' \
    ':!ctest/Cargo.toml' ':!ctest/build.rs' ':!ctest/tests' |
    tar --null --ignore-failed-read -T - -cf - | tar -C "$stage/$name" -xf -

(
    cd "$stage/$name"
    sed -i -e 's/"benches", //; s/"ctest", //' -e '/^\[dev-dependencies\]/,/^$/d' -e '/^# The tests: fast enough/,$d' Cargo.toml
    mkdir .cargo
    # This also drops the other crates from Cargo.lock, and keeps the versions of these.
    ${CARGO:-cargo} vendor --quiet --versioned-dirs vendor >/dev/null
    printf '%s\n' '[source.crates-io]' 'replace-with = "vendored"' '' '[source.vendored]' 'directory = "vendor"' >.cargo/config.toml
)
tar -C $stage --sort=name --mtime="@$date" --owner=0 --group=0 --numeric-owner --mode=go=rX,u+rw -cf - "$name" |
    gzip -9n >"target/dist/$name-source.tar.gz"
