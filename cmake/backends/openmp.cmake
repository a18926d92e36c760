# Initial cache for a Trilinos with OpenMP threads and double, float and complex scalars.
include("${CMAKE_CURRENT_LIST_DIR}/common.cmake")
foreach(name IN ITEMS Trilinos_ENABLE_OpenMP Tpetra_INST_OPENMP Trilinos_ENABLE_FLOAT)
  set(${name} ON CACHE BOOL "")
endforeach()
set(Trilinos_ENABLE_COMPLEX_FLOAT OFF CACHE BOOL "")
