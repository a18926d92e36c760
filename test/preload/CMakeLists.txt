# belos-weighted-run and the summary, on programs in processes of their own.
find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT Python3_FOUND OR NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

add_executable(other_vectors OtherVectors.cpp)
target_link_libraries(other_vectors PRIVATE BelosWeighted::BelosWeighted)
belosweighted_set_warnings(other_vectors)
set(environment PYTHONDONTWRITEBYTECODE=1 OMPI_MCA_ess_singleton_isolated=1
  "RUN=${PROJECT_BINARY_DIR}/bin/belos-weighted-run" "OTHER_VECTORS=$<TARGET_FILE:other_vectors>")

belosweighted_trilinos_has(found Ifpack2 Stratimikos)
if(found AND TARGET BelosWeightedPreload AND TARGET BelosWeighted::Stratimikos)
  belosweighted_import_trilinos(stock_application_libraries Ifpack2 Stratimikos)
  add_executable(stock_application StockApplication.cpp)
  target_include_directories(stock_application PRIVATE "${PROJECT_SOURCE_DIR}/example")
  target_link_libraries(stock_application PRIVATE stock_application_libraries)
  belosweighted_set_warnings(stock_application)
  list(APPEND environment "APPLICATION=$<TARGET_FILE:stock_application>")
endif()
if(BelosWeighted_HAS_MPI)
  list(JOIN MPIEXEC_PREFLAGS " " preflags)
  list(APPEND environment "LAUNCHER='${MPIEXEC_EXECUTABLE}' ${preflags} ${MPIEXEC_NUMPROC_FLAG} 2")
endif()

add_test(NAME preload COMMAND Python3::Interpreter test_preload.py
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
belosweighted_set_test_environment(preload ${environment})
set_tests_properties(preload PROPERTIES LABELS stratimikos TIMEOUT 900)
