# What users wrote for this release. It needs an installed default build, with every adapter and
# wgmres, on a Trilinos with Ifpack2 and MueLu.
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedRelease LANGUAGES C CXX)

find_package(BelosWeighted 0.1 REQUIRED COMPONENTS Epetra Xpetra Thyra Stratimikos)
find_package(Trilinos REQUIRED)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(WGMRES wgmres PATHS ${CMAKE_PREFIX_PATH} PATH_SUFFIXES bin NO_DEFAULT_PATH REQUIRED)
enable_testing()

add_executable(Programs Programs.cpp)
target_link_libraries(Programs PRIVATE BelosWeighted::Stratimikos BelosWeighted::Epetra
  BelosWeighted::Xpetra BelosWeighted::Thyra ${MueLu_LIBRARIES} ${Ifpack2_LIBRARIES})

function(add_check name)
  add_test(NAME ${name} WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/data"
    COMMAND ${CMAKE_COMMAND} -E env --unset=BELOSWEIGHTED_USE_STOCK --unset=BELOSWEIGHTED_DEFAULTS
      ${ARGN})
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

foreach(ranks 1 2)
  set(run ${MPIEXEC_EXECUTABLE} ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG} ${ranks}
    $<TARGET_FILE:Programs>)
  add_check(Programs.np${ranks} ${run})
  add_check(DefaultsFile.np${ranks} BELOSWEIGHTED_DEFAULTS=defaults.xml ${run} file)
  add_check(MissingDefaultsFile.np${ranks} BELOSWEIGHTED_DEFAULTS=missing.xml ${run} missing)
endforeach()
add_check(CommandLines ${Python3_EXECUTABLE} "${PROJECT_SOURCE_DIR}/command_lines.py" ${WGMRES})
