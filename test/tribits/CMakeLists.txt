# A user's project, for a Trilinos that was built with BelosWeighted as one of its packages.
cmake_minimum_required(VERSION 3.21)
project(User LANGUAGES C CXX)
find_package(MPI REQUIRED COMPONENTS CXX)
enable_testing()
set(examples "${PROJECT_SOURCE_DIR}/../../example")

foreach(program IN ITEMS SolverNames StratimikosSolve)
  add_executable(${program} "${examples}/${program}.cpp")
  add_test(NAME ${program} WORKING_DIRECTORY "${examples}"
    COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2 $<TARGET_FILE:${program}>)
endforeach()

find_package(Trilinos REQUIRED COMPONENTS BelosWeighted)
foreach(program IN ITEMS SolverNames StratimikosSolve)
  target_compile_features(${program} PRIVATE cxx_std_17)
  target_include_directories(${program} SYSTEM PRIVATE ${Trilinos_INCLUDE_DIRS})
  target_link_libraries(${program} PRIVATE ${Trilinos_LIBRARIES} MPI::MPI_CXX)
endforeach()
