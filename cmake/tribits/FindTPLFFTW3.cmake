# FFTW 3 with MPI, in double and single precision. The names are in the order of a static link.
set(names fftw3_mpi fftw3f_mpi)
if(${PROJECT_NAME}_ENABLE_OpenMP)
  list(APPEND names fftw3_omp fftw3f_omp)
endif()
tribits_tpl_find_include_dirs_and_libraries(FFTW3
  REQUIRED_HEADERS fftw3-mpi.h
  REQUIRED_LIBS_NAMES ${names} fftw3 fftw3f)
