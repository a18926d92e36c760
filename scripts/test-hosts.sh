#!/usr/bin/env bash
# Runs Trilinos' own tests with and without the one line.
#
# Usage: scripts/test-hosts.sh LIBRARY [NAME...]
# LIBRARY is a finished build folder or an installation prefix. A NAME selects the runs whose names
# contain it. The hosts are built in HOSTS_FOLDER (build-hosts), and kept for any later LIBRARY.
# CMAKE_BUILD_PARALLEL_LEVEL sets the number of compile jobs.
set -euo pipefail

library=${1:-}
if [[ ! -f $library/CMakeCache.txt && ! -d $library/include/BelosWeighted ]]; then
  echo "usage: $0 BUILD_FOLDER|PREFIX [NAME...]" >&2
  exit 2
fi
shift
root=$(cd "$(dirname "$0")/.." && pwd)
cache=${BELOSWEIGHTED_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/belos-weighted}
source=$(realpath -m "$cache/trilinos-source")
hosts=$(realpath -m "${HOSTS_FOLDER:-$root/build-hosts}")

"$root/scripts/trilinos-source.sh" "$source"

# Every LIBRARY goes to the same place, so that the hosts' compile commands stay the same.
mkdir -p "$hosts"
incoming=$(mktemp -d "$hosts/prefix.XXXXXX")
trap 'rm -rf "$incoming"' EXIT
if [[ -f $library/CMakeCache.txt ]]; then
  cmake --install "$library" --prefix "$incoming" >/dev/null
else
  (cd "$library" && find include lib*/ -maxdepth 3 -name '*BelosWeighted*' -prune \
    -exec cp -RP --parents -t "$incoming" {} + && cp --parents bin/belos-weighted-run "$incoming")
fi
if ! diff -rq "$incoming" "$hosts/prefix" &>/dev/null; then
  # Installed files keep their times, so those of an older build could pass for unchanged.
  find "$incoming" -type f -exec touch {} +
  rm -rf "$hosts/prefix"
  mv "$incoming" "$hosts/prefix"
fi

cmake -S "$root/test/hosts" -B "$hosts" -G Ninja --log-level=WARNING \
  -DTRILINOS_SOURCE="$source" -DCMAKE_PREFIX_PATH="$hosts/prefix" \
  -DCMAKE_CXX_COMPILER_LAUNCHER="$(command -v ccache || true)" >/dev/null

export CCACHE_BASEDIR=$hosts CCACHE_NOHASHDIR=1
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
set -a
# shellcheck source=test/mpi.env
source "$root/test/mpi.env"
set +a
export OMPI_MCA_orte_tmpdir_base=$hosts/mpi
python3 "$root/scripts/run_hosts.py" "$hosts" "$@"
