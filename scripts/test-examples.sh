#!/usr/bin/env bash
# Installs a finished build into a scratch prefix, builds a copy of example/ against it, and runs
# each example on 1 and 2 ranks.
#
# Usage: scripts/test-examples.sh BUILD_FOLDER [CMAKE_ARGUMENT...]
# CMAKE_BUILD_PARALLEL_LEVEL sets the number of compile jobs.
set -euo pipefail

if [[ $# -lt 1 || ! -f $1/CMakeCache.txt ]]; then
  echo "usage: $0 BUILD_FOLDER [CMAKE_ARGUMENT...]" >&2
  exit 2
fi
build=$1
shift
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }

warnings="-Wall -Wextra -Wno-cpp"
[[ $(cached BelosWeighted_WARNINGS_AS_ERRORS) != ON ]] || warnings+=" -Werror"

cmake --install "$build" --prefix "$scratch/prefix" >/dev/null
cp -R "$root/example" "$scratch/example"

# The solver is precompiled, so -O0 costs little at run time. With paths relative to the scratch
# folder, ccache recognises the files of an earlier run.
export CCACHE_BASEDIR=$scratch
cmake -S "$scratch/example" -B "$scratch/build" -G "$(cached CMAKE_GENERATOR)" \
  -DCMAKE_PREFIX_PATH="$scratch/prefix" \
  -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$(cached CMAKE_CXX_COMPILER_LAUNCHER)" \
  -DCMAKE_CXX_FLAGS="$(cached CMAKE_CXX_FLAGS) -O0 $warnings" "$@"
cmake --build "$scratch/build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"

set -a
# shellcheck source=test/mpi.env
source "$root/test/mpi.env"
set +a
ctest --test-dir "$scratch/build" --verbose --no-tests=error

# The installed script must find its library, or else say why there is none.
if [[ -e $scratch/prefix/bin/belos-weighted-run ]]; then
  "$scratch/prefix/bin/belos-weighted-run" "$scratch/build/FirstSolve" 2>"$scratch/said"
  ! grep -v 'static libraries' "$scratch/said" | grep belos-weighted-run || exit 1
fi

if [[ -e $scratch/prefix/bin/wgmres ]]; then
  "$scratch/prefix/bin/wgmres" solve laplace2d:20
fi
