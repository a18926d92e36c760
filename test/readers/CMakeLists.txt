# The file readers on their own, without Trilinos or MPI.
add_executable(readers_test
  BinaryFormatsTest.cpp DamagedFilesTest.cpp MatrixTextTest.cpp Samples.cpp VectorTextTest.cpp)
set_target_properties(readers_test PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(readers_test SYSTEM PRIVATE "${LIBZIP_INCLUDE_DIR}")
target_link_libraries(readers_test PRIVATE wgmres_readers "${LIBZIP_LIBRARY}" GTest::gtest_main)
belosweighted_set_warnings(readers_test)

add_test(NAME readers COMMAND readers_test)
set_tests_properties(readers PROPERTIES LABELS library TIMEOUT 900)
