# The libraries and headers as a package of Trilinos, between tribits_package and its postprocess.
if(CMAKE_CXX_STANDARD LESS 17)
  message(FATAL_ERROR "BelosWeighted needs C++17. Configure Trilinos with CMAKE_CXX_STANDARD=17.")
endif()
set(BelosWeighted_HAS_MPI ${TPL_ENABLE_MPI})
set(BelosWeighted_ENABLE_FFTW ${BelosWeighted_ENABLE_FFTW3})
set(BelosWeighted_FFTW_HAS_THREADS ${${PROJECT_NAME}_ENABLE_OpenMP})
if(BelosWeighted_ENABLE_FFTW AND NOT TPL_ENABLE_MPI)
  message(FATAL_ERROR "BelosWeighted uses FFTW only with MPI. Set BelosWeighted_ENABLE_FFTW3=OFF, "
    "which makes the cosine transforms slower on a CPU.")
endif()

include(src/Sources.cmake)
belosweighted_write_config("${Belos_SOURCE_DIR}/src/BelosSolverManager.hpp")
set(sources ${BelosWeighted_SOURCES} ${BelosWeighted_POLICY_SOURCES})
set(headers src packages/adapters/include)
if(BelosWeighted_ENABLE_Stratimikos AND BelosWeighted_ENABLE_ThyraTpetraAdapters)
  include(packages/stratimikos/Sources.cmake)
  list(APPEND sources ${BelosWeighted_STRATIMIKOS_SOURCES})
  list(APPEND headers packages/stratimikos/include)
endif()
list(TRANSFORM headers PREPEND "${PACKAGE_SOURCE_DIR}/")

tribits_include_directories(${headers} "${PACKAGE_BINARY_DIR}")
tribits_add_library(belosweighted SOURCES ${sources} ADDED_LIB_TARGET_NAME_OUT target)
belosweighted_bind_own_functions(${target})

# tribits_add_library would put all headers into one folder.
if(${PROJECT_NAME}_INSTALL_LIBRARIES_AND_HEADERS)
  list(TRANSFORM headers APPEND /)
  install(DIRECTORY ${headers} "${PACKAGE_BINARY_DIR}/BelosWeighted"
    DESTINATION "${${PROJECT_NAME}_INSTALL_INCLUDE_DIR}" COMPONENT ${PACKAGE_NAME}
    FILES_MATCHING PATTERN "*.hpp")
endif()
