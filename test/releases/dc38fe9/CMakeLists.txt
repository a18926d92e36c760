# What users wrote for this release. It needs an installed default build, with every adapter and
# wgmres, on a Trilinos with Ifpack2, MueLu and Teko.
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedRelease LANGUAGES C CXX)

find_package(BelosWeighted 0.1 REQUIRED COMPONENTS Epetra Xpetra Thyra Stratimikos)
foreach(component Epetra Xpetra Thyra Stratimikos)
  if(NOT BelosWeighted_${component}_FOUND)
    message(FATAL_ERROR "BelosWeighted_${component}_FOUND is not set.")
  endif()
endforeach()
find_package(Trilinos REQUIRED)
find_package(MPI REQUIRED COMPONENTS CXX)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
find_program(WGMRES wgmres PATHS ${CMAKE_PREFIX_PATH} PATH_SUFFIXES bin NO_DEFAULT_PATH REQUIRED)
enable_testing()

set(launcher ${MPIEXEC_EXECUTABLE} ${MPIEXEC_PREFLAGS} ${MPIEXEC_NUMPROC_FLAG})

function(add_check name)
  add_test(NAME ${name}
    COMMAND ${CMAKE_COMMAND} -E env --unset=BELOSWEIGHTED_USE_STOCK ${ARGN}
    WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/data")
  set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endfunction()

function(add_program name)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE ${ARGN})
  foreach(ranks 1 2)
    add_check(${name}.np${ranks} ${launcher} ${ranks} $<TARGET_FILE:${name}>)
  endforeach()
endfunction()

add_program(Replacement BelosWeighted::Stratimikos ${Teko_LIBRARIES})
add_program(EpetraTypes BelosWeighted::Epetra)
add_program(WrappedTypes BelosWeighted::Xpetra BelosWeighted::Thyra)
add_check(Replacement.switched-back
  BELOSWEIGHTED_USE_STOCK=1 ${launcher} 1 $<TARGET_FILE:Replacement> switched-back)
add_check(CommandLines
  ${Python3_EXECUTABLE} "${PROJECT_SOURCE_DIR}/command_lines.py" ${WGMRES} ${launcher} 2)
