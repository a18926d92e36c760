# The hosts and their runs. The arguments are those of Trilinos' own test suite, except where noted.
set(unit_test_main "${packages}/teuchos/core/test/UnitTest/Teuchos_StandardUnitTestMain.cpp")
set(four_by_four "${packages}/amesos/test/Test_Basic/In_FourByFour.mtx")

# NOX and LOCA
add_host(nox_Tpetra_Heq FOLDER nox/test/tpetra USES NOX
  SOURCES Tpetra_Heq.cpp UnitTestMainWithKokkos.cpp)
add_run(nox_Tpetra_Heq RANKS 1 2)

add_host(nox_Tpetra_1DFEM FOLDER nox/test/tpetra USES NOX Ifpack2
  SOURCES Tpetra_1DFEM.cpp UnitTestMainWithKokkos.cpp)
add_run(nox_Tpetra_1DFEM RANKS 1 2)

# The same test's case with a preconditioner, on 200,000 elements in place of 100, with its own ILUT
# and with MueLu. The copy differs in those lines alone. At that size stock fails on two ranks.
file(READ "${packages}/nox/test/tpetra/Tpetra_1DFEM.cpp" text)
string(REPLACE "numGlobalElements = 100;" "numGlobalElements = 200000;" text "${text}")
string(REPLACE [[p->set("Preconditioner Type", "Ifpack2");]]
  [[Stratimikos::enableMueLu(builder); p->set("Preconditioner Type", PRECONDITIONER);]] text "${text}")
foreach(type IN ITEMS Ifpack2 MueLu)
  set(copy "${PROJECT_BINARY_DIR}/nox_large_${type}.cpp")
  file(CONFIGURE OUTPUT "${copy}" @ONLY CONTENT
    "#include <Stratimikos_MueLuHelpers.hpp>\n#define PRECONDITIONER \"${type}\"\n@text@")
  add_host(nox_large_${type} FOLDER nox/test/tpetra USES NOX Ifpack2 MueLu
    SOURCES "${copy}" UnitTestMainWithKokkos.cpp)
  add_run(nox_large_${type} RANKS 1 ARGS --test-name=AnalyticJacobian_Ifpack2Prec)
endforeach()

add_host(loca_HouseholderBorderedSolve FOLDER nox/test/tpetra USES NOX Ifpack2
  SOURCES tTpetra_HouseholderBorderedSolve.cpp UnitTestMainWithKokkos.cpp)
add_run(loca_HouseholderBorderedSolve RANKS 1 2)

foreach(test IN ITEMS 1DfemStratimikos 1DfemStratimikosReuse 1DfemStratimikosInexact)
  add_host(nox_${test} FOLDER nox/test/epetra/1Dfem USES NOX SOURCES ${test}.C 1DfemInterface.C)
  add_run(nox_${test} RANKS 1 2 PASSES_ON "Test passed!")
endforeach()
# Other sizes than Trilinos' 100 elements. The test asserts the Newton steps of that one, so these
# need only converge. Each Newton step is one solve.
foreach(elements RANGE 20 80 20)
  add_run(nox_1DfemStratimikosInexact.${elements} RANKS 1 ARGS -v ${elements}
    PASSES_ON "[(]Converged!")
endforeach()

add_host(nox_Thyra_SingleStepSolver FOLDER nox/test/epetra/Thyra USES NOX INCLUDES ../../utils
  SOURCES Thyra_SingleStepSolver_1D.C "${unit_test_main}")
add_run(nox_Thyra_SingleStepSolver RANKS 1 2)

# Teko
add_host(teko_DiagonallyScaledPreconditioner FOLDER teko/tests USES Teko
  SOURCES unit_tests/tDiagonallyScaledPreconditioner.cpp Teko_UnitTestMain.cpp)
add_run(teko_DiagonallyScaledPreconditioner RANKS 1)

# Piro, which makes its builders inside its library
add_host(piro_AnalysisDriver FOLDER piro/test USES Piro Ifpack2 DATA _input_Analysis_ROL_*.xml
  SOURCES Main_AnalysisDriver_Tpetra.cpp MockModelEval_A_Tpetra.cpp MockModelEval_B_Tpetra.cpp)
add_run(piro_AnalysisDriver RANKS 1 2 ARGS -v PASSES_ON "TEST PASSED")

# Time stepping
foreach(stepper IN ITEMS BackwardEuler BDF2)
  add_host(tempus_${stepper} FOLDER tempus/test/${stepper} USES NOX DATA *_CDR.xml
    SOURCES Tempus_${stepper}Test.cpp ../../src/Tempus_String_Utilities.cpp "${unit_test_main}"
    INCLUDES ../../src ../TestModels "${tempus_headers}/src" "${tempus_headers}/test/TestModels")
  add_run(tempus_${stepper}.CDR RANKS 1 ARGS --test-name=CDR) # The case that uses Belos.
endforeach()

add_host(tempus_Plate FOLDER tempus/test/BackwardEuler USES NOX Ifpack2 MueLu DATA *_CDR.xml
  SOURCES "${PROJECT_SOURCE_DIR}/TempusPlate.cpp" ../../src/Tempus_String_Utilities.cpp
  INCLUDES ../../src "${tempus_headers}/src" "${PROJECT_SOURCE_DIR}/../../example")
