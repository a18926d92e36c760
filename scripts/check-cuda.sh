#!/usr/bin/env bash
# Usage: check-cuda.sh CACHE BUILD [all]
# Compiles the library, the adapters and the self-check for Kokkos' CudaSpace, in double and
# complex<double>, with calls across execution spaces as errors. "all" adds the tests, and the
# examples that need no preconditioner package.
# Trilinos is configured in CACHE but not built, so nothing is linked.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
source=$1/trilinos-source
trilinos=$1/trilinos-cuda
build=$2

export OMPI_CXX=$1/nvcc-80/nvcc_wrapper
export NVCC_WRAPPER_DEFAULT_COMPILER=g++
"$root/scripts/trilinos-source.sh" "$source"
"$root/scripts/cuda-compiler.sh" "$source" "$OMPI_CXX" 80
settings=$(cat "$root"/cmake/backends/{common,cuda}.cmake | cksum)
if [[ $(cat "$trilinos/complete" 2>/dev/null) != "$settings" ]]; then
  rm -rf "$trilinos"
  echo "Configuring Trilinos for CUDA in $trilinos"
  cmake -S "$source" -B "$trilinos" -G Ninja -Wno-dev -C "$root/cmake/backends/cuda.cmake" \
    >"$trilinos.log" 2>&1 || { tail -n 40 "$trilinos.log"; exit 1; }
  echo "$settings" >"$trilinos/complete"
fi

mkdir -p "$trilinos/shim"
cp -u "$root/cmake/backends/TrilinosConfig.cmake" "$trilinos/shim"
cmake -S "$root" -B "$build" -G Ninja -DTrilinos_DIR="$trilinos/shim" -DCMAKE_CXX_COMPILER=mpicxx \
  -DCMAKE_BUILD_TYPE=None -DBelosWeighted_ENABLE_CLI=OFF -DCMAKE_CXX_FLAGS= >/dev/null

# 20011 and 20014: a __host__ __device__ function calls a __host__ function.
export NVCC_APPEND_FLAGS="--Werror cross-execution-space-call --diag-error 20011,20014"
wanted='^(src|packages)/'
[[ ${3:-} != all ]] || wanted=.
mapfile -t objects < <(ninja -C "$build" -t targets all | sed -n 's/\.o: .*/.o/p' |
  grep -E "$wanted" | grep -vE '^packages/cli/|^test/readers/|unsupported_types')
ninja -C "$build" -k 0 -j "$(nproc)" "${objects[@]}"
echo "CUDA: compiled ${#objects[@]} files. Nothing was run."
