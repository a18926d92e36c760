# A short run of the library and of each adapter, which needs nothing but Trilinos.
add_executable(self_check Adapters.cpp Main.cpp Solver.cpp)
set_target_properties(self_check PROPERTIES
  UNITY_BUILD ON VISIBILITY_INLINES_HIDDEN ON EXCLUDE_FROM_ALL ON)
target_compile_options(self_check PRIVATE -O0)
target_link_libraries(self_check PRIVATE BelosWeighted::BelosWeighted)
belosweighted_set_warnings(self_check)
foreach(component IN ITEMS Epetra Xpetra Thyra Stratimikos)
  if(TARGET BelosWeighted::${component})
    string(TOUPPER ${component} name)
    target_link_libraries(self_check PRIVATE BelosWeighted::${component})
    target_compile_definitions(self_check PRIVATE SELF_CHECK_${name})
  endif()
endforeach()

add_custom_target(run_self_check COMMAND self_check USES_TERMINAL)
if(BelosWeighted_HAS_MPI)
  add_custom_command(TARGET run_self_check POST_BUILD USES_TERMINAL
    COMMAND ${MPIEXEC_EXECUTABLE} ${MPIEXEC_NUMPROC_FLAG} 2 ${MPIEXEC_PREFLAGS}
            $<TARGET_FILE:self_check>)
endif()
