// Records each solve, whoever does it, for scripts/run_hosts.py.
#pragma once

#include <mpi.h>

#include <BelosSolverFactory.hpp>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <string>
#include <utility>
#include <vector>

namespace Hosts {

/// Appends a line to the file that HOST_SOLVES names.
inline void record(bool converged, int iterations, std::string description) {
  int rank = 0;
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  const char* const path = std::getenv("HOST_SOLVES");
  if (rank != 0 || path == nullptr) return;
  std::replace(description.begin(), description.end(), '\n', ' ');
  std::ofstream(path, std::ios::app)
      << (converged ? "converged " : "unconverged ") << iterations << ' ' << description << '\n';
}

/// Forwards everything to a manager, and records its solves.
template <class MV, class OP>
class RecordingManager : public Belos::SolverManager<double, MV, OP> {
 public:
  using Manager = Belos::SolverManager<double, MV, OP>;
  using Problem = Belos::LinearProblem<double, MV, OP>;
  using Test = Teuchos::RCP<Belos::StatusTest<double, MV, OP>>;
  using Combination = typename Belos::StatusTestCombo<double, MV, OP>::ComboType;
  using List = Teuchos::ParameterList;

  explicit RecordingManager(const Teuchos::RCP<Manager>& inner) : inner_(inner) {}

  Belos::ReturnType solve() override {
    const Belos::ReturnType result = inner_->solve();
    record(result == Belos::Converged, getNumIters(), description());
    return result;
  }

  Teuchos::RCP<Manager> clone() const override {
    return Teuchos::rcp(new RecordingManager(inner_->clone()));
  }
  Teuchos::RCP<const List> getValidParameters() const override {
    return inner_->getValidParameters();
  }
  Teuchos::RCP<const List> getCurrentParameters() const override {
    return inner_->getCurrentParameters();
  }
  void setUserConvStatusTest(const Test& test, const Combination& combination) override {
    inner_->setUserConvStatusTest(test, combination);
  }
  void setDebugStatusTest(const Test& test) override { inner_->setDebugStatusTest(test); }
  void setParameters(const Teuchos::RCP<List>& list) override { inner_->setParameters(list); }
  void setProblem(const Teuchos::RCP<Problem>& problem) override { inner_->setProblem(problem); }
  void reset(Belos::ResetType type) override { inner_->reset(type); }
  const Problem& getProblem() const override { return inner_->getProblem(); }
  double achievedTol() const override { return inner_->achievedTol(); }
  int getNumIters() const override { return inner_->getNumIters(); }
  bool isLOADetected() const override { return inner_->isLOADetected(); }
  std::string description() const override { return inner_->description(); }

 private:
  Teuchos::RCP<Manager> inner_;
};

/// Wraps what Belos' factory would make without it. It must be the first custom factory.
template <class MV, class OP>
class RecordingFactory : public Belos::CustomSolverFactory<double, MV, OP> {
 public:
  static void install() { Factories().addFactory(Teuchos::rcp(new RecordingFactory)); }

  Teuchos::RCP<Belos::SolverManager<double, MV, OP>> getSolver(
      const std::string& name, const Teuchos::RCP<Teuchos::ParameterList>& list) override {
    if (std::exchange(isAsking_, false)) return Teuchos::null;
    isAsking_ = true;
    const auto solver = Factories().getSolver(name, list);
    if (solver.is_null()) return solver;
    return Teuchos::rcp(new RecordingManager<MV, OP>(solver));
  }

  int numSupportedSolvers() const override { return 0; }
  bool isSupported(const std::string&) const override { return false; }
  std::vector<std::string> supportedSolverNames() const override { return {}; }

 private:
  struct Factories : Belos::Impl::SolverFactoryParent<double, MV, OP> {
    using Belos::Impl::SolverFactoryParent<double, MV, OP>::getSolver;
  };

  bool isAsking_ = false;
};

}  // namespace Hosts
