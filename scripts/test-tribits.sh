#!/usr/bin/env bash
# Usage: test-tribits.sh CACHE
# Builds the project as a package inside Debian's Trilinos source, installs both, then links two
# examples against that installation and runs them. The build folder stays, so a second run compiles
# only our own files.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
source=$1/trilinos-source
build=$1/trilinos-tribits-build
prefix=$build/prefix
scratch=$(mktemp -d)
trap 'rm -rf "$scratch" "$source/BelosWeighted"' EXIT

"$root/scripts/trilinos-source.sh" "$source"
ln -sfn "$root" "$source/BelosWeighted"
# Another checkout's objects could be newer than this one's sources.
[[ $(cat "$build/checkout" 2>/dev/null) == "$root" ]] || rm -rf "$build/BelosWeighted"
rm -rf "$prefix"
cmake -S "$source" -B "$build" -G Ninja -Wno-dev -C "$root/cmake/backends/tribits.cmake" \
  -DCMAKE_INSTALL_PREFIX="$prefix" >"$build.log"
echo "$root" >"$build/checkout"
cmake --build "$build"
cmake --install "$build" >>"$build.log"

cmake -S "$root/test/tribits" -B "$scratch" -G Ninja -DTrilinos_DIR="$prefix/lib/cmake/Trilinos"
cmake --build "$scratch"
set -a
# shellcheck source=test/mpi.env
source "$root/test/mpi.env"
set +a
ctest --test-dir "$scratch" --verbose --no-tests=error
