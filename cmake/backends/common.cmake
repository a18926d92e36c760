# Initial cache for the smallest Trilinos that the library builds against: Tpetra and Belos.
foreach(name IN ITEMS
    BUILD_SHARED_LIBS TPL_ENABLE_MPI Trilinos_ENABLE_Tpetra Trilinos_ENABLE_Belos
    Trilinos_ENABLE_COMPLEX_DOUBLE Trilinos_ENABLE_EXPLICIT_INSTANTIATION)
  set(${name} ON CACHE BOOL "")
endforeach()

# KokkosKernels' own instantiations would add 230 files to the build.
foreach(name IN ITEMS
    Trilinos_ENABLE_Fortran Trilinos_ENABLE_ALL_OPTIONAL_PACKAGES Trilinos_ENABLE_TpetraTSQR
    Tpetra_INST_SERIAL KokkosKernels_ADD_DEFAULT_ETI KokkosKernels_INST_DOUBLE
    KokkosKernels_INST_COMPLEX_DOUBLE KokkosKernels_INST_FLOAT)
  set(${name} OFF CACHE BOOL "")
endforeach()

set(CMAKE_BUILD_TYPE Release CACHE STRING "")
set(CMAKE_CXX_FLAGS_RELEASE_OVERRIDE "-O2 -DNDEBUG" CACHE STRING "")
