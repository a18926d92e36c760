find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME docs COMMAND Python3::Interpreter -B -m unittest test_docs
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
