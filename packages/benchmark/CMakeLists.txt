add_executable(wgmres_bench
  Bandwidth.cpp BelosSolver.cpp Contenders.cpp Environment.cpp Kernels.cpp Main.cpp Operators.cpp
  Race.cpp SolveTimes.cpp StepTimes.cpp System.cpp
  ablation/AblationSection.cpp ablation/Earnings.cpp
  lists/ApplicationLists.cpp lists/ListRace.cpp lists/ListReport.cpp lists/ListsSection.cpp
  sequences/Flow.cpp sequences/Grid.cpp sequences/SequenceContenders.cpp sequences/SequenceRace.cpp
  sequences/SequenceReport.cpp sequences/SequencesSection.cpp sequences/Workloads.cpp
  simulations/Mesh.cpp simulations/Simulations.cpp simulations/Snapshots.cpp)
target_include_directories(wgmres_bench PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
set_target_properties(wgmres_bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(wgmres_bench PRIVATE wgmres_preconditioners wgmres_multigrid)
belosweighted_set_warnings(wgmres_bench)

if(TARGET BelosWeighted::Epetra AND TARGET BelosWeighted::Xpetra AND TARGET BelosWeighted::Thyra)
  target_sources(wgmres_bench PRIVATE Adapters.cpp)
  target_link_libraries(wgmres_bench PRIVATE
    BelosWeighted::Epetra BelosWeighted::Xpetra BelosWeighted::Thyra)
  target_compile_definitions(wgmres_bench PRIVATE BENCH_HAVE_ADAPTERS)
endif()

belosweighted_trilinos_has(has_preconditioners Ifpack2 MueLu)
if(TARGET BelosWeighted::Stratimikos AND has_preconditioners)
  set(sources simulations/SimulationRun.cpp simulations/SimulationsSection.cpp
    simulations/StratimikosApplication.cpp)
  target_compile_definitions(wgmres_bench PRIVATE BENCH_HAVE_SIMULATIONS)
  if(TARGET BelosWeighted::Epetra)
    list(APPEND sources hosts/Callers.cpp hosts/HostsSection.cpp)
    target_compile_definitions(wgmres_bench PRIVATE BENCH_HAVE_HOSTS)
  endif()
  add_library(bench_applications OBJECT ${sources})
  set_target_properties(bench_applications PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(bench_applications PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(bench_applications PUBLIC BelosWeighted::Stratimikos wgmres::Ifpack2
    wgmres::MueLu $<TARGET_NAME_IF_EXISTS:BelosWeighted::Epetra>)
  belosweighted_set_warnings(bench_applications)
  target_link_libraries(wgmres_bench PRIVATE bench_applications)
endif()

find_package(PkgConfig)
if(PkgConfig_FOUND)
  pkg_check_modules(PETSC IMPORTED_TARGET PETSc)
endif()
if(PETSC_FOUND)
  target_sources(wgmres_bench PRIVATE Petsc.cpp)
  set_source_files_properties(Petsc.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(wgmres_bench PRIVATE PkgConfig::PETSC)
  target_compile_definitions(wgmres_bench PRIVATE BENCH_HAVE_PETSC)
endif()
