target_sources(BelosWeighted PRIVATE CosineTransforms.cpp)

set(BELOSWEIGHTED_HAVE_FFTW ${BelosWeighted_ENABLE_FFTW} PARENT_SCOPE)
if(NOT BelosWeighted_ENABLE_FFTW)
  return()
endif()
if(NOT BelosWeighted_HAS_MPI)
  message(FATAL_ERROR "BelosWeighted_ENABLE_FFTW needs a Trilinos with MPI, and the one in "
    "${Trilinos_DIR} has none. Turn it off, which keeps Block DCT and drops the global DCT.")
endif()

target_sources(BelosWeighted PRIVATE
  DistributedDft.cpp Exchange.cpp FftPlan.cpp FftwBlockDct.cpp FftwGlobalDct.cpp GlobalOrder.cpp
  HostThreads.cpp)

set(components mpi)
if(Trilinos_CXX_COMPILER_FLAGS MATCHES "-[fq]openmp" OR "OPENMP" IN_LIST Kokkos_DEVICES)
  list(APPEND components omp)
  set_property(SOURCE FftPlan.cpp TARGET_DIRECTORY BelosWeighted
    APPEND PROPERTY COMPILE_DEFINITIONS BELOSWEIGHTED_HAVE_FFTW_THREADS)
endif()
find_package(FFTW3 MODULE REQUIRED COMPONENTS ${components})
# By their paths, which the installed package of a static library can hand on to its users.
target_link_libraries(BelosWeighted PRIVATE ${FFTW3_LIBRARIES})
target_include_directories(BelosWeighted SYSTEM PRIVATE "${FFTW3_INCLUDE_DIR}")
