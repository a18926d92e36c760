# Initial cache for a Trilinos on CudaSpace, without unified memory.
include("${CMAKE_CURRENT_LIST_DIR}/common.cmake")
foreach(name IN ITEMS
    TPL_ENABLE_CUDA Kokkos_ENABLE_CUDA Kokkos_ENABLE_CUDA_LAMBDA Kokkos_ARCH_AMPERE80
    Tpetra_INST_CUDA)
  set(${name} ON CACHE BOOL "")
endforeach()
foreach(name IN ITEMS
    Kokkos_ENABLE_CUDA_UVM Tpetra_ENABLE_CUDA_UVM TPL_ENABLE_CUSOLVER TPL_ENABLE_CUSPARSE
    TPL_ENABLE_CUBLAS KokkosKernels_ENABLE_TPL_CUSPARSE KokkosKernels_ENABLE_TPL_CUBLAS)
  set(${name} OFF CACHE BOOL "")
endforeach()
foreach(name IN ITEMS Epetra ThyraCore ThyraTpetraAdapters Stratimikos Xpetra)
  set(Trilinos_ENABLE_${name} ON CACHE BOOL "")
endforeach()
set(Xpetra_ENABLE_Epetra OFF CACHE BOOL "") # That would need a Tpetra on the host too.
set(CMAKE_CXX_STANDARD 17 CACHE STRING "")
