#include "sequences/SequenceContenders.hpp"

#include "BelosSolver.hpp"

namespace bench {
namespace {

/// For the peers that do not run at their defaults.
constexpr int generousLimit = 5000;

SolveStep belosSteps(const std::string& name, Teuchos::ParameterList list,
                     const Operators& operators, const Workload& workload) {
  list.set("Convergence Tolerance", workload.tolerance);
  list.set("Implicit Residual Scaling", "Norm of RHS");
  if (name != "BICGSTAB") list.set("Explicit Residual Scaling", "Norm of RHS");
  const auto solver = std::make_shared<BelosSolver>(name, list);
  return [solver, &operators](const Teuchos::RCP<const MV>& b, const Teuchos::RCP<MV>& x) {
    solver->setProblem(operators, b, x);
    solver->solve();
  };
}

SequenceContender belosSequence(const std::string& name, const std::string& solver,
                                const Teuchos::ParameterList& list = {}) {
  return {name, [=](Operators& operators, const Workload& workload) {
            return belosSteps(solver, list, operators, workload);
          }};
}

SolveStep allColumnsTogether(Operators& operators, const Workload& workload) {
  if (workload.columns == 1) return nullptr;
  const auto list = Teuchos::ParameterList().set("Block Size", workload.columns);
  return belosSteps("GMRES", list, operators, workload);
}

Teuchos::ParameterList restartThirty() {
  auto list = restart(30);
  return list.set("Maximum Iterations", generousLimit).set("Maximum Restarts", generousLimit);
}

#ifdef BENCH_HAVE_PETSC
PetscMethod bestSettings(const std::string& type, PetscGuess guess, const Workload& workload) {
  PetscMethod method{type, 30, false, guess};
  if (guess == PetscGuess::Fischer1 && workload.changesMatrix) method.guess = PetscGuess::Fischer3;
  if (workload.startsFromLastSolution) {
    method.start = guess == PetscGuess::None ? PetscStart::Given : PetscStart::Correction;
  }
  return method;
}

SolveStep petscSteps(const PetscMethod& method, Operators& operators, const Workload& workload) {
  const auto solver = std::make_shared<PetscSolver>(operators.forPetsc(), method,
                                                    workload.tolerance, generousLimit);
  return [solver](const Teuchos::RCP<const MV>& b, const Teuchos::RCP<MV>& x) {
    for (std::size_t j = 0; j < b->getNumVectors(); ++j) {
      solver->solve(b->getData(j).get(), x->getDataNonConst(j).get());
    }
  };
}

SequenceContender petscSequence(const std::string& type, const char* suffix, PetscGuess guess) {
  return {"PETSc " + type + suffix, [=](Operators& operators, const Workload& workload) {
            return petscSteps(bestSettings(type, guess, workload), operators, workload);
          }};
}
#endif

}  // namespace

std::vector<SequenceContender> sequenceContenders() {
  std::vector<SequenceContender> contenders = {
      belosSequence("Weighted GCRODR", "Weighted GCRODR"),
      belosSequence("Belos GMRES(300)", "GMRES"),
      {"Belos GMRES(300), Block Size = columns", allColumnsTogether},
      belosSequence("Belos GMRES(30)", "GMRES", restartThirty()),
      belosSequence("Belos GCRODR", "GCRODR"),
      belosSequence("Belos BiCGStab", "BICGSTAB")};
#ifdef BENCH_HAVE_PETSC
  for (const char* type : {"gmres", "bcgs"}) {
    contenders.push_back(petscSequence(type, "", PetscGuess::None));
    contenders.push_back(petscSequence(type, " fischer", PetscGuess::Fischer1));
    contenders.push_back(petscSequence(type, " pod", PetscGuess::Pod));
  }
#endif
  return contenders;
}

SequenceContender referenceSolver() {
  return belosSequence("reference", "GMRES", restartThirty());
}

SequenceContender exactSolver() {
  return {"exact", [](Operators& operators, Workload workload) {
            workload.tolerance = 1e-13;
            return belosSteps("GMRES", restart(100), operators, workload);
          }};
}

}  // namespace bench
