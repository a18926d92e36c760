#pragma once

#include <BelosSolverManager.hpp>

#include "Problem.hpp"

namespace kit {

/// A solver from Belos' factory, after the one line.
struct Contender {
  std::string label;
  std::string name;  ///< The factory's.
  bool isStock = false;
};

inline const Contender stockGmres{"stock", "GMRES", true};
inline const Contender singleReduce{"single reduce", "TPETRA GMRES SINGLE REDUCE", true};
inline const Contender oneLine{"the line", "GMRES"};
inline const Contender weightedGmres{"Weighted GMRES", "Weighted GMRES"};

class Solver {
 public:
  /// The preconditioner, on the right, may be null.
  Solver(const Contender& contender, const Teuchos::ParameterList& list,
         const Teuchos::RCP<const OP>& matrix, const Teuchos::RCP<const OP>& preconditioner);

  /// From the guess in x. Returns whether it says that it has converged.
  bool solve(const Teuchos::RCP<MV>& x, const Teuchos::RCP<const MV>& b);

  int iterations() const { return manager_->getNumIters(); }
  Belos::SolverManager<double, MV, OP>& manager() const { return *manager_; }

 private:
  Teuchos::RCP<Belos::LinearProblem<double, MV, OP>> problem_;
  Teuchos::RCP<Belos::SolverManager<double, MV, OP>> manager_;
};

/// A list as an application would write it for stock GMRES.
Teuchos::ParameterList listOf(int numBlocks, int maximumIterations, double tolerance = 1e-8);

}  // namespace kit
