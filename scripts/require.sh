#!/bin/sh
# Usage: require.sh PACKAGE...
# Installs the Debian packages that are missing, where apt and the rights are there. Otherwise
# names them and fails.
set -eu

if ! command -v dpkg-query >/dev/null; then
    echo "Not a Debian system. Going on, in the hope that it has the equivalents of: $*" >&2
    exit 0
fi

missing=
for package; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" = 0 ]; then
    root=
elif sudo -n true 2>/dev/null; then
    root=sudo
else
    echo "Missing packages. As root, run: apt-get install$missing" >&2
    exit 1
fi
case $missing in *:arm64*) $root dpkg --add-architecture arm64 ;; esac
# Suites may run side by side, and apt refuses to wait for its lists. Any file that all can read serves as the lock.
# shellcheck disable=SC2086 # it may be empty
flock "$0" $root apt-get update -q
# shellcheck disable=SC2086 # one word per package
flock "$0" $root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $missing
