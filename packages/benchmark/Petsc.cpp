#include "Petsc.hpp"

#include <petscksp.h>

#include <stdexcept>

namespace bench {
namespace {

void check(PetscErrorCode code) {
  if (code != 0) throw std::runtime_error("PETSc failed with code " + std::to_string(code));
}

}  // namespace

PetscSession::PetscSession() {
  check(PetscInitializeNoArguments());
}

PetscSession::~PetscSession() {
  PetscFinalize();
}

struct PetscSystem {
  Mat a = nullptr;
  Vec b = nullptr;
  Vec x = nullptr;
  PC preconditioner = nullptr;

  ~PetscSystem() {
    PCDestroy(&preconditioner);
    VecDestroy(&x);
    VecDestroy(&b);
    MatDestroy(&a);
  }
};

std::shared_ptr<PetscSystem> makePetscSystem(const LocalRows& rows, const double* b, bool ilu) {
  auto system = std::make_shared<PetscSystem>();
  const int n = static_cast<int>(rows.starts.size()) - 1;
  check(MatCreate(PETSC_COMM_WORLD, &system->a));
  check(MatSetSizes(system->a, n, n, PETSC_DETERMINE, PETSC_DETERMINE));
  check(MatSetType(system->a, MATAIJ));
  // Only the call that fits the number of ranks acts.
  for (const auto fill : {MatSeqAIJSetPreallocationCSR, MatMPIAIJSetPreallocationCSR}) {
    check(fill(system->a, rows.starts.data(), rows.columns.data(), rows.values.data()));
  }
  check(VecCreateMPIWithArray(PETSC_COMM_WORLD, 1, n, PETSC_DETERMINE, b, &system->b));
  check(VecDuplicate(system->b, &system->x));

  check(PCCreate(PETSC_COMM_WORLD, &system->preconditioner));
  check(PCSetType(system->preconditioner, ilu ? PCBJACOBI : PCNONE));
  check(PCSetOperators(system->preconditioner, system->a, system->a));
  check(PCSetUp(system->preconditioner));
  check(PCSetUpOnBlocks(system->preconditioner));
  return system;
}

struct PetscSolver::Handle {
  KSP ksp = nullptr;

  ~Handle() { KSPDestroy(&ksp); }
};

PetscSolver::PetscSolver(std::shared_ptr<PetscSystem> system, const PetscMethod& method,
                         double tolerance, int iterationLimit)
    : system_(std::move(system)), handle_(std::make_unique<Handle>()) {
  KSP& ksp = handle_->ksp;
  check(KSPCreate(PETSC_COMM_WORLD, &ksp));
  check(KSPSetPC(ksp, system_->preconditioner));
  check(KSPSetType(ksp, method.type.c_str()));
  check(KSPGMRESSetRestart(ksp, method.restart));
  if (method.reorthogonalises)
    check(KSPGMRESSetCGSRefinementType(ksp, KSP_GMRES_CGS_REFINE_ALWAYS));
  // Without a preconditioner either side tests the true residual, and PETSc's own is the cheaper.
  PetscBool isPlain = PETSC_FALSE;
  check(PetscObjectTypeCompare(reinterpret_cast<PetscObject>(system_->preconditioner), PCNONE,
                               &isPlain));
  if (!isPlain) check(KSPSetPCSide(ksp, PC_RIGHT));
  check(KSPSetTolerances(ksp, tolerance, 0, PETSC_MAX_REAL, iterationLimit));
}

PetscSolver::~PetscSolver() = default;

int PetscSolver::solve(double* x) {
  check(VecPlaceArray(system_->x, x));
  check(KSPSolve(handle_->ksp, system_->b, system_->x));
  check(VecResetArray(system_->x));
  PetscInt iterations = 0;
  check(KSPGetIterationNumber(handle_->ksp, &iterations));
  return iterations;
}

}  // namespace bench
