# The solver in complex<double> and float, on a Tpetra that is precompiled for neither. Only
# ./dev test-scalars builds it.
if(TPETRA_HAS_COMPLEX OR NOT Trilinos_VERSION MATCHES "^13\\.2")
  return()
endif()

belosweighted_test_program(scalars_test
  ../gmres/PolynomialTest.cpp ../gmres/RecyclingTest.cpp ../sequence/ColumnsTest.cpp
  ../sequence/EarlierSolutionsTest.cpp ../weighting/WeightingTest.cpp)
target_compile_definitions(scalars_test PRIVATE TESTS_OTHER_SCALARS HAVE_TEUCHOS_COMPLEX)
target_link_libraries(scalars_test PRIVATE wgmres_preconditioners)
target_sources(scalars_test PRIVATE Lapack.cpp Solver.cpp Tpetra.cpp)
set_source_files_properties(Lapack.cpp Solver.cpp Tpetra.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_target_properties(scalars_test PROPERTIES EXCLUDE_FROM_ALL ON)
