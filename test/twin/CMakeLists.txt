# Its applications make and free communicators.
if(NOT BelosWeighted_HAS_MPI)
  return()
endif()

belosweighted_test_program(twin_test Ablation.cpp Accuracy.cpp Contract.cpp Scenario.cpp Play.cpp
  Regressions.cpp TpetraRoute.cpp Twins.cpp TwinTest.cpp)
target_include_directories(twin_test PRIVATE "${PROJECT_SOURCE_DIR}/packages/benchmark")
target_link_libraries(twin_test PRIVATE wgmres_preconditioners wgmres_multigrid)
foreach(component IN ITEMS Stratimikos Epetra)
  if(TARGET BelosWeighted::${component})
    string(TOUPPER ${component} upper)
    target_sources(twin_test PRIVATE ${component}Route.cpp)
    target_link_libraries(twin_test PRIVATE BelosWeighted::${component})
    target_compile_definitions(twin_test PRIVATE TWIN_HAS_${upper})
  endif()
endforeach()
# The applications' loops are most of its time.
target_compile_options(twin_test PRIVATE -O1)

# belosweighted_add_twin_test(<ranks> <first seed> <count>)
function(belosweighted_add_twin_test ranks first count)
  belosweighted_add_test(twin PROGRAM twin_test RANKS ${ranks} LABELS library)
  belosweighted_set_test_environment(twin.np${ranks} "TWIN_SEEDS=${first} ${count}")
endfunction()

belosweighted_add_twin_test(1 0 100)
belosweighted_add_twin_test(2 1000 20)
belosweighted_add_twin_test(3 2000 10)
belosweighted_add_twin_test(4 3000 10)
