belosweighted_add_library(BelosWeighted
  BelosWeighted/solver/GmresSolMgr.cpp
  BelosWeighted/adapters/OperatorT.cpp
  BelosWeighted/solver/Switches.cpp
  BelosWeighted/dropin/SummaryOfSolve.cpp
  BelosWeighted/summary/Meters.cpp
  BelosWeighted/summary/RunSummary.cpp
  BelosWeighted/summary/RunTotals.cpp
  BelosWeighted/parameters/KeysAsText.cpp
  BelosWeighted/dropin/UserDefaults.cpp
  BelosWeighted/gmres/StopReason.cpp
  BelosWeighted/sequence/NamedStore.cpp
  BelosWeighted/ortho/OrthoManagers.cpp
  BelosWeighted/dropin/Configuration.cpp
  BelosWeighted/parameters/Parameter.cpp
  BelosWeighted/parameters/ParameterTable.cpp
  BelosWeighted/parameters/Spelling.cpp
  BelosWeighted/dropin/StockList.cpp
  BelosWeighted/dropin/LogOrder.cpp
  BelosWeighted/dropin/StockWording.cpp
  BelosWeighted/dropin/ManagerChoice.cpp
  BelosWeighted/linalg/Communicator.cpp
  BelosWeighted/linalg/Dense.cpp
  BelosWeighted/linalg/Memory.cpp
  BelosWeighted/linalg/MemoryGate.cpp
  BelosWeighted/linalg/Traps.cpp
  BelosWeighted/kernels/SellMatrix.cpp
  BelosWeighted/kernels/SimdRows.cpp)
add_subdirectory(BelosWeighted/policy)
add_library(BelosWeighted::BelosWeighted ALIAS BelosWeighted)
target_compile_features(BelosWeighted PUBLIC cxx_std_17)
target_include_directories(BelosWeighted PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>
  $<BUILD_INTERFACE:${CMAKE_CURRENT_BINARY_DIR}>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(BelosWeighted PUBLIC BelosWeighted::TrilinosCore)

# Otherwise a program that is compiled without optimisation would put its own copies of shared
# template functions into the library's inner loops.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND BelosWeighted_LIBRARY_TYPE STREQUAL "SHARED")
  target_link_options(BelosWeighted PRIVATE LINKER:-Bsymbolic-functions)
endif()

# The SIMD loops want fused multiply-adds. Their wide vectors never cross a call, so the warning
# about how those would be passed does not apply.
set_source_files_properties(BelosWeighted/kernels/SimdRows.cpp PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=fast;-Wno-psabi")
set_source_files_properties(BelosWeighted/kernels/SellMatrix.cpp PROPERTIES
  COMPILE_OPTIONS -Wno-psabi)

add_subdirectory(BelosWeighted/analysis)
add_subdirectory(BelosWeighted/transform)
configure_file(BelosWeighted/Config.hpp.in BelosWeighted/Config.hpp)
