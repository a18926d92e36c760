# What CMake makes of other kinds of Trilinos, on stand-ins for their package files.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME configure COMMAND Python3::Interpreter -B -m unittest test_configure
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
set_property(TEST configure PROPERTY ENVIRONMENT "CMAKE=${CMAKE_COMMAND}")