foreach(type IN ITEMS Ifpack2 MueLu)
  add_run(tempus_Plate.${type} RANKS 1 2 ARGS Tempus_BackwardEuler_CDR.xml ${type})
endforeach()

set(model "${packages}/epetraext/example/model_evaluator/DiagonalTransient")
add_host(rythmos_diagonalTransient FOLDER rythmos/example/diagonalTransient USES Rythmos Stratimikos
  SOURCES diagonalTransientMain.cpp "${model}/EpetraExt_DiagonalTransientModel.cpp"
  INCLUDES "${model}" DATA *.belos.*.xml)
add_run(rythmos_diagonalTransient.BE RANKS 1 2
  ARGS --params-file=diagonalTransient.belos.fwd-BE.n2.p2.xml --final-time=1e-3 --num-time-steps=10
    --verb-level=VERB_EXTREME)
add_run(rythmos_diagonalTransient.IRK RANKS 1
  ARGS --params-file=diagonalTransient.belos.fwd-IRK.n2.p2.xml --use-IRK)

# Stratimikos
add_host(stratimikos_single_solver FOLDER stratimikos/test USES Stratimikos
  SOURCES test_single_stratimikos_solver_driver.cpp test_single_stratimikos_solver.cpp
  INCLUDES ../../thyra/core/example/operator_solve DATA _FourByFour.belos.*.xml "${four_by_four}")
foreach(preconditioner IN ITEMS np ifpack ml)
  add_run(stratimikos_single_solver.${preconditioner} RANKS 1
    ARGS --input-file=FourByFour.belos.${preconditioner}.xml)
endforeach()

add_host(stratimikos_gcrodr FOLDER stratimikos/test USES Stratimikos
  SOURCES test_belos_gcrodr.cpp "${unit_test_main}" DATA _BelosGCRODRTest.xml)
add_run(stratimikos_gcrodr RANKS 1 2)

add_host(stratimikos_MixedOrder FOLDER stratimikos/example USES Stratimikos
  SOURCES MixedOrderPhysicsBasedPreconditioner.cpp DATA _*.Belos.xml _*.mtx)
foreach(option IN ITEMS use-algebraic-prec invert-P1)
  add_run(stratimikos_MixedOrder.${option} RANKS 1
    ARGS --params-file=MixedOrderPhysicsBasedPreconditioner.Belos.xml --${option} --solve-tol=1e+5)
endforeach()

add_host(stratimikos_SolverAsPreconditioner FOLDER stratimikos/example USES Stratimikos
  SOURCES ForwardSolverAsPreconditioner.cpp DATA _AztecOOPrecBelosSolver.xml _P2.mtx)
add_run(stratimikos_SolverAsPreconditioner RANKS 1 2
  ARGS --matrix-file=P2.mtx --param-list-file=AztecOOPrecBelosSolver.xml --verb-level=medium
    --solve-tol=1e-6)

# Belos' factory
add_host(belos_MultipleSolves FOLDER belos/tpetra/test/MultipleSolves USES Belos
  SOURCES MultipleSolves.cpp "${unit_test_main}")
add_run(belos_MultipleSolves RANKS 1 2)

add_host(belos_SolverFactory FOLDER belos/tpetra/test/LinearSolverFactory USES Belos
  SOURCES SolverFactory.cpp "${unit_test_main}")
add_run(belos_SolverFactory RANKS 1 2)

# Each of Ifpack2's lists asserts a largest number of iterations.
add_host(ifpack2_belos FOLDER ifpack2/test/belos USES Ifpack2 SOURCES belos_solve.cpp
  DATA *.xml *.mtx *.vec *.rsa)
foreach(list IN ITEMS gmres_small_sym_mm Jacobi_small_sym_mm Jacobi_calore1_mm Jacobi_nos1_hb
    Diagonal_gcrodr_calore1_mm Jacobi_gcrodr_nos1_hb Cheby_calore1_mm GS_calore1_mm SGS_calore1_mm
    ILUT_calore1_mm)
  add_run(ifpack2_belos.${list} RANKS 1 ARGS --xml_file=test_${list}.xml)
endforeach()
foreach(list IN ITEMS 2_Jacobi_nos1_hb 2_ILUT_nos1_hb 2_RILUK_nos1_hb)
  add_run(ifpack2_belos.${list} RANKS 2 ARGS --xml_file=test_${list}.xml)
endforeach()
foreach(list IN ITEMS bel_tif_ILUT missing_diag_ILUT)
  add_run(ifpack2_belos.5w_${list} RANKS 1 ARGS --xml_file=5w_${list}.xml)
endforeach()

# MueLu
add_host(muelu_Stratimikos FOLDER muelu/example/basic USES MueLu Galeri SOURCES Stratimikos.cpp
  INCLUDES ../../test/scaling ../../test/unit_tests DATA stratimikos_ParameterList2.xml)
add_run(muelu_Stratimikos RANKS 1 2 ARGS --xml=stratimikos_ParameterList2.xml --linAlgebra=Tpetra)
