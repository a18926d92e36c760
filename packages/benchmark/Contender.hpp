#pragma once

#include <Teuchos_ParameterList.hpp>

#include <functional>
#include <string>
#include <vector>

#include "BelosSolver.hpp"
#include "System.hpp"

namespace bench {

/// Solves into system.x, which is zero, with nothing recycled, and returns the iterations.
using Solve = std::function<int()>;

struct Contender {
  std::string name;
  /// Makes a new solver. Allocating its workspace is left to its first solve.
  std::function<Solve(System& system, double tolerance, int iterationLimit)> make;
};

/// Any solver of Belos::SolverFactory, ours included.
Contender belos(const std::string& name, const std::string& solver,
                const Teuchos::ParameterList& list = {});

/// Appends one of PETSc's solvers, in a build that has it.
void addPetsc(std::vector<Contender>& contenders, const std::string& name,
              const PetscMethod& method);

/// Only products with A, one for each iteration.
Contender applyAlone();

}  // namespace bench
