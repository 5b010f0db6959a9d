#!/bin/sh
# Usage: cargo-paths.sh FIELD <MESSAGES
# Prints the paths that a field holds in the output of Cargo's --message-format=json, one on each line. That output is
# the only documented way to them: the inside of Cargo's folders changes with its version and its settings.
# It uses no jq, so that a build needs nothing but Rust, make and a C compiler.
set -eu
string='"([^"\\]|\\.)*"'
grep -oE "\"$1\":($string|\[$string(,$string)*\])" | cut -d : -f 2- | grep -oE "$string" | sed 's/^"//; s/"$//; s/\\\(.\)/\1/g'
