# Initial cache for a static Trilinos with OpenMP threads in place of MPI.
set(TPL_ENABLE_MPI OFF CACHE BOOL "")
set(Tpetra_INST_SERIAL OFF CACHE BOOL "")
foreach(name IN ITEMS Trilinos_ENABLE_OpenMP Tpetra_INST_OPENMP)
  set(${name} ON CACHE BOOL "")
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/static.cmake")
