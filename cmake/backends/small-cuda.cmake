# Initial cache for the small Trilinos on CudaSpace, with cuBLAS and without unified memory.
foreach(name IN ITEMS TPL_ENABLE_CUBLAS KokkosKernels_ENABLE_TPL_CUBLAS)
  set(${name} ON CACHE BOOL "")
endforeach()
foreach(name IN ITEMS Epetra ThyraCore ThyraTpetraAdapters Stratimikos Xpetra)
  set(Trilinos_ENABLE_${name} OFF CACHE BOOL "")
endforeach()
# The host's BLAS sees only small matrices, and OpenBLAS would add half to the size of a program.
set(lapack lapack/liblapack.a)
set(blas blas/libblas.a)
include("${CMAKE_CURRENT_LIST_DIR}/small.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/cuda.cmake")
