#include "Petsc.hpp"

#include <petscksp.h>

#include <stdexcept>

namespace bench {

struct PetscSystem {
  Mat a = nullptr;
  Vec b = nullptr;
  Vec x = nullptr;
  PC preconditioner = nullptr;
  Apply applyA;
  Apply applyPreconditioner;

  ~PetscSystem() {
    PCDestroy(&preconditioner);
    VecDestroy(&x);
    VecDestroy(&b);
    MatDestroy(&a);
  }
};

namespace {

void check(PetscErrorCode code) {
  if (code != 0) throw std::runtime_error("PETSc failed with code " + std::to_string(code));
}

/// PETSC_OPTIONS overrides it.
void setDefaultOption(const char* name, const char* value) {
  PetscBool isSet = PETSC_FALSE;
  check(PetscOptionsHasName(nullptr, nullptr, name, &isSet));
  if (!isSet) check(PetscOptionsSetValue(nullptr, name, value));
}

/// The callback of a shell whose context is an Apply.
template <class Shell, auto getContext>
PetscErrorCode applyShell(Shell shell, Vec x, Vec y) {
  Apply* apply = nullptr;
  const double* in = nullptr;
  double* out = nullptr;
  check(getContext(shell, &apply));
  check(VecGetArrayRead(x, &in));
  check(VecGetArrayWrite(y, &out));
  (*apply)(in, out);
  check(VecRestoreArrayWrite(y, &out));
  return VecRestoreArrayRead(x, &in);
}

void addVectorsAndPreconditioner(PetscSystem& system, PCType type) {
  check(MatCreateVecs(system.a, &system.x, &system.b));
  check(PCCreate(PETSC_COMM_WORLD, &system.preconditioner));
  check(PCSetType(system.preconditioner, type));
  check(PCSetOperators(system.preconditioner, system.a, system.a));
}

/// The memories are longer than PETSc's default of 10 vectors, which takes more applies.
void useGuess(KSP ksp, PetscGuess kind) {
  KSPGuess guess = nullptr;
  check(KSPGetGuess(ksp, &guess));
  check(KSPGuessSetType(guess, kind == PetscGuess::Pod ? KSPGUESSPOD : KSPGUESSFISCHER));
  if (kind == PetscGuess::Fischer1) check(KSPGuessFischerSetModel(guess, 1, 40));
  if (kind == PetscGuess::Fischer3) check(KSPGuessFischerSetModel(guess, 3, 20));
  setDefaultOption("-ksp_guess_pod_size", "20");
  setDefaultOption("-ksp_guess_pod_tol", "0");
  check(KSPGuessSetFromOptions(guess));
}

}  // namespace

PetscSession::PetscSession() {
  check(PetscInitializeNoArguments());
}

PetscSession::~PetscSession() {
  PetscFinalize();
}

std::shared_ptr<PetscSystem> makePetscMatrix(const LocalRows& rows) {
  auto system = std::make_shared<PetscSystem>();
  const int n = static_cast<int>(rows.starts.size()) - 1;
  check(MatCreate(PETSC_COMM_WORLD, &system->a));
  check(MatSetSizes(system->a, n, n, PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(system->a, MATAIJ));
  // Only the call that fits the number of ranks acts.
  for (const auto fill : {MatSeqAIJSetPreallocationCSR, MatMPIAIJSetPreallocationCSR}) {
    check(fill(system->a, rows.starts.data(), rows.columns.data(), rows.values.data()));
  }
  addVectorsAndPreconditioner(*system, PCNONE);
  return system;
}

std::shared_ptr<PetscSystem> makePetscShells(int localRows, Apply a, Apply preconditioner) {
  auto system = std::make_shared<PetscSystem>();
  system->applyA = std::move(a);
  system->applyPreconditioner = std::move(preconditioner);
  check(MatCreateShell(PETSC_COMM_WORLD, localRows, localRows, PETSC_DETERMINE, PETSC_DETERMINE,
                       &system->applyA, &system->a));
  const auto multiply = applyShell<Mat, MatShellGetContext>;
  check(MatShellSetOperation(system->a, MATOP_MULT, reinterpret_cast<void (*)()>(multiply)));
  addVectorsAndPreconditioner(*system, PCSHELL);
  check(PCShellSetContext(system->preconditioner, &system->applyPreconditioner));
  check(PCShellSetApply(system->preconditioner, applyShell<PC, PCShellGetContext>));
  return system;
}

struct PetscSolver::Handle {
  KSP ksp = nullptr;
  Vec residual = nullptr;  ///< These two exist only for PetscStart::Correction.
  Vec correction = nullptr;

  ~Handle() {
    VecDestroy(&correction);
    VecDestroy(&residual);
    KSPDestroy(&ksp);
  }
};

PetscSolver::PetscSolver(std::shared_ptr<PetscSystem> system, const PetscMethod& method,
                         double tolerance, int iterationLimit)
    : system_(std::move(system)), handle_(std::make_unique<Handle>()), tolerance_(tolerance) {
  KSP& ksp = handle_->ksp;
  check(KSPCreate(PETSC_COMM_WORLD, &ksp));
  check(KSPSetPC(ksp, system_->preconditioner));
  check(KSPSetType(ksp, method.type.c_str()));
  check(KSPGMRESSetRestart(ksp, method.restart));
  if (method.reorthogonalises)
    check(KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS));
  // Without a preconditioner either side tests the true residual, and PETSc's own is the cheaper.
  if (system_->applyPreconditioner) check(KSPSetPCSide(ksp, PC_RIGHT));
  check(KSPSetTolerances(ksp, tolerance, 0, PETSC_MAX_REAL, iterationLimit));
  if (method.guess != PetscGuess::None) useGuess(ksp, method.guess);
  if (method.start == PetscStart::Given) check(KSPSetInitialGuessNonzero(ksp, PETSC_TRUE));
  if (method.start == PetscStart::Correction)
    check(MatCreateVecs(system_->a, &handle_->correction, &handle_->residual));
}

PetscSolver::~PetscSolver() = default;

int PetscSolver::solve(const double* b, double* x) {
  check(VecPlaceArray(system_->b, b));
  check(VecPlaceArray(system_->x, x));
  if (handle_->correction) {
    solveForCorrection();
  } else {
    check(KSPSolve(handle_->ksp, system_->b, system_->x));
  }
  check(VecResetArray(system_->x));
  check(VecResetArray(system_->b));
  PetscInt iterations = 0;
  check(KSPGetIterationNumber(handle_->ksp, &iterations));
  return iterations;
}

void PetscSolver::solveForCorrection() {
  double norm = 0;
  check(VecNorm(system_->b, NORM_2, &norm));
  check(KSPSetTolerances(handle_->ksp, 0, tolerance_ * norm, PETSC_DEFAULT, PETSC_DEFAULT));
  check(MatMult(system_->a, system_->x, handle_->residual));
  check(VecAYPX(handle_->residual, -1, system_->b));
  check(KSPSolve(handle_->ksp, handle_->residual, handle_->correction));
  check(VecAXPY(system_->x, 1, handle_->correction));
}

}  // namespace bench
