#!/usr/bin/env bash
# Usage: kit.sh CACHE HOST_BUILD openmp|cuda
# Builds the small Trilinos for that back end, and against it the kit, which it leaves in
# HOST_BUILD-kit-BACKEND/kit. Then runs the kit's tests, against the counts of HOST_BUILD's own kit.
# Exits 77 if there is nothing to run CUDA on.
#
# BELOSWEIGHTED_CUDA_ARCH  the GPU's architecture; by default that of this machine's GPU, or else 90
# BELOSWEIGHTED_PTX        the folder of an interpreter that stands in for a GPU
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
cache=$1
host=$2
backend=$3
build=$host-kit-$backend
kit=$build/kit
interpreter=${BELOSWEIGHTED_PTX:-$root/../shared/ptx}
gpu=$(nvidia-smi --query-gpu=compute_cap --format=csv,noheader 2>/dev/null | head -n 1 | tr -d .) || gpu=
suffix=

if [[ $backend == cuda ]]; then
  architecture=${BELOSWEIGHTED_CUDA_ARCH:-${gpu:-90}}
  suffix=-$architecture
  export CXX=$cache/nvcc$suffix/nvcc_wrapper
  "$root/scripts/trilinos-source.sh" "$cache/trilinos-source"
  "$root/scripts/cuda-compiler.sh" "$cache/trilinos-source" "$CXX" "$architecture"
fi
"$root/scripts/trilinos-build.sh" "$cache" "small-$backend" "$suffix"

cmake -S "$root" -B "$build/objects$suffix" -G Ninja --log-level=WARNING -DCMAKE_BUILD_TYPE=Release \
  -DTrilinos_DIR="$cache/trilinos-small-$backend$suffix/lib/cmake/Trilinos" \
  -DBelosWeighted_ENABLE_CLI=OFF -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" \
  -DCMAKE_EXE_LINKER_FLAGS="-static-libstdc++ -static-libgcc" >/dev/null
cmake --build "$build/objects$suffix" --target belos-weighted-kit

rm -rf "$kit"
mkdir "$kit"
strip -o "$kit/belos-weighted-kit" "$build/objects$suffix/bin/belos-weighted-kit"
BELOSWEIGHTED_KIT_RECORD=$kit/host-counts.txt "$host/test/launch" 1 "$host/bin/belos-weighted-kit" \
  test --gtest_filter='Each/Solves.*' --gtest_brief=1 >"$build/host.log" ||
  { cat "$build/host.log"; exit 1; }
megabytes=$(du -sm --apparent-size "$kit" | cut -f 1)
echo "The kit is in $kit, and has $megabytes MiB."
((megabytes < 60)) || { echo "It must have under 60."; exit 1; }

if [[ $backend == openmp ]]; then
  OMP_NUM_THREADS=2 OMP_PROC_BIND=false "$kit/belos-weighted-kit" test
elif [[ $gpu == "$architecture" ]]; then
  "$kit/belos-weighted-kit" test
elif [[ -x $interpreter/build && $architecture == 90 ]]; then
  "$interpreter/build" "$build/interpreter"
  LD_LIBRARY_PATH=$build/interpreter "$kit/belos-weighted-kit" test
else
  echo "test-cuda: SKIPPED the run: no GPU or interpreter here has architecture $architecture."
  exit 77
fi
