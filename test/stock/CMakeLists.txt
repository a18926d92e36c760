# A program of its own, since replaceStockSolvers changes Belos' factory for the whole process.
belosweighted_test_program(stock_test ListsTest.cpp LogTest.cpp NamesTest.cpp)
belosweighted_add_test(stock PROGRAM stock_test RANKS 1 3 LABELS library)

# Compiling it is the test.
add_library(stock_headers OBJECT Headers.cpp)
target_link_libraries(stock_headers PRIVATE BelosWeighted::BelosWeighted)
belosweighted_set_warnings(stock_headers)
