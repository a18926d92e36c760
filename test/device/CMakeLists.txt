# Runs the code path for GPUs on host memory. In a program that loads emulated_device, every
# MultiVector<double> has two copies that only a sync makes equal, and the solver uses team kernels.

set(reason_to_skip "")
if(NOT Kokkos_DEVICES STREQUAL "SERIAL" OR NOT Trilinos_VERSION MATCHES "^13\\.2")
  set(reason_to_skip "needs Trilinos 13.2 with the Serial node")
elseif(NOT BelosWeighted_LIBRARY_TYPE STREQUAL "SHARED" OR NOT CMAKE_SYSTEM_NAME STREQUAL "Linux"
    OR NOT BelosWeighted_HAS_MPI)
  set(reason_to_skip "needs shared libraries and MPI, on Linux")
elseif(CMAKE_CXX_FLAGS MATCHES "-fsanitize" OR CMAKE_CXX_STANDARD GREATER 17)
  set(reason_to_skip "is slow to compile, so only plain C++17 builds have it")
endif()
if(reason_to_skip)
  add_test(NAME device
    COMMAND ${CMAKE_COMMAND} -E echo "Skipped test device: The emulated device ${reason_to_skip}.")
  set_tests_properties(device PROPERTIES LABELS "library;device" SKIP_REGULAR_EXPRESSION "Skipped")
  return()
endif()

# Sets the variable to the library's sources that instantiate templates. No other source depends on
# where the vectors live, so those come from the library itself.
function(belosweighted_instantiating_sources variable)
  get_target_property(sources BelosWeighted SOURCES)
  get_target_property(folder BelosWeighted SOURCE_DIR)
  list(FILTER sources INCLUDE REGEX "\\.cpp$")
  set(found "")
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source BASE_DIRECTORY "${folder}")
    file(STRINGS "${source}" instantiations REGEX "BELOSWEIGHTED_FOR_EACH_SCALAR")
    if(instantiations)
      list(APPEND found "${source}")
    endif()
  endforeach()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# A target of its own, so that changes to the library do not recompile it.
add_library(separate_copies OBJECT SeparateCopies.cpp)
set_target_properties(separate_copies PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_link_libraries(separate_copies PRIVATE BelosWeighted::TrilinosCore)
belosweighted_set_warnings(separate_copies)

belosweighted_instantiating_sources(library_sources)
add_library(emulated_device SHARED ${library_sources})
set_target_properties(emulated_device PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
# Optimising adds little to the compile time here, and makes the solves five times as fast.
target_compile_options(emulated_device PRIVATE -O1
  "SHELL:-include \"${CMAKE_CURRENT_SOURCE_DIR}/DevicePath.hpp\"")
target_link_libraries(emulated_device PUBLIC BelosWeighted::BelosWeighted
  PRIVATE separate_copies $<TARGET_PROPERTY:BelosWeighted,LINK_LIBRARIES>)
# A program's own instances of the library's templates are for the host, and must stay out.
target_link_options(emulated_device PRIVATE LINKER:-Bsymbolic-functions)
belosweighted_set_warnings(emulated_device)

belosweighted_test_program(device_test EmulationTest.cpp HostCodeTest.cpp TrafficTest.cpp)
target_link_libraries(device_test PRIVATE emulated_device)
belosweighted_add_test(device PROGRAM device_test RANKS 1 2 LABELS device)

# The solver's own tests need no second build: the emulation is preloaded into their program.
list(APPEND MPIEXEC_PREFLAGS env LD_PRELOAD=$<TARGET_FILE:emulated_device>)

# belosweighted_add_preloaded_test(<name> <ranks> <gtest pattern>...)
function(belosweighted_add_preloaded_test name ranks)
  list(JOIN ARGN ":" filter)
  belosweighted_add_test(${name} PROGRAM solver_test RANKS ${ranks} LABELS device FILTER ${filter})
  # The dynamic linker would only warn, and the tests would pass on the host.
  set_tests_properties(${name}.np${ranks} PROPERTIES FAIL_REGULAR_EXPRESSION "cannot be preloaded")
endfunction()

belosweighted_add_preloaded_test(solver_on_device 1
  Manager* Paper* Recycling/* UserStatusTests.* Weighting/* RandomWeights.*)

# Of allVariants(): both methods, four weightings, both cosine transforms, and a single basis.
set(variants 0 6 11 14 19 21)
list(TRANSFORM variants PREPEND Each/HardCase.*/)
belosweighted_add_preloaded_test(hard_cases_on_device 1 ${variants})
belosweighted_add_preloaded_test(hard_cases_on_device 2 Each/HardCase.*/19 Each/HardCase.*/21)
