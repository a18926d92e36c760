if(BelosWeighted_ENABLE_FFTW)
  if(NOT BelosWeighted_HAS_MPI)
    message(FATAL_ERROR "BelosWeighted_ENABLE_FFTW needs a Trilinos with MPI, and the one in "
      "${Trilinos_DIR} has none. Turn it off, which makes the cosine transforms slower on a CPU.")
  endif()
  set(components mpi)
  if(Trilinos_CXX_COMPILER_FLAGS MATCHES "-[fq]openmp" OR "OPENMP" IN_LIST Kokkos_DEVICES)
    list(APPEND components omp)
    set(BelosWeighted_FFTW_HAS_THREADS ON)
  endif()
  find_package(FFTW3 MODULE REQUIRED COMPONENTS ${components})
endif()

include(Sources.cmake)
belosweighted_trilinos_header(belos_header BelosSolverManager.hpp)
belosweighted_write_config("${belos_header}")

# Objects of their own, so that they and their test compile in seconds.
add_library(BelosWeightedPolicy OBJECT ${BelosWeighted_POLICY_SOURCES})
set_target_properties(BelosWeightedPolicy PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(BelosWeightedPolicy PUBLIC cxx_std_17)
target_include_directories(BelosWeightedPolicy PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
belosweighted_set_warnings(BelosWeightedPolicy)

belosweighted_add_library(BelosWeighted
  ${BelosWeighted_SOURCES} $<TARGET_OBJECTS:BelosWeightedPolicy>)
add_library(BelosWeighted::BelosWeighted ALIAS BelosWeighted)
target_compile_features(BelosWeighted PUBLIC cxx_std_17)
target_include_directories(BelosWeighted PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(BelosWeighted PUBLIC BelosWeighted::TrilinosCore)
belosweighted_bind_own_functions(BelosWeighted)

if(BelosWeighted_ENABLE_FFTW)
  # By their paths, which the installed package of a static library can hand on to its users.
  target_link_libraries(BelosWeighted PRIVATE ${FFTW3_LIBRARIES})
  target_include_directories(BelosWeighted SYSTEM PRIVATE "${FFTW3_INCLUDE_DIR}")
endif()
