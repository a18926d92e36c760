# These share the transforms' program and its helpers, so that Trilinos' headers are parsed once.
target_sources(transform_test PRIVATE LocalizationTest.cpp)
belosweighted_add_test(localization PROGRAM transform_test RANKS 1 3 LABELS library
  FILTER "Localization*")

if(TARGET wgmres_problems)
  target_sources(transform_test PRIVATE PaperLocalizationTest.cpp)
  target_link_libraries(transform_test PRIVATE wgmres_problems)
  belosweighted_add_test(localization_paper PROGRAM transform_test RANKS 1 LABELS counts
    FILTER "PaperValues*")
endif()
