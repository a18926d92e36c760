# A project of its own, which uses an installed BelosWeighted as your code would:
#   cmake -S example -B build-example -DCMAKE_PREFIX_PATH=<prefix>
#   cmake --build build-example && ctest --test-dir build-example
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedExamples LANGUAGES C CXX)

if(PROJECT_IS_TOP_LEVEL)
  find_package(BelosWeighted 0.1 REQUIRED OPTIONAL_COMPONENTS Epetra Xpetra Thyra Stratimikos)
  find_package(Trilinos REQUIRED)
  enable_testing()
endif()

# add_runs(<test> <program> [<argument>...]) runs the program beside its inputs: alone, and on two
# ranks if Trilinos has MPI.
function(add_runs test program)
  if(NOT PROJECT_IS_TOP_LEVEL)
    return()
  endif()
  set(command $<TARGET_FILE:${program}> ${ARGN} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
  add_test(NAME ${test}.np1 COMMAND ${command})
  if(TARGET MPI::MPI_CXX)
    add_test(NAME ${test}.np2
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2 ${MPIEXEC_PREFLAGS} ${command})
    set_tests_properties(${test}.np2 PROPERTIES PROCESSORS 2 TIMEOUT 600)
  endif()
endfunction()

# add_example(<program> <our target> [<further Trilinos package>])
function(add_example program target)
  if(NOT TARGET BelosWeighted::${target} OR (ARGN AND NOT ${ARGN}_LIBRARIES))
    message(STATUS "Leaving out the example ${program}, which needs ${target} ${ARGN}")
    return()
  endif()
  add_executable(${program} ${program}.cpp)
  target_link_libraries(${program} PRIVATE BelosWeighted::${target} ${${ARGN}_LIBRARIES})
  add_runs(${program} ${program})
endfunction()

foreach(program FirstSolve SwapSolver ConstructedManager MatrixFree CustomWeights HaarTransform)
  add_example(${program} BelosWeighted)
endforeach()
add_runs(SwapSolver.stock SwapSolver stock.xml)
add_example(TimeStepping BelosWeighted MueLu)
add_example(RebuildAdvice BelosWeighted MueLu)
add_example(EpetraSolve Epetra)
add_example(XpetraMueLu Xpetra MueLu)
add_example(ThyraSolve Thyra)
add_example(StratimikosIfpack2 Stratimikos Ifpack2)
add_example(StratimikosMueLu Stratimikos MueLu)
add_example(Simulation Stratimikos MueLu)
add_example(NoxBratu Stratimikos NOX)
