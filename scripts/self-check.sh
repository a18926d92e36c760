#!/usr/bin/env bash
# Builds the library and its adapters against a Trilinos, with that Trilinos' compilers, and runs a
# short check of each on one rank and on two. It installs nothing, and needs only CMake.
#
# Usage: self-check.sh TRILINOS_PREFIX [CMAKE_ARGUMENT...]
# CMAKE_BUILD_PARALLEL_LEVEL sets the number of compile jobs.
set -euo pipefail
shopt -s nullglob

if (($# < 1)); then
  echo "usage: $0 TRILINOS_PREFIX [CMAKE_ARGUMENT...]" >&2
  exit 2
fi
config=
for file in "$1"/{.,lib*/cmake/Trilinos,lib/*/cmake/Trilinos}/TrilinosConfig.cmake; do
  [[ -n $config || ! -f $file ]] || config=$file
done
if [[ -z $config ]]; then
  echo "self-check: there is no TrilinosConfig.cmake in $1, or in its lib/cmake/Trilinos." >&2
  exit 2
fi
shift

root=$(cd "$(dirname "$0")/.." && pwd)
build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT

options=(-DTrilinos_DIR="$(cd "$(dirname "$config")" && pwd)")
for language in C CXX; do
  compiler=$(sed -n "s/^ *[sS][eE][tT](Trilinos_${language}_COMPILER \"\(.*\)\")/\1/p" "$config")
  [[ ! -x $compiler ]] || options+=("-DCMAKE_${language}_COMPILER=$compiler")
done
! command -v ninja >/dev/null || options+=(-G Ninja)

# Without optimisation it compiles in half the time. FFTW does not depend on the Trilinos.
cmake -S "$root" -B "$build" "${options[@]}" -DCMAKE_BUILD_TYPE=None \
  -DBelosWeighted_ENABLE_{CLI,FFTW,TESTS}=OFF "$@"
cmake --build "$build" --target run_self_check \
  --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}"
echo "self-check: passed in $SECONDS s."
