find_package(ZLIB REQUIRED)

# Otherwise the shared libraries would call this folder's less optimised copies of inline functions.
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

# The readers of matrix and vector files. They use no Trilinos.
add_library(wgmres_readers STATIC
  input/BinaryNumbers.cpp input/EntryCollector.cpp input/EntryList.cpp input/Fields.cpp
  input/FileReader.cpp input/Files.cpp input/ForeignFormats.cpp input/FortranFields.cpp
  input/HarwellBoeing.cpp input/Hypre.cpp input/Input.cpp input/Labels.cpp input/Layouts.cpp
  input/LineReader.cpp
  input/MatlabText.cpp input/MatrixMarket.cpp input/Memory.cpp input/NumpyArray.cpp
  input/Petsc.cpp input/PlainVectors.cpp input/Sheet.cpp input/Sparse.cpp input/Table.cpp
  input/TpetraDump.cpp input/Vectors.cpp)
set_target_properties(wgmres_readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_features(wgmres_readers PUBLIC cxx_std_17)
target_include_directories(wgmres_readers PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(wgmres_readers PRIVATE ZLIB::ZLIB)
belosweighted_set_warnings(wgmres_readers)

# libzip opens .npz files. Debian's CMake package of it fails unless its tools are installed too.
find_path(LIBZIP_INCLUDE_DIR zip.h)
find_library(LIBZIP_LIBRARY zip)
if(LIBZIP_INCLUDE_DIR AND LIBZIP_LIBRARY)
  target_sources(wgmres_readers PRIVATE input/NumpyArchive.cpp input/ZipArchive.cpp)
  target_include_directories(wgmres_readers SYSTEM PRIVATE "${LIBZIP_INCLUDE_DIR}")
  target_link_libraries(wgmres_readers PRIVATE "${LIBZIP_LIBRARY}")
  set_source_files_properties(input/Files.cpp PROPERTIES COMPILE_DEFINITIONS WGMRES_HAVE_LIBZIP)
elseif(BelosWeighted_ENABLE_CLI OR BelosWeighted_ENABLE_TESTS)
  message(FATAL_ERROR "wgmres and the tests need libzip (on Debian, libzip-dev).")
endif()

# Matrix files and generated problems as Tpetra objects. The tests and the benchmark use them too.
add_library(wgmres_problems STATIC
  input/Generated.cpp input/MatrixSource.cpp input/Problems.cpp input/Ranks.cpp)
target_link_libraries(wgmres_problems PUBLIC wgmres_readers BelosWeighted::BelosWeighted)
belosweighted_set_warnings(wgmres_problems)

# wgmres_optional_library(<name> <source> <Trilinos package>)
# Without the package its functions throw, and WGMRES_HAVE_<PACKAGE> is not defined.
function(wgmres_optional_library name source package)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${source})
  target_link_libraries(${name} PUBLIC wgmres_problems)
  belosweighted_set_warnings(${name})
  belosweighted_trilinos_has(has_package ${package})
  if(has_package)
    belosweighted_import_trilinos(wgmres::${package} ${package})
    target_link_libraries(${name} PRIVATE wgmres::${package})
    string(TOUPPER ${package} upper)
    target_compile_definitions(${name} PUBLIC WGMRES_HAVE_${upper})
  endif()
endfunction()

wgmres_optional_library(wgmres_preconditioners solve/Preconditioners.cpp Ifpack2)
wgmres_optional_library(wgmres_multigrid solve/Multigrid.cpp MueLu)

# The time is spent inside Trilinos and the library, so the glue is compiled for a quick build.
set_source_files_properties(input/Problems.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(input/Ranks.cpp solve/Multigrid.cpp solve/Preconditioners.cpp
  PROPERTIES COMPILE_OPTIONS -O0)

if(NOT BelosWeighted_ENABLE_CLI)
  return()
endif()
find_package(CLI11 REQUIRED)

# As one unit, so that Trilinos' headers are parsed once.
add_executable(wgmres Main.cpp
  commands/Analyze.cpp commands/Commands.cpp commands/Compare.cpp commands/Experiments.cpp
  commands/Options.cpp commands/Paper.cpp commands/Preconditioning.cpp commands/Solve.cpp
  commands/Trial.cpp commands/Workload.cpp
  compare/Contenders.cpp compare/Race.cpp compare/Reports.cpp compare/Verdict.cpp
  deck/Deck.cpp deck/DeckPreconditioner.cpp deck/ListFile.cpp deck/Place.cpp deck/Search.cpp
  deck/Selection.cpp
  output/CostPlot.cpp output/Lines.cpp output/OutputFile.cpp output/Plot.cpp output/Svg.cpp
  solve/Goal.cpp solve/Run.cpp solve/Settings.cpp)
set_target_properties(wgmres PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(wgmres PRIVATE -O0)
# Each product with A passes through the first of these, and each number written through the second.
target_sources(wgmres PRIVATE solve/System.cpp output/Text.cpp)
set_source_files_properties(solve/System.cpp PROPERTIES COMPILE_OPTIONS -O1)
set_source_files_properties(output/Text.cpp PROPERTIES COMPILE_OPTIONS -O2)
target_link_libraries(wgmres PRIVATE wgmres_preconditioners wgmres_multigrid CLI11::CLI11)
belosweighted_set_warnings(wgmres)

install(TARGETS wgmres RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR})
