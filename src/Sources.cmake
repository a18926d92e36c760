# The library's sources and how they are compiled, for both the plain build and the TriBITS package.

# These need no Trilinos.
set(BelosWeighted_POLICY_SOURCES
  policy/Event.cpp
  policy/LaggedPreconditioner.cpp
  policy/PreconditionerLag.cpp
  policy/SequenceMatcher.cpp)

set(BelosWeighted_SOURCES
  solver/GmresSolMgr.cpp # The slowest to compile comes first.
  adapters/OperatorT.cpp
  analysis/Localization.cpp
  dropin/Configuration.cpp
  dropin/LogOrder.cpp
  dropin/ManagerChoice.cpp
  dropin/StockList.cpp
  dropin/StockWording.cpp
  dropin/SummaryOfSolve.cpp
  dropin/UserDefaults.cpp
  gmres/StopReason.cpp
  kernels/SellMatrix.cpp
  kernels/SimdRows.cpp
  linalg/Communicator.cpp
  linalg/Dense.cpp
  linalg/Memory.cpp
  linalg/MemoryGate.cpp
  linalg/Traps.cpp
  ortho/OrthoManagers.cpp
  parameters/KeysAsText.cpp
  parameters/Parameter.cpp
  parameters/ParameterTable.cpp
  parameters/Spelling.cpp
  parameters/Synonyms.cpp
  sequence/NamedStore.cpp
  solver/Switches.cpp
  summary/Meters.cpp
  summary/RunSummary.cpp
  summary/RunTotals.cpp
  transform/CosineTransforms.cpp
  transform/GlobalOrder.cpp)

if(BelosWeighted_HAS_MPI)
  list(APPEND BelosWeighted_SOURCES transform/Exchange.cpp)
endif()
if(BelosWeighted_ENABLE_FFTW)
  list(APPEND BelosWeighted_SOURCES
    transform/DistributedDft.cpp
    transform/FftPlan.cpp
    transform/FftwBlockDct.cpp
    transform/FftwGlobalDct.cpp
    transform/HostThreads.cpp
    transform/FourStepDct.cpp)
endif()

set(folder "${CMAKE_CURRENT_LIST_DIR}/BelosWeighted")
list(TRANSFORM BelosWeighted_POLICY_SOURCES PREPEND "${folder}/")
list(TRANSFORM BelosWeighted_SOURCES PREPEND "${folder}/")

# The SIMD loops want fused multiply-adds. Their wide vectors never cross a call, so the warning
# about how those would be passed does not apply.
set_source_files_properties("${folder}/kernels/SimdRows.cpp" PROPERTIES
  COMPILE_OPTIONS "-ffp-contract=fast;-Wno-psabi")
set_source_files_properties("${folder}/kernels/SellMatrix.cpp" PROPERTIES
  COMPILE_OPTIONS -Wno-psabi)
if(BelosWeighted_FFTW_HAS_THREADS)
  set_source_files_properties("${folder}/transform/FftPlan.cpp" PROPERTIES
    COMPILE_DEFINITIONS BELOSWEIGHTED_HAVE_FFTW_THREADS)
endif()

# belosweighted_write_config(<path of BelosSolverManager.hpp>)
function(belosweighted_write_config belos_header)
  set(BELOSWEIGHTED_HAVE_FFTW ${BelosWeighted_ENABLE_FFTW})
  file(STRINGS "${belos_header}" BELOSWEIGHTED_HAVE_DENSE_ARGUMENT REGEX "DefaultDenseMatrix")
  configure_file("${BelosWeighted_SOURCE_DIR}/src/BelosWeighted/Config.hpp.in"
    BelosWeighted/Config.hpp)
endfunction()

# belosweighted_bind_own_functions(<target>)
# Otherwise a program that is compiled without optimisation would put its own copies of shared
# template functions into the library's inner loops.
function(belosweighted_bind_own_functions target)
  get_target_property(type ${target} TYPE)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND type STREQUAL "SHARED_LIBRARY")
    target_link_options(${target} PRIVATE LINKER:-Bsymbolic-functions)
  endif()
endfunction()
