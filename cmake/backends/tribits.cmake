# Initial cache for a Trilinos that builds this project as one of its packages.
set(Trilinos_EXTRA_REPOSITORIES BelosWeighted CACHE STRING "")
set(CMAKE_CXX_STANDARD 17 CACHE STRING "")
foreach(name IN ITEMS Trilinos_ENABLE_BelosWeighted TPL_ENABLE_FFTW3 BelosWeighted_ENABLE_FFTW3
    BUILD_SHARED_LIBS)
  set(${name} ON CACHE BOOL "")
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/static.cmake")
