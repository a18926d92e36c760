belosweighted_import_component(found Stratimikos)
if(NOT found)
  message(STATUS "BelosWeighted: no Stratimikos adapter, as Trilinos lacks Stratimikos or "
    "ThyraTpetraAdapters")
  return()
endif()

include(Sources.cmake)
belosweighted_add_library(BelosWeightedStratimikos ${BelosWeighted_STRATIMIKOS_SOURCES})
add_library(BelosWeighted::Stratimikos ALIAS BelosWeightedStratimikos)
set_target_properties(BelosWeightedStratimikos PROPERTIES EXPORT_NAME Stratimikos)
target_include_directories(BelosWeightedStratimikos PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(BelosWeightedStratimikos PUBLIC
  BelosWeighted::Thyra BelosWeighted::TrilinosStratimikos)

if(BelosWeighted_ENABLE_BENCHMARK)
  add_executable(stratimikos-overhead benchmark/Overhead.cpp)
  target_include_directories(stratimikos-overhead PRIVATE "${PROJECT_SOURCE_DIR}/example")
  target_link_libraries(stratimikos-overhead PRIVATE BelosWeighted::Stratimikos)
  belosweighted_set_warnings(stratimikos-overhead)
endif()
