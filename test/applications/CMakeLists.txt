# The solver as applications use it: odd application codes, real preconditioners, sequences, many columns.
belosweighted_test_program(application_test
  ApplicationCodesTest.cpp PreconditionersTest.cpp SafeguardsTest.cpp
  ../sequence/ColumnsTest.cpp
  ../sequence/EarlierSolutionsTest.cpp ../gmres/PolynomialTest.cpp)
target_link_libraries(application_test PRIVATE wgmres_preconditioners wgmres_multigrid)
if(TARGET wgmres::Ifpack2)
  target_link_libraries(application_test PRIVATE wgmres::Ifpack2)
endif()

belosweighted_add_test(application_codes PROGRAM application_test RANKS 1 3 LABELS library
  FILTER "Both/ApplicationCode.*")
belosweighted_add_test(sequences PROGRAM application_test RANKS 1 3 LABELS library FILTER "-Both/*")
belosweighted_add_test(applications PROGRAM application_test RANKS 1 2 LABELS counts
  FILTER "Both/Application.*")
if(TARGET wgmres::Ifpack2)
  belosweighted_add_test(applications_on_files PROGRAM application_test RANKS 1 2 LABELS counts
    FILTER "Both/ApplicationOnFiles.*")
endif()
