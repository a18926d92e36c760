# Trilinos' own tests, unedited, as hosts of the one line. scripts/test-hosts.sh drives this project.
cmake_minimum_required(VERSION 3.21)
project(BelosWeightedHosts LANGUAGES C CXX)

set(TRILINOS_SOURCE "" CACHE PATH "The sources of the installed Trilinos")
if(NOT EXISTS "${TRILINOS_SOURCE}/packages/belos")
  message(FATAL_ERROR "Set TRILINOS_SOURCE to the sources of the installed Trilinos.")
endif()
set(packages "${TRILINOS_SOURCE}/packages")
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON) # Keeps unoptimised copies out of Trilinos' libraries.
set(CMAKE_LINK_DEPENDS_NO_SHARED ON)
add_compile_options(-O0)

find_package(BelosWeighted REQUIRED COMPONENTS Stratimikos)
if(NOT BelosWeighted_HAS_MPI OR NOT Trilinos_BUILD_SHARED_LIBS)
  message(FATAL_ERROR "The hosts need a Trilinos with MPI and shared libraries.")
endif()
enable_testing()

# Hosts neither see nor link BelosWeighted. They get the line as a user's built program would.
find_program(RUN belos-weighted-run REQUIRED NO_CACHE)

# add_host(<name> FOLDER <folder> SOURCES <file>... USES <package>... [INCLUDES <folder>...]
#          [DATA <pattern>...])
# FOLDER is in Trilinos' packages/, and other paths start from it. As in Trilinos' build, the copies
# of the data lose a leading "_" or "In_".
function(add_host name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "FOLDER" "SOURCES;USES;INCLUDES;DATA")
  set(folder "${packages}/${arg_FOLDER}")
  foreach(paths IN ITEMS SOURCES INCLUDES DATA)
    list(TRANSFORM arg_${paths} PREPEND "${folder}/" REGEX "^[^/]")
  endforeach()
  belosweighted_import_trilinos(trilinos_for_${name} ${arg_USES})
  add_executable(${name} ${arg_SOURCES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY bin)
  target_compile_options(${name} PRIVATE -w)
  target_include_directories(${name} PRIVATE "${folder}" ${arg_INCLUDES})
  target_link_libraries(${name} PRIVATE trilinos_for_${name})

  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/run/${name}")
  foreach(pattern IN LISTS arg_DATA)
    file(GLOB files "${pattern}")
    foreach(file IN LISTS files)
      string(REGEX REPLACE "^.*/(In_|_)?" "" copy "${file}")
      file(COPY_FILE "${file}" "${PROJECT_BINARY_DIR}/run/${name}/${copy}" ONLY_IF_DIFFERENT)
    endforeach()
  endforeach()
endfunction()

# add_run(<host>[.<case>] RANKS <n>... [ARGS <argument>...] [PASSES_ON <regex>])
# A run passes if its exit code is 0 or, given PASSES_ON, if its output matches that and no
# signal ended it.
function(add_run name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "PASSES_ON" "RANKS;ARGS")
  string(REGEX MATCH "^[^.]+" host ${name})
  foreach(ranks IN LISTS arg_RANKS)
    add_test(NAME ${name}.np${ranks} WORKING_DIRECTORY run/${host}
      COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} ${ranks} ${MPIEXEC_PREFLAGS}
        ${RUN} $<TARGET_FILE:${host}> ${arg_ARGS})
    if(arg_PASSES_ON)
      set_property(TEST ${name}.np${ranks} PROPERTY PASS_REGULAR_EXPRESSION "${arg_PASSES_ON}")
    endif()
  endforeach()
endfunction()

include(Tempus.cmake)
include(Hosts.cmake)
