# The same tests for each adapter that this Trilinos allows.
set(adapters "")
foreach(component IN ITEMS Epetra Xpetra Thyra)
  if(TARGET BelosWeighted::${component})
    list(APPEND adapters ${component})
  endif()
endforeach()
list(TRANSFORM adapters APPEND Test.cpp OUTPUT_VARIABLE sources)
list(TRANSFORM adapters PREPEND BelosWeighted:: OUTPUT_VARIABLE libraries)
belosweighted_test_program(adapter_test OperatorTTest.cpp ${sources})
target_link_libraries(adapter_test PRIVATE ${libraries})
belosweighted_add_test(adapters PROGRAM adapter_test RANKS 1 2 LABELS library)

# It must not compile, so it stays out of the build and of the linter's list.
add_library(unsupported_types OBJECT EXCLUDE_FROM_ALL Unsupported.cpp)
set_target_properties(unsupported_types PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
target_link_libraries(unsupported_types PRIVATE BelosWeighted::TrilinosCore)
target_include_directories(unsupported_types PRIVATE
  $<TARGET_PROPERTY:BelosWeighted,INTERFACE_INCLUDE_DIRECTORIES>)
target_compile_features(unsupported_types PRIVATE cxx_std_17)
add_test(NAME unsupported_types
  COMMAND ${CMAKE_COMMAND} --build "${PROJECT_BINARY_DIR}" --target unsupported_types)
set_tests_properties(unsupported_types PROPERTIES TIMEOUT 900
  PASS_REGULAR_EXPRESSION "error: [^\n]*does not support these Scalar, MV and OP"
  FAIL_REGULAR_EXPRESSION "error: .*error: ")
