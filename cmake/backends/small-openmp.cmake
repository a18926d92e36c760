# Initial cache for the small Trilinos on OpenMP threads.
foreach(name IN ITEMS Trilinos_ENABLE_OpenMP Tpetra_INST_OPENMP)
  set(${name} ON CACHE BOOL "")
endforeach()
# Stock GMRES orthogonalises in the BLAS, so it gets a fast one that uses the same threads.
set(lapack openblas-openmp/libopenblas.a)
set(blas ${lapack})
include("${CMAKE_CURRENT_LIST_DIR}/small.cmake")
