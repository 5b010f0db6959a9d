#!/bin/sh
# Usage: notices.sh MESSAGES [TRIPLE]
# Prints the licence notices of the crates that Cargo.lock links into the libraries. MESSAGES is what Cargo printed as it built
# them. That says where their sources are, which `cargo metadata` would download the tests' crates to say.
set -eu
cd "$(dirname "$0")/.."
cargo=${CARGO:-cargo}
triple=${2:-$($cargo -vV | sed -n 's/^host: //p')}

crates=$($cargo tree --locked -p liblatrs-all --target "$triple" -e normal,no-proc-macro --prefix none --format '{p}|{l}|{r}')

cat <<TEXT
The latrs libraries contain the following work of others.

=== The Rust standard library (core, alloc, compiler-builtins) ===
Licence: MIT OR Apache-2.0; see LICENSE-MIT and LICENSE-APACHE for the terms.
Copyright (c) The Rust Project Contributors
TEXT
echo "$crates" | sed 's/ (\*)$//' | grep -vE '^(lib)?latrs' | sort -u | while IFS='|' read -r crate licence repository; do
    name=${crate% v*} version=${crate##* v}
    manifest=$(grep -F "#$name@$version\"" "$1" | scripts/cargo-paths.sh manifest_path | head -n 1)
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
