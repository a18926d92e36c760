# Without Trilinos or MPI, so that it builds and runs in seconds.
add_executable(policy_test EarlierSolvesTest.cpp CyclesTest.cpp SetUpTest.cpp SummaryTest.cpp
  "${PROJECT_SOURCE_DIR}/src/BelosWeighted/summary/RunTotals.cpp")
set_target_properties(policy_test PROPERTIES UNITY_BUILD ON)
target_link_libraries(policy_test PRIVATE BelosWeightedPolicy GTest::gtest_main)
belosweighted_set_warnings(policy_test)
add_test(NAME policy COMMAND policy_test)
set_tests_properties(policy PROPERTIES LABELS library)
