# A program of its own, since replaceStockSolvers changes Belos' factory for the whole process.
belosweighted_test_program(stock_test
  AccuracyTest.cpp EarlierSolvesTest.cpp CallsTest.cpp CeilingTest.cpp ConstructedTest.cpp DefaultsTest.cpp
  HardOperatorsTest.cpp LeavingsTest.cpp ListsTest.cpp LogTest.cpp NamesTest.cpp
  ReusedPreconditionerTest.cpp SharingTest.cpp)
target_link_libraries(stock_test PRIVATE wgmres_preconditioners wgmres_multigrid)
belosweighted_add_test(stock PROGRAM stock_test RANKS 1 3 LABELS library
  FILTER "-StockAccuracy.*:StockEarlierSolves.*:StockHardOperators.*:StockLeavings.*:StockSharing.*:StockCeiling.*")
belosweighted_add_test(stock_contract PROGRAM stock_test RANKS 1 2 LABELS library
  FILTER "StockAccuracy.*:StockEarlierSolves.*:StockHardOperators.*:StockLeavings.*:StockSharing.*:StockCeiling.*")

# Its stand-ins take the place of Belos' headers.
belosweighted_test_program(dense_argument_test DenseArgument.cpp)
belosweighted_add_test(dense_argument PROGRAM dense_argument_test RANKS 1 LABELS stand-in)

# belosweighted_add_ending(<how> <what the application must print>)
function(belosweighted_add_ending how words)
  add_test(NAME ending.${how} COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2
    ${MPIEXEC_PREFLAGS} $<TARGET_FILE:endings> ${how})
  belosweighted_set_test_environment(ending.${how})
  set_tests_properties(ending.${how} PROPERTIES TIMEOUT 120
    PASS_REGULAR_EXPRESSION "${words}" FAIL_REGULAR_EXPRESSION "WARNING: Tpetra")
endfunction()

if(BelosWeighted_HAS_MPI)
  add_executable(endings Endings.cpp)
  target_include_directories(endings PRIVATE ..)
  target_link_libraries(endings PRIVATE BelosWeighted::BelosWeighted GTest::gtest)
  belosweighted_set_warnings(endings)
  belosweighted_add_ending(throw "The application has its exception")
  belosweighted_add_ending(finalize "The application has ended")
endif()

# Compiling it is the test.
add_library(stock_headers OBJECT Headers.cpp)
target_link_libraries(stock_headers PRIVATE BelosWeighted::BelosWeighted)
belosweighted_set_warnings(stock_headers)
