#pragma once

#include <BelosOutputManager.hpp>
#include <BelosStatusTestOutputFactory.hpp>

#include "BelosWeighted/dropin/LogOrder.hpp"
#include "BelosWeighted/dropin/OutputProxies.hpp"
#include "BelosWeighted/dropin/ResidualDisplay.hpp"
#include "BelosWeighted/gmres/UserTests.hpp"

namespace BelosWeighted::Details {

/// The tree of status tests that a stock manager would have, made of displays, with Belos' own
/// output styles to print it.
template <class Scalar, class MV, class OP>
class StatusLog {
 public:
  using Display = ResidualDisplay<Scalar, MV, OP>;
  using Tests = UserTests<MV>;

  StatusLog(const ManagerSettings& settings, const Tests& tests, const std::string& name,
            const Belos::LinearProblem<Scalar, MV, OP>& problem, const Teuchos::RCP<Display>& first,
            const Teuchos::RCP<Belos::OutputManager<Scalar>>& printer)
      : settings_(settings), shown_(problem), first_(first) {
    const int columns = problem.getRHS()->getNumVectors();
    first_->begin(settings, firstTestWording(settings, problem.isLeftPrec(), problem.isRightPrec()),
                  columns);
    if (problem.isLeftPrec() || settings.hasExplicitTest) {
      second_ = Teuchos::rcp(new Display);
      second_->begin(settings, secondTestWording(settings), columns);
    }
    // The Brief style throws if it meets anything but residual tests.
    buildTree(settings.outputStyle == Belos::Brief ? Tests() : tests);
    if (!printer->isVerbosity(Belos::StatusTestDetails) && !printer->isVerbosity(Belos::Debug))
      return;
    styled_ = Belos::StatusTestOutputFactory<Scalar, MV, OP>(settings.outputStyle, tests.tagged)
                  .create(printer, tree_, settings.outputFrequency,
                          Belos::Passed + Belos::Failed + Belos::Undefined);
    styled_->setSolverDesc(solverTitle(settings, problem.isRightPrec(), name));
  }

  bool isPrinted() const { return !styled_.is_null(); }

  void show(const LogRow& row) {
    const bool isBlock = settings_.stock == StockSolver::BlockGmres;
    shown_.show(row.iteration, isBlock ? row.entries.size() : 1);
    stage(row);
    if (styled_.is_null() || (row.isCorrection && (!row.passes || wasPrinted(row.iteration)))) {
      tree_->checkStatus(&shown_);
      return;
    }
    std::vector<int> columns;
    for (const LogEntry& entry : row.entries) columns.push_back(entry.column);
    shown_.select(columns);
    if (row.startsBlock) styled_->resetNumCalls();
    styled_->checkStatus(&shown_);
  }

  void printSummary(std::ostream& out) const { tree_->print(out, 0); }

 private:
  using Test = typename Tests::Test;
  using Combo = typename Tests::Combo;

  void buildTree(const Tests& tests) {
    Teuchos::RCP<Test> residual = first_;
    if (!second_.is_null()) residual = Teuchos::rcp(new Combo(Combo::SEQ, first_, second_));
    if (!tests.convergence.is_null()) residual = joined(residual, tests);
    isFollowed_ = residual.get() != first_.get();
    const auto limit = Teuchos::rcp(new Belos::StatusTestMaxIters<Scalar, MV, OP>(
        std::max(settings_.listedMaximumIterations, 1)));
    tree_ = Teuchos::rcp(new Combo(Combo::OR, limit, residual));
    if (!tests.debug.is_null() && settings_.outputStyle != Belos::User) {
      tree_->addStatusTest(Teuchos::rcp(new TestProxy<Scalar, MV, OP>(tests.debug)));
    }
  }

  static Teuchos::RCP<Test> joined(const Teuchos::RCP<Test>& residual, const Tests& tests) {
    const auto type = tests.combination == Combination::Or    ? Combo::OR
                      : tests.combination == Combination::And ? Combo::AND
                                                              : Combo::SEQ;
    const auto result = Teuchos::rcp(new Combo(type, residual));
    auto* combo = dynamic_cast<Combo*>(tests.convergence.get());
    for (const auto& part : combo ? combo->getStatusTests() : std::vector{tests.convergence}) {
      result->addStatusTest(Teuchos::rcp(new TestProxy<Scalar, MV, OP>(part)));
    }
    return result;
  }

  /// A first test that stands alone passes only with the verdict on the recomputed residual.
  void stage(const LogRow& row) {
    std::vector<typename Display::Reading> firsts;
    std::vector<typename Display::Reading> seconds;
    std::size_t met = 0;
    for (const LogEntry& entry : row.entries) {
      using Real = typename Display::Real;
      const bool passes =
          entry.hasConverged || (isFollowed_ && entry.preconditioned <= settings_.tolerance);
      firsts.push_back({entry.column, Real(entry.preconditioned), passes});
      seconds.push_back({entry.column, Real(entry.plain), entry.hasConverged});
      met += passes ? 1 : 0;
    }
    const bool isMet = settings_.stock == StockSolver::BlockGmres ? met == firsts.size() : met > 0;
    first_->stage(std::move(firsts), isMet);
    if (!second_.is_null()) second_->stage(std::move(seconds), row.passes);
  }

  bool wasPrinted(int iteration) const {
    return settings_.outputFrequency > 0 && iteration % settings_.outputFrequency == 0;
  }

  const ManagerSettings& settings_;
  IterationProxy<Scalar, MV, OP> shown_;
  Teuchos::RCP<Display> first_;
  Teuchos::RCP<Display> second_;
  bool isFollowed_ = false;  ///< The first test is not the only one.
  Teuchos::RCP<Combo> tree_;
  Teuchos::RCP<Belos::StatusTestOutput<Scalar, MV, OP>> styled_;
};

}  // namespace BelosWeighted::Details
