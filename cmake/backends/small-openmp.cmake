# Initial cache for the small Trilinos on OpenMP threads.
foreach(name IN ITEMS Trilinos_ENABLE_OpenMP Tpetra_INST_OPENMP)
  set(${name} ON CACHE BOOL "")
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/small.cmake")
