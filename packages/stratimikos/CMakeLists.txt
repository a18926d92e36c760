belosweighted_trilinos_has(found Stratimikos ThyraTpetraAdapters)
if(NOT found)
  message(STATUS "BelosWeighted: no Stratimikos adapter, as Trilinos lacks Stratimikos or "
    "ThyraTpetraAdapters")
  return()
endif()
belosweighted_import_trilinos(BelosWeighted::TrilinosStratimikos Stratimikos ThyraTpetraAdapters)

add_library(BelosWeightedStratimikos SHARED src/Stratimikos.cpp)
add_library(BelosWeighted::Stratimikos ALIAS BelosWeightedStratimikos)
set_target_properties(BelosWeightedStratimikos PROPERTIES EXPORT_NAME Stratimikos
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_include_directories(BelosWeightedStratimikos PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(BelosWeightedStratimikos PUBLIC
  BelosWeighted::BelosWeighted BelosWeighted::TrilinosStratimikos)
belosweighted_set_warnings(BelosWeightedStratimikos)

if(BelosWeighted_ENABLE_BENCHMARK)
  add_executable(stratimikos-overhead benchmark/Overhead.cpp)
  target_include_directories(stratimikos-overhead PRIVATE "${PROJECT_SOURCE_DIR}/example")
  target_link_libraries(stratimikos-overhead PRIVATE BelosWeighted::Stratimikos)
  belosweighted_set_warnings(stratimikos-overhead)
endif()
