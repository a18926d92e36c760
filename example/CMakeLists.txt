# A project of its own, which uses an installed BelosWeighted as your code would:
#   cmake -S example -B build-example -DCMAKE_PREFIX_PATH=<prefix>
#   cmake --build build-example && ctest --test-dir build-example
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedExamples LANGUAGES C CXX)

find_package(BelosWeighted 0.1 REQUIRED OPTIONAL_COMPONENTS Stratimikos)
find_package(Trilinos REQUIRED)
find_package(MPI REQUIRED COMPONENTS CXX)
enable_testing()

# add_runs(<test> <program> [<argument>...]) runs the program on 1 and 2 ranks, beside its inputs.
function(add_runs test program)
  foreach(ranks 1 2)
    add_test(NAME ${test}.np${ranks} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}"
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
              $<TARGET_FILE:${program}> ${ARGN})
    set_tests_properties(${test}.np${ranks} PROPERTIES PROCESSORS ${ranks} TIMEOUT 600)
  endforeach()
endfunction()

function(add_example program)
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE ${ARGN})
  add_runs(${program} ${program})
endfunction()

foreach(program FirstSolve SwapSolver MatrixFree CustomWeights HaarTransform)
  add_example(${program} BelosWeighted::BelosWeighted)
endforeach()
add_runs(SwapSolver.stock SwapSolver stock.xml)

if(MueLu_LIBRARIES)
  add_example(TimeStepping BelosWeighted::BelosWeighted ${MueLu_LIBRARIES})
else()
  message(STATUS "Leaving out TimeStepping, which needs MueLu")
endif()

function(add_stratimikos_example program package)
  if(BelosWeighted_Stratimikos_FOUND AND ${package}_LIBRARIES)
    add_example(${program} BelosWeighted::Stratimikos ${${package}_LIBRARIES})
  else()
    message(STATUS "Leaving out ${program}, which needs Stratimikos and ${package}")
  endif()
endfunction()

add_stratimikos_example(StratimikosIfpack2 Ifpack2)
add_stratimikos_example(StratimikosMueLu MueLu)
add_stratimikos_example(NoxBratu NOX)
