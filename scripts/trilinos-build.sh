#!/usr/bin/env bash
# Usage: trilinos-build.sh CACHE NAME [SUFFIX]
# Builds the Trilinos that cmake/backends/NAME.cmake describes into CACHE/trilinos-NAME[SUFFIX],
# unless it is there already. An interrupted build resumes where it stopped.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=$1
prefix=$cache/trilinos-$2${3:-}
[[ -f $prefix/complete ]] && exit 0

echo "Building a Trilinos in $prefix; this takes up to half an hour on two cores."
"$root/scripts/trilinos-source.sh" "$cache/trilinos-source"
cmake -S "$cache/trilinos-source" -B "$prefix-build" -G Ninja -Wno-dev \
  -C "$root/cmake/backends/$2.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
  -DCMAKE_INSTALL_RPATH="$prefix/lib" >"$prefix.log" 2>&1 || { tail -n 40 "$prefix.log"; exit 1; }
cmake --build "$prefix-build"
cmake --install "$prefix-build" >>"$prefix.log" 2>&1 || { tail -n 40 "$prefix.log"; exit 1; }
touch "$prefix/complete"
rm -rf "$prefix-build"
