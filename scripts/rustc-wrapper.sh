#!/bin/sh
# The Makefile's RUSTC_WRAPPER. It keeps the folders of the checkout and of Cargo out of every crate, so that a library does not
# depend on where it was built. Any `rustflags` of ours would replace the user's own, or fail to merge with them.
exec ${USERS_RUSTC_WRAPPER:+"$USERS_RUSTC_WRAPPER"} "$@" \
    --remap-path-prefix="${CARGO_HOME:-$HOME/.cargo}=cargo" --remap-path-prefix="${0%/scripts/*}=."
