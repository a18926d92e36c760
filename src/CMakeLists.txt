add_library(BelosWeighted SHARED
  BelosWeighted/solver/SolveReport.cpp)
add_library(BelosWeighted::BelosWeighted ALIAS BelosWeighted)
set_target_properties(BelosWeighted PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(BelosWeighted PUBLIC cxx_std_17)
target_include_directories(BelosWeighted PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(BelosWeighted PUBLIC BelosWeighted::TrilinosCore)
belosweighted_set_warnings(BelosWeighted)

add_subdirectory(BelosWeighted/transform)
configure_file(BelosWeighted/Config.hpp.in BelosWeighted/Config.hpp)
