# The time-stepping example, built in this tree on request, for ./dev demo.
belosweighted_trilinos_has(has_muelu MueLu)
if(has_muelu)
  belosweighted_import_trilinos(wgmres::MueLu MueLu)
  add_executable(time_stepping EXCLUDE_FROM_ALL "${PROJECT_SOURCE_DIR}/example/TimeStepping.cpp")
  target_link_libraries(time_stepping PRIVATE BelosWeighted::BelosWeighted wgmres::MueLu)
  belosweighted_set_warnings(time_stepping)
endif()
