#!/usr/bin/env bash
# Usage: test-kokkos.sh CACHE BUILD [CMAKE_ARGUMENT...]
# Runs the kernels' tests on two threads against Debian's own Kokkos package, which is newer than
# Trilinos'. The two conflict, so it is unpacked in CACHE. Exits with 77 if it cannot be had.
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
prefix=$1/kokkos
build=$2
shift 2

unpack() {
  local runtime package
  rm -rf "$prefix" && mkdir -p "$prefix" && cd "$prefix" && apt-get update -qq || return
  runtime=$(apt-cache depends libkokkos-dev | sed -n 's/^ *Depends: \(libkokkos.*\)/\1/p')
  apt-get download -qq -o "APT::Sandbox::User=$(id -un)" libkokkos-dev "$runtime" || return
  for package in *.deb; do dpkg-deb --extract "$package" . || return; done
  # Its CMake files name two archives that the package leaves out, and that we do not need.
  for folder in usr/lib/*/cmake; do
    for part in algorithms simd; do ar rc "$folder/../libkokkos$part.a"; done
  done
  # They also name the folder in which Trilinos' older Kokkos has its headers.
  sed -i "s|\"/usr/include/|\"$prefix/usr/include/|" usr/lib/*/cmake/Kokkos/KokkosTargets.cmake
  touch complete
}

if [[ ! -f $prefix/complete ]] && ! (unpack); then
  echo "test-kokkos: SKIPPED, because this system's apt has no libkokkos-dev."
  exit 77
fi
cmake -S "$root/test/kokkos" -B "$build" -G Ninja --log-level=WARNING \
  -DCMAKE_PREFIX_PATH="$prefix/usr" -DCMAKE_CXX_FLAGS=-O1 -DCMAKE_CXX_COMPILER_LAUNCHER=ccache "$@"
cmake --build "$build"
OMP_NUM_THREADS=2 OMP_PROC_BIND=false "$build/kernels_test" --gtest_brief=1
