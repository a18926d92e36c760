# It links only the library's objects from gmres/ and below, so it fails if they need anything from
# the folders above.
set(below "$<FILTER:$<TARGET_OBJECTS:BelosWeighted>,INCLUDE,/BelosWeighted/(gmres|ortho|linalg|kernels)/[^/]*$>")
add_executable(gmres_test CoreTest.cpp ../support/Main.cpp)
target_include_directories(gmres_test PRIVATE
  $<TARGET_PROPERTY:BelosWeighted,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_definitions(gmres_test PRIVATE
  BELOSWEIGHTED_TEST_MATRICES="${BelosWeighted_TEST_MATRICES}")
target_compile_options(gmres_test PRIVATE -O1)
target_sources(gmres_test PRIVATE ${below} $<TARGET_OBJECTS:wgmres_problems>)
target_link_libraries(gmres_test PRIVATE BelosWeightedPolicy BelosWeighted::TrilinosCore
  wgmres_readers GTest::gtest)
belosweighted_set_warnings(gmres_test)
belosweighted_add_test(gmres PROGRAM gmres_test RANKS 1 LABELS counts)
