#pragma once

#include <BelosLinearProblem.hpp>
#include <BelosSolverManager.hpp>
#include <BelosTpetraAdapter.hpp>

#include <string>

#include "Operators.hpp"

namespace bench {

/// The stock GMRES that reads all of the list.
std::string stockSolverFor(const Teuchos::ParameterList& list);

/// A manager from Belos::SolverFactory, with its problem. Ours also get the keys of BENCH_SET.
class BelosSolver {
 public:
  BelosSolver(const std::string& solver, const Teuchos::ParameterList& list);

  void setProblem(const Operators& operators, const Teuchos::RCP<const MV>& b,
                  const Teuchos::RCP<MV>& x);
  /// Returns the iterations. Only a recomputed residual tells whether the solve succeeded.
  int solve();
  void forgetEarlierSolves() { manager_->reset(Belos::RecycleSubspace); }

 private:
  bool isOurs_;
  Teuchos::RCP<Belos::LinearProblem<double, MV, OP>> problem_;
  Teuchos::RCP<Belos::SolverManager<double, MV, OP>> manager_;
};

inline Teuchos::ParameterList restart(int length) {
  return Teuchos::ParameterList().set("Num Blocks", length);
}

}  // namespace bench
