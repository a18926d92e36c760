# The kernels' tests against a Kokkos of its own, with no Trilinos: see scripts/test-kokkos.sh.
cmake_minimum_required(VERSION 3.21)
project(KernelsOnKokkos LANGUAGES CXX)

find_package(Kokkos REQUIRED)
find_package(GTest REQUIRED)
include(../../cmake/BelosWeightedWarnings.cmake)

set(simd ../../src/BelosWeighted/kernels/SimdRows.cpp ../../src/BelosWeighted/kernels/SellMatrix.cpp)
add_executable(kernels_test ${simd} Main.cpp
  ../kernels/HostKernelsTest.cpp ../kernels/RowKernelsTest.cpp ../kernels/TeamGramTest.cpp
  ../kernels/TeamKernelsTest.cpp)
set_source_files_properties(${simd} PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=fast;-Wno-psabi" SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(kernels_test PROPERTIES UNITY_BUILD ON)
target_include_directories(kernels_test PRIVATE .. ../../src)
target_link_libraries(kernels_test PRIVATE Kokkos::kokkos GTest::gtest)
belosweighted_set_warnings(kernels_test)
