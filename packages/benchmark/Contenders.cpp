#include "Contender.hpp"

namespace bench {

Contender belos(const std::string& name, const std::string& solver,
                const Teuchos::ParameterList& list) {
  const auto make = [=](System& system, double tolerance, int iterationLimit) -> Solve {
    Teuchos::ParameterList parameters(list);
    parameters.set("Convergence Tolerance", tolerance).set("Maximum Iterations", iterationLimit);
    if (solver != "BICGSTAB") parameters.set("Maximum Restarts", iterationLimit);
    const auto manager = std::make_shared<BelosSolver>(solver, parameters);
    system.x->putScalar(0);
    manager->setProblem(system, system.b, system.x);
    return [=] {
      if (solver.find("GCRODR") != std::string::npos) manager->forgetEarlierSolves();
      return manager->solve();
    };
  };
  return {name, make};
}

void addPetsc([[maybe_unused]] std::vector<Contender>& contenders,
              [[maybe_unused]] const std::string& name,
              [[maybe_unused]] const PetscMethod& method) {
#ifdef BENCH_HAVE_PETSC
  const auto make = [=](System& system, double tolerance, int iterationLimit) -> Solve {
    const auto solver =
        std::make_shared<PetscSolver>(system.forPetsc(), method, tolerance, iterationLimit);
    return [solver, &system] {
      return solver->solve(system.b->getLocalViewHost(Tpetra::Access::ReadOnly).data(),
                           system.x->getLocalViewHost(Tpetra::Access::ReadWrite).data());
    };
  };
  contenders.push_back({name, make});
#endif
}

Contender applyAlone() {
  const auto make = [](System& system, double, int iterationLimit) -> Solve {
    return [&system, iterationLimit] {
      for (int i = 0; i < iterationLimit; ++i) system.a->apply(*system.b, *system.x);
      return iterationLimit;
    };
  };
  return {"Tpetra's apply alone", make};
}

}  // namespace bench
