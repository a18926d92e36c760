// The GMRES parameter lists that Trilinos applications publish.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>
#include <vector>

namespace bench {

struct ApplicationList {
  std::string name;
  Teuchos::ParameterList parameters;

  /// Of the stock managers, only the block one obeys "Flexible Gmres".
  std::string stockSolver() const;
  /// The ||b - A x|| / ||b|| that the list asks for, when x starts at zero.
  double relativeTolerance(double rightHandSideNorm) const;
};

/// The first is empty, for stock's defaults.
std::vector<ApplicationList> applicationLists();

/// "Num Blocks" and "Maximum Iterations" both at `length`, so that stock never restarts.
Teuchos::ParameterList oneCycle(int length);

}  // namespace bench
