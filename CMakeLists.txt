cmake_minimum_required(VERSION 3.21)
project(BelosWeighted VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Weighted GMRES and GCRO-DR for Trilinos' Belos")

option(BelosWeighted_ENABLE_FFTW "Use FFTW (GPL) for the cosine transforms" ON)
option(BelosWeighted_ENABLE_STRATIMIKOS "Build the Stratimikos adapter if Trilinos has it" ON)
option(BelosWeighted_ENABLE_CLI "Build the wgmres program" ${PROJECT_IS_TOP_LEVEL})
option(BelosWeighted_ENABLE_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(BelosWeighted_ENABLE_BENCHMARK "Build the benchmark" OFF)
option(BelosWeighted_WARNINGS_AS_ERRORS "Compile with -Werror" OFF)
set(BelosWeighted_TEST_MATRICES "${PROJECT_SOURCE_DIR}/../shared/matrices" CACHE PATH
  "Folder of public test matrices; the tests that need it are skipped when it is absent")

if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_CXX_EXTENSIONS OFF)
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(GNUInstallDirs)
include(BelosWeightedTrilinos)
include(BelosWeightedWarnings)

add_subdirectory(src)
if(BelosWeighted_ENABLE_TESTS)
  enable_testing()
  add_subdirectory(test)
endif()
