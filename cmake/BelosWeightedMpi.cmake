# Finds the MPI that Trilinos was built with, which need not be the first on the PATH.
include(CheckCXXSymbolExists)

# Tells FindMPI of Trilinos' wrapper and launcher, unless the user has chosen. A relocated package
# names a wrapper that is gone, and has its own in the same prefix.
function(belosweighted_suggest_trilinos_mpi)
  if(MPI_CXX_COMPILER OR MPI_HOME OR MPI_ROOT OR MPI_CXX_LIB_NAMES OR MPI_EXECUTABLE_SUFFIX
      OR CMAKE_CXX_COMPILER MATCHES "/mpi[^/]*$")
    return()
  endif()
  foreach(wrapper IN ITEMS "${Trilinos_CXX_COMPILER}" "${Trilinos_DIR}/../../../bin/mpicxx")
    if(wrapper MATCHES "/mpi[^/]*$" AND EXISTS "${wrapper}")
      get_filename_component(wrapper "${wrapper}" ABSOLUTE)
      get_filename_component(folder "${wrapper}" DIRECTORY)
      set(MPI_CXX_COMPILER "${wrapper}" CACHE FILEPATH "MPI compiler for CXX" FORCE)
      find_program(MPIEXEC_EXECUTABLE NAMES "${Trilinos_MPI_EXEC}" mpiexec HINTS "${folder}"
        NO_DEFAULT_PATH)
      return()
    endif()
  endforeach()
endfunction()

# belosweighted_require_trilinos_mpi(<target that links Trilinos>)
# Open MPI's handles are pointers to named objects, and those of MPICH's family are integers. A
# mixture may link, and then crashes in its first call.
function(belosweighted_require_trilinos_mpi trilinos)
  belosweighted_linked_targets(targets ${trilinos})
  list(FILTER targets INCLUDE REGEX "teuchoscomm$")
  list(POP_FRONT targets teuchos)
  belosweighted_file_of(library "${teuchos}")
  if(NOT EXISTS "${library}")
    return()
  endif()
  file(STRINGS "${library}" symbol REGEX "ompi_mpi_" LIMIT_COUNT 1)
  set(CMAKE_REQUIRED_LIBRARIES MPI::MPI_CXX)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_symbol_exists(OPEN_MPI mpi.h BelosWeighted_MPI_IS_OPEN_MPI)
  if(symbol AND NOT BelosWeighted_MPI_IS_OPEN_MPI)
    set(difference "was built with Open MPI, but ${MPI_CXX_COMPILER} belongs to another MPI")
  elseif(NOT symbol AND BelosWeighted_MPI_IS_OPEN_MPI)
    set(difference "was built with another MPI than Open MPI, to which ${MPI_CXX_COMPILER} belongs")
  else()
    return()
  endif()
  message(FATAL_ERROR "The Trilinos in ${Trilinos_DIR} ${difference}. In a new build folder, set "
    "MPI_CXX_COMPILER to the mpicxx of Trilinos' MPI.")
endfunction()

if(NOT TARGET MPI::MPI_CXX)
  belosweighted_suggest_trilinos_mpi()
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI REQUIRED COMPONENTS CXX)
endif()
