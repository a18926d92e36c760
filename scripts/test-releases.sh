#!/usr/bin/env bash
# Checks that what was written for each release in test/releases/ is unchanged, and still works
# with a finished default build, which it installs into a scratch prefix.
#
# Usage: scripts/test-releases.sh BUILD_FOLDER [--freeze RELEASE]
# --freeze checks the new folder test/releases/RELEASE too, and records its checksums if all pass.
# CMAKE_BUILD_PARALLEL_LEVEL sets the number of compile jobs.
set -euo pipefail
shopt -s nullglob

fail() {
  echo "$1" >&2
  exit "${2:-1}"
}

if [[ ! -f ${1:-}/CMakeCache.txt ]] || ! [[ $# -eq 1 || ($# -eq 3 && $2 == --freeze) ]]; then
  fail "usage: $0 BUILD_FOLDER [--freeze RELEASE]" 2
fi
build=$(cd "$1" && pwd)
new=${3:-}
cd "$(dirname "${BASH_SOURCE[0]}")/../test/releases"

cached() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }

checksums() { find "$1" ! -type d -print0 | LC_ALL=C sort -z | xargs -0 -r sha256sum; }

require_frozen() {
  [[ -f $1.sha256 ]] || fail "test/releases/$1 has no checksums. If it is new, use --freeze $1."
  checksums "$1" | diff "$1.sha256" - >&2 ||
    fail "test/releases/$1 is frozen, but has changed. Restore it, and mend the library instead."
}

run_release() {
  echo "=== Release $1"
  cp -R "$1" "$scratch/$1"
  cmake -S "$scratch/$1" -B "$scratch/build-$1" -G "$(cached CMAKE_GENERATOR)" --log-level=WARNING \
    -DCMAKE_PREFIX_PATH="$scratch/prefix" \
    -DCMAKE_CXX_COMPILER="$(cached CMAKE_CXX_COMPILER)" \
    -DCMAKE_CXX_COMPILER_LAUNCHER="$(cached CMAKE_CXX_COMPILER_LAUNCHER)" \
    -DCMAKE_CXX_FLAGS="$(cached CMAKE_CXX_FLAGS) -O0"
  cmake --build "$scratch/build-$1" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
  ctest --test-dir "$scratch/build-$1" --output-on-failure --no-tests=error
}

releases=(*/)
releases=("${releases[@]%/}")
((${#releases[@]} > 0)) || fail "test/releases has no release."
if [[ -n $new ]]; then
  [[ $new != */* && -f $new/CMakeLists.txt ]] || fail "There is no test/releases/$new to freeze." 2
  [[ ! -e $new.sha256 ]] || fail "test/releases/$new is frozen already." 2
fi
for manifest in *.sha256; do
  [[ -d ${manifest%.sha256} ]] || fail "The folder of test/releases/$manifest is missing."
done
for release in "${releases[@]}"; do
  [[ $release == "$new" ]] || require_frozen "$release"
done

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cmake --install "$build" --prefix "$scratch/prefix" >/dev/null

# With paths relative to the scratch folder, ccache recognises the files of an earlier run.
export CCACHE_BASEDIR=$scratch
set -a
# shellcheck source=test/mpi.env
source ../mpi.env
set +a
for release in "${releases[@]}"; do
  run_release "$release"
done

if [[ -n $new ]]; then
  checksums "$new" >"$new.sha256"
  echo "Frozen. Commit test/releases/$new and test/releases/$new.sha256."
fi
