# Initial cache for a Trilinos that builds in minutes: static, in double, without MPI, and with only
# the files that a solve needs. Its programs need no library of Trilinos, LAPACK or Fortran to run.
foreach(name IN ITEMS BUILD_SHARED_LIBS TPL_ENABLE_MPI Trilinos_ENABLE_COMPLEX_DOUBLE)
  set(${name} OFF CACHE BOOL "")
endforeach()
set(CMAKE_CXX_STANDARD 17 CACHE STRING "")
set(CMAKE_CXX_FLAGS -w CACHE STRING "")
set(CMAKE_PROJECT_Trilinos_INCLUDE "${CMAKE_CURRENT_LIST_DIR}/SmallTrilinos.cmake" CACHE FILEPATH "")

# The includer names the archives of LAPACK and the BLAS.
execute_process(COMMAND gcc -print-multiarch OUTPUT_VARIABLE system OUTPUT_STRIP_TRAILING_WHITESPACE)
execute_process(COMMAND gcc -print-file-name=libgfortran.a
  OUTPUT_VARIABLE fortran OUTPUT_STRIP_TRAILING_WHITESPACE)
cmake_path(REPLACE_FILENAME fortran libquadmath.a OUTPUT_VARIABLE quadmath)
if(EXISTS "${quadmath}")
  list(APPEND fortran "${quadmath}")
endif()
set(TPL_LAPACK_LIBRARIES "/usr/lib/${system}/${lapack}" CACHE STRING "")
set(TPL_BLAS_LIBRARIES "/usr/lib/${system}/${blas};${fortran}" CACHE STRING "")
include("${CMAKE_CURRENT_LIST_DIR}/common.cmake")
