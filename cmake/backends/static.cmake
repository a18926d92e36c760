# Initial cache for a Trilinos of static libraries without position-independent code, as Trilinos
# builds by default. It is there to be linked, not timed, so it is compiled without optimisation.
set(BUILD_SHARED_LIBS OFF CACHE BOOL "")
set(Trilinos_ENABLE_COMPLEX_DOUBLE OFF CACHE BOOL "")
set(Tpetra_INST_SERIAL ON CACHE BOOL "")
set(CMAKE_CXX_FLAGS_RELEASE_OVERRIDE "-O0 -DNDEBUG" CACHE STRING "")
foreach(name IN ITEMS Epetra ThyraCore ThyraTpetraAdapters Stratimikos)
  set(Trilinos_ENABLE_${name} ON CACHE BOOL "")
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/common.cmake")
