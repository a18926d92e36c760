# Whether our libraries are shared or static: as BUILD_SHARED_LIBS says, or else as Trilinos' are.
if(DEFINED BUILD_SHARED_LIBS)
  set(is_shared ${BUILD_SHARED_LIBS})
else()
  set(is_shared ${Trilinos_BUILD_SHARED_LIBS})
endif()
if(is_shared AND NOT Trilinos_BUILD_SHARED_LIBS)
  message(FATAL_ERROR "BUILD_SHARED_LIBS is on, but the Trilinos in ${Trilinos_DIR} is static. A "
    "shared BelosWeighted would either fail to link, or hold a second copy of Kokkos' state. Set "
    "BUILD_SHARED_LIBS=OFF, at least while BelosWeighted is added, or use a shared Trilinos.")
endif()
if(is_shared)
  set(BelosWeighted_LIBRARY_TYPE SHARED)
else()
  set(BelosWeighted_LIBRARY_TYPE STATIC)
endif()
message(STATUS "BelosWeighted: ${BelosWeighted_LIBRARY_TYPE} libraries, on Trilinos ${Trilinos_VERSION}")

# belosweighted_add_library(<name> <source>...)
# Both kinds are compiled alike, so a static one can go into a shared library of the user's.
function(belosweighted_add_library name)
  add_library(${name} ${BelosWeighted_LIBRARY_TYPE} ${ARGN})
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON DEFINE_SYMBOL ""
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  belosweighted_set_warnings(${name})
endfunction()
