#!/usr/bin/env bash
# Usage: cuda-compiler.sh TRILINOS_SOURCE FILE ARCHITECTURE
# Writes to FILE a copy of Kokkos' nvcc_wrapper that compiles for this architecture, such as 90.
# Kokkos 3.4 knows none after 86, and aborts on a GPU of another generation than it was compiled
# for. So it is told 80, and nvcc the truth. The PTX is not compressed, so that tools can read it.
set -euo pipefail

compatibility=$(dirname "$2")/Cuda13Compatibility.hpp
mkdir -p "$(dirname "$2")"
cp -u "$(dirname "$0")/../cmake/backends/Cuda13Compatibility.hpp" "$compatibility"
flags="--no-compress -cudart shared --pre-include $compatibility"
sed -e "s/^default_arch=.*/default_arch=sm_$3/" \
  -e "1a set -- \"\${@/#-arch=sm_80/-arch=sm_$3}\"" \
  -e "1a export NVCC_APPEND_FLAGS=\"$flags \${NVCC_APPEND_FLAGS:-}\"" \
  "$1/packages/kokkos/bin/nvcc_wrapper" >"$2"
chmod +x "$2"
