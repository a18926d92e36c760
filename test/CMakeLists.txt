find_package(GTest REQUIRED)

# Tests are compiled without optimisation, which takes a third of the time. The library is not.
add_compile_options(-O0)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON) # Keeps those slow copies out of Trilinos' libraries.

file(STRINGS mpi.env BelosWeighted_TEST_ENVIRONMENT REGEX "^[A-Z]")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS mpi.env)

# belosweighted_set_test_environment(<test> [<VARIABLE=value>...])
# An Open MPI job removes its temporary folders as it ends, so tests that run at once need their own.
function(belosweighted_set_test_environment test)
  set(folder "${PROJECT_BINARY_DIR}/mpi/${test}")
  set_property(TEST ${test} PROPERTY ENVIRONMENT
    ${BelosWeighted_TEST_ENVIRONMENT} "OMPI_MCA_orte_tmpdir_base=${folder}" ${ARGN})
endfunction()

# launch RANKS PROGRAM [ARGUMENT...] runs a program as ctest would.
list(JOIN BelosWeighted_TEST_ENVIRONMENT " " variables)
list(JOIN MPIEXEC_PREFLAGS " " preflags)
file(GENERATE OUTPUT launch CONTENT "#!/bin/sh
export ${variables} 'OMPI_MCA_orte_tmpdir_base=${PROJECT_BINARY_DIR}/mpi/launch'
ranks=$1
shift
exec '${MPIEXEC_EXECUTABLE}' ${MPIEXEC_NUMPROC_FLAG} $ranks ${preflags} \"$@\"
" FILE_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE)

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
# Adds the test <name>.np<n> for each n; without MPI, for n = 1. It shows as skipped if it skipped
# all that it selected.
function(belosweighted_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PROGRAM;FILTER" "RANKS;LABELS")
  if(NOT arg_FILTER)
    set(arg_FILTER "*")
  endif()
  foreach(ranks IN LISTS arg_RANKS)
    set(launcher "")
    if(BelosWeighted_HAS_MPI)
      set(launcher ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS})
    elseif(ranks GREATER 1)
      continue()
    endif()
    add_test(NAME ${name}.np${ranks}
      COMMAND ${launcher} $<TARGET_FILE:${arg_PROGRAM}> "--gtest_filter=${arg_FILTER}" --gtest_color=no)
    belosweighted_set_test_environment(${name}.np${ranks})
    # Beside another test, each yield of a waiting rank would give away a whole time slice.
    set_tests_properties(${name}.np${ranks} PROPERTIES TIMEOUT 900 PROCESSORS ${ranks}
      LABELS "${arg_LABELS}" SKIP_REGULAR_EXPRESSION "All selected tests were skipped")
  endforeach()
endfunction()

# Labels: "library" tests are small, and also run with sanitizers and threads; "counts" tests
# reproduce iteration counts on larger problems.
belosweighted_test_program(parts_test
  kernels/HostKernelsTest.cpp kernels/KokkosBlasCallsTest.cpp kernels/RowKernelsTest.cpp
  kernels/TeamGramTest.cpp kernels/TeamKernelsTest.cpp gmres/DenseAlgebraTest.cpp
  linalg/MemoryTest.cpp linalg/FusedSpmvTest.cpp ortho/OrthoManagersTest.cpp
  gmres/RootOrderTest.cpp solver/DenseArgumentTest.cpp solver/ReturnCodeTest.cpp)
find_package(Threads REQUIRED)
target_link_libraries(parts_test PRIVATE Threads::Threads)
belosweighted_add_test(kernels PROGRAM parts_test RANKS 1 LABELS library FILTER "-Ortho*")
belosweighted_add_test(linalg PROGRAM parts_test RANKS 3 LABELS library
  FILTER "MemoryGate.*:FusedSpmvs*")
belosweighted_add_test(ortho PROGRAM parts_test RANKS 1 2 3 LABELS library FILTER "Ortho*")

# The solver's tests are objects, so that they can be linked with any build of the library.
add_library(solver_test_objects OBJECT)
set_target_properties(solver_test_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
target_link_libraries(solver_test_objects PRIVATE test_main wgmres_preconditioners)
target_compile_definitions(solver_test_objects PRIVATE
  BELOSWEIGHTED_DOCS="${PROJECT_SOURCE_DIR}/docs")
belosweighted_set_warnings(solver_test_objects)

# belosweighted_solver_tests(<batch> <source>...)
# A batch is compiled as one unit. Each parses Trilinos' headers anew, so there are few.
function(belosweighted_solver_tests batch)
  target_sources(solver_test_objects PRIVATE ${ARGN})
  set_source_files_properties(${ARGN} PROPERTIES UNITY_GROUP ${batch})
endfunction()

belosweighted_solver_tests(method
  gmres/PaperRecurrenceTest.cpp gmres/RecyclingTest.cpp weighting/WeightingTest.cpp
  solver/CostTest.cpp solver/ManagerTest.cpp solver/PaperNamesTest.cpp solver/ParametersTest.cpp
  solver/PropertyTest.cpp solver/ReferencePagesTest.cpp solver/StatusAndOutputTest.cpp)
belosweighted_solver_tests(hard_cases
  solver/HardGeneratedTest.cpp solver/HardSettingsTest.cpp solver/HardSystemsTest.cpp)
belosweighted_solver_tests(counts
  solver/DefaultsTest.cpp solver/GeneratedCountsTest.cpp solver/PublishedCountsTest.cpp)

add_executable(solver_test $<TARGET_OBJECTS:solver_test_objects>)
target_link_libraries(solver_test PRIVATE test_main wgmres_preconditioners)
belosweighted_add_test(solver PROGRAM solver_test RANKS 1 2 3 LABELS library
  FILTER "-*Counts*:Defaults.*:Generated*:Each/*:Properties*")
belosweighted_add_test(hard_cases PROGRAM solver_test RANKS 1 3 LABELS library
  FILTER "Each/HardCase.*")
belosweighted_add_test(hard_generated PROGRAM solver_test RANKS 1 3 LABELS library
  FILTER "Each/HardGenerated.*")
belosweighted_add_test(properties PROGRAM solver_test RANKS 1 3 LABELS library FILTER "Properties*")
belosweighted_add_test(hard_files PROGRAM solver_test RANKS 1 3 LABELS counts
  FILTER "Each/HardFile.*")
belosweighted_add_test(counts PROGRAM solver_test RANKS 1 LABELS counts FILTER "PublishedCounts.*")
belosweighted_add_test(counts_on_files PROGRAM solver_test RANKS 1 LABELS counts
  FILTER "PublishedCountsOnFiles.*")
belosweighted_add_test(generated PROGRAM solver_test RANKS 1 LABELS counts FILTER "Generated*")
belosweighted_add_test(defaults PROGRAM solver_test RANKS 1 LABELS counts FILTER "Defaults.*")
belosweighted_add_test(transformed_counts PROGRAM solver_test RANKS 1 3 LABELS counts
  FILTER "TransformedCounts.*")
belosweighted_trilinos_defines(TPETRA_HAS_COMPLEX TpetraCore_config.h HAVE_TPETRA_INST_COMPLEX_DOUBLE)
if(TPETRA_HAS_COMPLEX)
  belosweighted_add_test(complex_counts PROGRAM solver_test RANKS 1 LABELS library
    FILTER "ComplexCounts.*")
endif()

if(TARGET self_check)
  set_target_properties(self_check PROPERTIES EXCLUDE_FROM_ALL OFF)
  belosweighted_add_test(self_check PROGRAM self_check RANKS 1 2 LABELS library)
endif()

add_subdirectory(adapters)
add_subdirectory(applications)
add_subdirectory(configure)
add_subdirectory(device)
add_subdirectory(docs)
add_subdirectory(gmres)
add_subdirectory(kit)
add_subdirectory(layout)
add_subdirectory(policy)
add_subdirectory(preload)
add_subdirectory(readers)
add_subdirectory(scalars)
add_subdirectory(stock)
add_subdirectory(transform)
add_subdirectory(twin)
add_subdirectory(analysis)
if(BelosWeighted_ENABLE_CLI)
  add_subdirectory(cli)
endif()
add_subdirectory(stratimikos)
