#!/usr/bin/env bash
# Builds and runs the time-stepping example outside the checkout, twice: on the unpacked Debian
# package of a finished build, and through FetchContent from the last commit.
#
# Usage: scripts/test-packages.sh BUILD_FOLDER
set -euo pipefail

if [[ $# -ne 1 || ! -f $1/CPackConfig.cmake ]]; then
  echo "usage: $0 BUILD_FOLDER" >&2
  exit 2
fi
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# run_example NAME HOW_TO_GET_THE_LIBRARY [CMAKE_ARGUMENT...]
run_example() {
  local project=$scratch/$1
  echo "=== $1"
  mkdir "$project"
  cp "$root"/example/{TimeStepping.cpp,ModelProblem.hpp} "$project"
  cat >"$project/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.21)
project(User LANGUAGES C CXX)
$2
find_package(Trilinos REQUIRED)
add_executable(TimeStepping TimeStepping.cpp)
target_link_libraries(TimeStepping PRIVATE BelosWeighted::BelosWeighted \${MueLu_LIBRARIES})
END
  cmake -S "$project" -B "$project/build" -G Ninja --log-level=WARNING "${@:3}"
  cmake --build "$project/build" --target TimeStepping
  "$project/build/TimeStepping"
}

cpack --config "$1/CPackConfig.cmake" -B "$scratch/package"
dpkg-deb --extract "$scratch"/package/*.deb "$scratch/unpacked"
run_example deb "find_package(BelosWeighted 0.1 REQUIRED)" \
  -DCMAKE_PREFIX_PATH="$scratch/unpacked/usr"

run_example git "include(FetchContent)
FetchContent_Declare(BelosWeighted GIT_REPOSITORY file://$root GIT_TAG $(git -C "$root" rev-parse HEAD))
FetchContent_MakeAvailable(BelosWeighted)" -DCMAKE_BUILD_TYPE=Release
