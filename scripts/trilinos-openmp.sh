#!/usr/bin/env bash
# Usage: trilinos-openmp.sh CACHE
# Builds a minimal OpenMP Trilinos into CACHE/trilinos-openmp, unless it is there already.
# An interrupted build resumes where it stopped.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=$1
prefix=$cache/trilinos-openmp
[[ -f $prefix/complete ]] && exit 0

echo "Building Trilinos with OpenMP in $prefix; this takes about half an hour on two cores."
"$root/scripts/trilinos-source.sh" "$cache/trilinos-source"
cmake -S "$cache/trilinos-source" -B "$prefix-build" -G Ninja -Wno-dev \
  -C "$root/cmake/backends/openmp.cmake" -DCMAKE_INSTALL_PREFIX="$prefix" \
  -DCMAKE_INSTALL_RPATH="$prefix/lib" >"$prefix.log"
cmake --build "$prefix-build" --parallel "$(nproc)"
cmake --install "$prefix-build" >>"$prefix.log"
touch "$prefix/complete"
rm -rf "$prefix-build"
