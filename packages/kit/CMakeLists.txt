# The kit's benchmark. test/kit adds the tests, and makes one program of both.
add_library(kit_benchmark OBJECT
  KernelRates.cpp Main.cpp Problem.cpp SerialShares.cpp Solver.cpp SolveTimes.cpp StepTimes.cpp
  Workload.cpp)
set_target_properties(kit_benchmark PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(kit_benchmark PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(kit_benchmark PUBLIC BelosWeighted::BelosWeighted GTest::gtest)
belosweighted_set_warnings(kit_benchmark)
