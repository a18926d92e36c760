add_library(defining_sum STATIC DefiningSum.cpp)
target_compile_options(defining_sum PRIVATE -O2)
belosweighted_set_warnings(defining_sum)

belosweighted_test_program(transform_test
  BlockDctTest.cpp GlobalDctTest.cpp TransformOperatorTest.cpp)
target_link_libraries(transform_test PRIVATE defining_sum)

belosweighted_add_test(transform PROGRAM transform_test RANKS 1 2 3 4 LABELS library
  FILTER "*Dct*:TransformOperator*")
