#!/bin/sh
# Usage: notices.sh DEPS [TRIPLE]
# Prints the licence notices of the crates that Cargo.lock links into the libraries. DEPS is the folder in which Cargo has
# built them. Its dependency files say where their sources are, which `cargo metadata` would download the tests' crates to say.
set -eu
cd "$(dirname "$0")/.."
cargo=${CARGO:-cargo}
triple=${2:-$($cargo -vV | sed -n 's/^host: //p')}

crates=$($cargo tree --locked -p liblatrs-all --target "$triple" -e normal,no-proc-macro --prefix none --format '{p}|{l}|{r}')
manifests=$(sed -n 's|\\ | |g; s|^\(/.*\)/src/lib\.rs:$|\1/Cargo.toml|p' "$1"/*.d | sort -u)

cat <<TEXT
The latrs libraries contain the following work of others.

=== The Rust standard library (core, alloc, compiler-builtins) ===
Licence: MIT OR Apache-2.0; see LICENSE-MIT and LICENSE-APACHE for the terms.
Copyright (c) The Rust Project Contributors
TEXT
echo "$crates" | sed 's/ (\*)$//' | grep -vE '^(lib)?latrs' | sort -u | while IFS='|' read -r crate licence repository; do
    name=${crate% v*} version=${crate##* v}
    # The second form is that of a vendored crate.
    manifest=$(echo "$manifests" | grep -F -e "/$name-$version/Cargo.toml" -e "/$name/Cargo.toml" | head -n 1)
    [ -f "$manifest" ] || { echo "cannot find the source of $crate" >&2 && exit 1; }
    printf '\n=== %s %s ===\nLicence: %s\nSource: %s\n' "$name" "$version" "$licence" "$repository"
    texts=$(find "${manifest%/*}" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) | sort)
    if [ -z "$texts" ]; then
        echo "The crate ships no licence text of its own. Its manifest has: $(grep '^authors' "$manifest" || echo 'no authors')"
        continue
    fi
    echo "$texts" | while read -r text; do
        printf '\n--- %s ---\n' "${text##*/}"
        cat "$text"
    done
done
