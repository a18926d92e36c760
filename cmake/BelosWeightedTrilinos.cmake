# Finds Trilinos and MPI, and hides the differences between Trilinos' CMake packages.
find_package(Trilinos REQUIRED)
set(MPI_CXX_SKIP_MPICXX ON)
find_package(MPI REQUIRED COMPONENTS CXX)

# belosweighted_import_trilinos(<target> <package>...)
# Defines an imported target that links these Trilinos packages.
function(belosweighted_import_trilinos target)
  if(TARGET ${target})
    return()
  endif()
  add_library(${target} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(${target} INTERFACE MPI::MPI_CXX)
  foreach(package IN LISTS ARGN)
    if(NOT package IN_LIST Trilinos_PACKAGE_LIST)
      message(FATAL_ERROR "BelosWeighted needs ${package}, which ${Trilinos_DIR} lacks.")
    endif()
  endforeach()
  if(TARGET Trilinos::all_selected_libs) # Trilinos 14.0 and later
    target_link_libraries(${target} INTERFACE Trilinos::all_selected_libs)
    return()
  endif()
  target_include_directories(${target} INTERFACE
    ${Trilinos_INCLUDE_DIRS} ${Trilinos_TPL_INCLUDE_DIRS})
  foreach(package IN LISTS ARGN)
    target_link_libraries(${target} INTERFACE ${${package}_LIBRARIES} ${${package}_TPL_LIBRARIES})
  endforeach()
  if(Trilinos_CXX_COMPILER_FLAGS MATCHES "-[fq]openmp")
    target_compile_options(${target} INTERFACE $<$<COMPILE_LANGUAGE:CXX>:${CMAKE_MATCH_0}>)
    target_link_options(${target} INTERFACE ${CMAKE_MATCH_0})
  endif()
endfunction()

belosweighted_import_trilinos(BelosWeighted::TrilinosCore Belos Tpetra)
