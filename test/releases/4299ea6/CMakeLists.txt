# What users wrote for this release. It needs an installed default build, with FFTW, the Stratimikos
# adapter and wgmres, on a Trilinos with Ifpack2 and MueLu.
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedRelease LANGUAGES C CXX)

find_package(BelosWeighted 0.1 REQUIRED)
find_package(BelosWeighted 0.1 REQUIRED COMPONENTS Stratimikos)
if(NOT BelosWeighted_Stratimikos_FOUND)
  message(FATAL_ERROR "BelosWeighted_Stratimikos_FOUND is not set.")
endif()
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(WGMRES wgmres PATHS ${CMAKE_PREFIX_PATH} PATH_SUFFIXES bin NO_DEFAULT_PATH REQUIRED)
enable_testing()

set(launcher ${MPIEXEC_EXECUTABLE} ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG})

function(add_check name)
  add_test(NAME ${name} COMMAND ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/data")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

function(add_program name library)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${library})
  foreach(ranks 1 2)
    add_check(${name}.np${ranks} ${launcher} ${ranks} $<TARGET_FILE:${name}>)
  endforeach()
endfunction()

add_program(Library BelosWeighted::BelosWeighted)
add_program(Definitions BelosWeighted::BelosWeighted)
add_program(Stratimikos BelosWeighted::Stratimikos)
add_check(CommandLines
  ${Python3_EXECUTABLE} "${PROJECT_SOURCE_DIR}/command_lines.py" ${WGMRES} ${launcher} 2)
