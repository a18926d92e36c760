# End-to-end tests of the wgmres program.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(features "")
foreach(package IN ITEMS Ifpack2 MueLu)
  belosweighted_trilinos_has(found ${package})
  if(found)
    string(APPEND features "${package},")
  endif()
endforeach()
if(BelosWeighted_HAS_MPI)
  string(APPEND features "MPI,")
endif()
if(TPETRA_HAS_COMPLEX)
  string(APPEND features "complex")
endif()

# The tests start the program some 250 times. Open MPI starts and stops much sooner when it needs
# no daemon and does not linger after a nonzero exit status.
list(JOIN MPIEXEC_PREFLAGS " " preflags)
set(environment
  OMPI_MCA_ess_singleton_isolated=1
  OMPI_MCA_odls_base_sigkill_timeout=0 PYTHONDONTWRITEBYTECODE=1
  "WGMRES=$<TARGET_FILE:wgmres>" "WGMRES_FEATURES=${features}"
  "WGMRES_MPIEXEC='${MPIEXEC_EXECUTABLE}' ${preflags} ${MPIEXEC_NUMPROC_FLAG}"
  "WGMRES_MATRICES=${BelosWeighted_TEST_MATRICES}")

foreach(name IN ITEMS formats trial bad_input solve reports decks compare plots generated_files
    public_files)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter run.py test_${name}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}")
  belosweighted_set_test_environment(cli.${name} ${environment})
  set_tests_properties(cli.${name} PROPERTIES LABELS cli TIMEOUT 900 SKIP_RETURN_CODE 77)
endforeach()
