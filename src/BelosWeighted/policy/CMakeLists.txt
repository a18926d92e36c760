# Objects of their own, without Trilinos, so that they and their test compile in seconds.
add_library(BelosWeightedPolicy OBJECT
  Event.cpp LaggedPreconditioner.cpp PreconditionerLag.cpp SequenceMatcher.cpp)
set_target_properties(BelosWeightedPolicy PROPERTIES POSITION_INDEPENDENT_CODE ON)
target_compile_features(BelosWeightedPolicy PUBLIC cxx_std_17)
target_include_directories(BelosWeightedPolicy PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}/../..")
belosweighted_set_warnings(BelosWeightedPolicy)
target_sources(BelosWeighted PRIVATE $<TARGET_OBJECTS:BelosWeightedPolicy>)
