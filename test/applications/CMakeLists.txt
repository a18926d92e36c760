# The solver as applications use it: odd host codes, real preconditioners, sequences, many columns.
belosweighted_test_program(application_test
  HostCodesTest.cpp PreconditionersTest.cpp SafeguardsTest.cpp
  ../sequence/ColumnsTest.cpp
  ../sequence/EarlierSolutionsTest.cpp ../krylov/PolynomialTest.cpp)
set(multigrid "${PROJECT_SOURCE_DIR}/packages/cli/solve/Multigrid.cpp")
target_sources(application_test PRIVATE "${multigrid}")
set_source_files_properties("${multigrid}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(application_test PRIVATE wgmres_preconditioners)
foreach(package IN ITEMS Ifpack2 MueLu)
  belosweighted_trilinos_has(found ${package})
  if(found)
    string(TOUPPER ${package} name)
    belosweighted_import_trilinos(wgmres::${package} ${package})
    target_link_libraries(application_test PRIVATE wgmres::${package})
    target_compile_definitions(application_test PRIVATE WGMRES_HAVE_${name})
  endif()
endforeach()

belosweighted_add_test(host_codes PROGRAM application_test RANKS 1 3 LABELS library
  FILTER "Both/HostCode.*")
belosweighted_add_test(sequences PROGRAM application_test RANKS 1 3 LABELS library FILTER "-Both/*")
belosweighted_add_test(applications PROGRAM application_test RANKS 1 2 LABELS counts
  FILTER "Both/Application.*")
belosweighted_add_test(applications_on_files PROGRAM application_test RANKS 1 2 LABELS counts
  FILTER "Both/ApplicationOnFiles.*")
