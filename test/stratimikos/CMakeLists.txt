if(NOT TARGET BelosWeighted::Stratimikos)
  return()
endif()

belosweighted_test_program(test_stratimikos
  Criteria.cpp Lifetime.cpp OwnNames.cpp Preconditioners.cpp Replacement.cpp Selection.cpp
  Spaces.cpp)
target_include_directories(test_stratimikos PRIVATE "${PROJECT_SOURCE_DIR}/example")
target_link_libraries(test_stratimikos PRIVATE BelosWeighted::Stratimikos)

belosweighted_trilinos_has(found Ifpack2 Teko)
if(found)
  belosweighted_import_trilinos(BelosWeighted::TrilinosTeko Ifpack2 Teko)
  target_sources(test_stratimikos PRIVATE Ifpack2AndTeko.cpp)
  target_link_libraries(test_stratimikos PRIVATE BelosWeighted::TrilinosTeko)
endif()

belosweighted_trilinos_has(found Ifpack2 MueLu)
if(found)
  belosweighted_import_trilinos(BelosWeighted::TrilinosMueLu Ifpack2 MueLu)
  target_sources(test_stratimikos PRIVATE Reuse.cpp ReuseHardCases.cpp ReuseRoutes.cpp)
  target_link_libraries(test_stratimikos PRIVATE BelosWeighted::TrilinosMueLu)
endif()

if(TARGET BelosWeighted::TrilinosTeko AND TARGET BelosWeighted::TrilinosMueLu)
  target_sources(test_stratimikos PRIVATE ForeignClasses.cpp ReuseInTeko.cpp)
endif()

belosweighted_add_test(stratimikos PROGRAM test_stratimikos RANKS 1 3 LABELS stratimikos)
