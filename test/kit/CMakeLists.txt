# The kit: tests and a benchmark in one program, for any execution space. scripts/kit.sh builds it
# against the small Trilinos.
# Unlike other tests it is optimised, or its inline functions would slow down what it times.
set_directory_properties(PROPERTIES COMPILE_OPTIONS "")
add_subdirectory(../../packages/kit benchmark)
add_executable(belos-weighted-kit CountsTest.cpp OperatorsTest.cpp SolvesTest.cpp ThreadsTest.cpp
  ../kernels/TeamKernelsTest.cpp ../transform/BlockDctTest.cpp ../transform/GlobalDctTest.cpp)
set_target_properties(belos-weighted-kit PROPERTIES UNITY_BUILD ON)
target_include_directories(belos-weighted-kit PRIVATE ..)
target_link_libraries(belos-weighted-kit PRIVATE kit_benchmark defining_sum ${CMAKE_DL_LIBS})
belosweighted_set_warnings(belos-weighted-kit)

# This build is the host that others are compared with. Other tests run the filtered ones.
add_test(NAME kit COMMAND belos-weighted-kit test --gtest_filter=-Team*:*Dct/*)
belosweighted_set_test_environment(kit BELOSWEIGHTED_KIT_RECORD=/dev/null)
set_tests_properties(kit PROPERTIES TIMEOUT 900 LABELS library)
