# Runs inside Trilinos' own build, and cuts its libraries down to what a solve needs. Files are
# compiled several in one unit. Code that only sets up is not optimised; what a step of stock GMRES
# calls is, so that a benchmark is fair to it.

# filter_sources(<target> INCLUDE|EXCLUDE <regular expression for the file's name>)
function(filter_sources target mode pattern)
  get_target_property(sources ${target} SOURCES)
  list(FILTER sources ${mode} REGEX "(${pattern})[^/]*\\.cpp$")
  set_target_properties(${target} PROPERTIES SOURCES "${sources}")
endfunction()

# move_to_unit(<target> <name> <optimisation flag> <regular expression> [<one for exceptions>])
# The linker takes the first copy of an inline function that it meets, so name optimised units first.
function(move_to_unit target name flag pattern)
  get_target_property(all ${target} SOURCES)
  set(sources ${all})
  list(FILTER sources INCLUDE REGEX "(${pattern})[^/]*\\.cpp$")
  foreach(exception IN ITEMS "/units/" ${ARGN})
    list(FILTER sources EXCLUDE REGEX "${exception}")
  endforeach()
  list(REMOVE_ITEM all ${sources})
  list(TRANSFORM sources REPLACE ".+" "#include \"\\0\"")
  list(JOIN sources "\n" text)
  set(unit "${CMAKE_BINARY_DIR}/units/${target}-${name}.cpp")
  file(CONFIGURE OUTPUT "${unit}" CONTENT "${text}\n")
  set_source_files_properties("${unit}" TARGET_DIRECTORY ${target} PROPERTIES COMPILE_OPTIONS ${flag})
  set_target_properties(${target} PROPERTIES SOURCES "${all};${unit}")
endfunction()

function(make_trilinos_small)
  filter_sources(kokkoscore EXCLUDE "_Task|MemoryPool")
  move_to_unit(kokkoscore all -O2 "Kokkos_" "_Error|_HostSpace\\.")
  move_to_unit(teuchoscore all -O2 "Teuchos_")
  move_to_unit(teuchosparser all -O0 "Teuchos_")
  move_to_unit(teuchosparameterlist all -O0 "Teuchos_" "ConverterDB|_Parameter(List|Entry)\\.")
  move_to_unit(teuchoscomm all -O1 "Teuchos_")
  move_to_unit(teuchosnumerics all -O1 "Teuchos_")

  filter_sources(tpetra EXCLUDE
    "Tpetra_(FE|Block|left|compute|replace|create)|_DOUBLE_DOUBLE|Transposer|CopyRow|convert|Epetra")
  filter_sources(tpetra EXCLUDE
    "(Matrix|MatrixAndCombine|WithoutOffsets|Operator)_(INT|LONG)_|Vector_LONG")
  move_to_unit(tpetra vectors -O2 "(Vector|DistObject)_DOUBLE")
  move_to_unit(tpetra matrix -O2 "Tpetra_(CrsMatrix|RowMatrix|LocalCrsMatrixOperator)_DOUBLE")
  move_to_unit(tpetra integers -O0 "(Vector|DistObject)_(INT|LONG|CHAR)")
  move_to_unit(tpetra graph -O0 "_(INT|LONG|DOUBLE)_")
  move_to_unit(tpetra rest -O1 "Tpetra_|Murmur")
  filter_sources(tpetrainout INCLUDE "MatrixMarket_Tpetra")
  filter_sources(tpetraext INCLUDE "MMHelpers")

  filter_sources(belos INCLUDE "BelosTypes|BelosVersion|EBelosSolverType|BelosSolverFactory")
  filter_sources(belostpetra INCLUDE "_PseudoBlockGmres|_GmresSingleReduce")
  target_sources(belostpetra PRIVATE "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/SmallFactory.cpp")
  move_to_unit(belostpetra all -O2 "Belos_|SmallFactory")
endfunction()

cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL make_trilinos_small)
