# Finds FFTW 3 in double and single precision, and sets FFTW3_INCLUDE_DIR and FFTW3_LIBRARIES.
# The components are mpi and omp. FFTW3_ROOT may name the installation's prefix.
include(FindPackageHandleStandardArgs)

set(_fftw3_header fftw3.h)
if("mpi" IN_LIST FFTW3_FIND_COMPONENTS)
  set(_fftw3_header fftw3-mpi.h)
endif()
find_path(FFTW3_INCLUDE_DIR ${_fftw3_header})

# The components come before the libraries that they call, as a static link needs.
set(_fftw3_names)
foreach(_fftw3_component IN LISTS FFTW3_FIND_COMPONENTS)
  list(APPEND _fftw3_names fftw3_${_fftw3_component} fftw3f_${_fftw3_component})
endforeach()
set(_fftw3_variables)
set(FFTW3_LIBRARIES)
foreach(_fftw3_name IN LISTS _fftw3_names ITEMS fftw3 fftw3f)
  find_library(FFTW3_${_fftw3_name}_LIBRARY ${_fftw3_name})
  list(APPEND _fftw3_variables FFTW3_${_fftw3_name}_LIBRARY)
  list(APPEND FFTW3_LIBRARIES "${FFTW3_${_fftw3_name}_LIBRARY}")
endforeach()
mark_as_advanced(FFTW3_INCLUDE_DIR ${_fftw3_variables})

find_package_handle_standard_args(FFTW3
  REQUIRED_VARS FFTW3_INCLUDE_DIR ${_fftw3_variables}
  REASON_FAILURE_MESSAGE "Install FFTW with MPI in double and single precision (on Debian, \
libfftw3-dev and libfftw3-mpi-dev), or point FFTW3_ROOT at it. Or configure with \
-DBelosWeighted_ENABLE_FFTW=OFF, which makes the cosine transforms slower on a CPU.")
