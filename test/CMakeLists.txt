find_package(GTest REQUIRED)

# Tests are compiled without optimisation, which takes a third of the time. The library is not.
add_compile_options(-O0)

# Open MPI refuses root and more ranks than cores unless told; other MPIs ignore these. Waiting
# ranks yield, or oversubscribed runs would spin away their time slices.
set(BelosWeighted_TEST_ENVIRONMENT
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  OMPI_MCA_hwloc_base_binding_policy=none OMPI_MCA_mpi_yield_when_idle=1 OPENBLAS_NUM_THREADS=1)

add_library(test_main STATIC support/Main.cpp)
target_include_directories(test_main PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(test_main PUBLIC
  BELOSWEIGHTED_TEST_MATRICES="${BelosWeighted_TEST_MATRICES}")
target_link_libraries(test_main PUBLIC BelosWeighted::BelosWeighted GTest::gtest)
belosweighted_set_warnings(test_main)

# belosweighted_test_program(<name> <source>...)
# The sources are compiled as one unit, so that Trilinos' headers are parsed once.
function(belosweighted_test_program name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(${name} PRIVATE test_main)
  belosweighted_set_warnings(${name})
endfunction()

# belosweighted_add_test(<name> PROGRAM <target> RANKS <n>... [FILTER <gtest filter>] [LABELS ...])
# Adds the test <name>.np<n> for each n. It shows as skipped if it skipped all that it selected.
function(belosweighted_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PROGRAM;FILTER" "RANKS;LABELS")
  if(NOT arg_FILTER)
    set(arg_FILTER "*")
  endif()
  foreach(ranks IN LISTS arg_RANKS)
    add_test(NAME ${name}.np${ranks}
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
              $<TARGET_FILE:${arg_PROGRAM}> "--gtest_filter=${arg_FILTER}")
    set_tests_properties(${name}.np${ranks} PROPERTIES
      ENVIRONMENT "${BelosWeighted_TEST_ENVIRONMENT}" PROCESSORS ${ranks} TIMEOUT 900
      LABELS "${arg_LABELS}" SKIP_REGULAR_EXPRESSION "PASSED  . 0 tests.[\r\n]+.  SKIPPED [^F]*$")
  endforeach()
endfunction()

add_subdirectory(transform)
add_subdirectory(analysis)
if(BelosWeighted_ENABLE_CLI)
  add_subdirectory(cli)
endif()
add_subdirectory(stratimikos)
