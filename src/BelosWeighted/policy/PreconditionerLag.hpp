#pragma once

#include "BelosWeighted/parameters/SetUp.hpp"
#include "BelosWeighted/policy/BackOff.hpp"
#include "BelosWeighted/policy/BaselineRate.hpp"

namespace BelosWeighted::Details {

/// In iterations.
struct SetUpCost {
  enum class Kind { Multigrid, Factorization, Relaxation, Schwarz, Unknown };
  /// `ofUser` is the cost of a build, or 0.
  static SetUpCost of(Kind kind, double ofUser);

  bool hasRefresh() const { return refresh < build; }

  double build = 0;
  double refresh = 0;           ///< That of a build, where there is no refresh.
  bool isRefreshExact = false;  ///< It gives what a build would.
};

/// Decides whether a preconditioner is built, refreshed or kept. It moves up a step once the extra
/// iterations since that step was last taken have cost as much as the step does.
class PreconditionerLag {
 public:
  SetUpCost cost;
  int maximumAge = 0;  ///< The matrices that one build may serve, or 0 for any number.

  /// For a matrix with new values.
  SetUp next() const;
  /// Records that step, and returns it.
  SetUp advance();
  /// By the extra iterations alone.
  SetUp due() const;
  /// Kept stands for new values; a matrix that has not changed needs no call.
  void recordSetUp(SetUp step);

  /// For an application that builds its own, and is taken to follow the advice.
  bool advisesBuild();

  /// Whether a build would give another preconditioner.
  bool isStale() const { return step_ != SetUp::Built; }
  /// Whether a running solve should stop for a build.
  bool isBehind(const Progress& progress) const;

  /// Each right-hand side that took steps. One that stopped for a build has not converged.
  void recordSolve(const Progress& progress, double digitsGained, bool hasConverged);

 private:
  /// The cheapest step beyond keeping that is not resting.
  SetUp renewal() const;
  bool isTooOld() const { return maximumAge > 0 && age_ >= maximumAge; }
  void updateAccounts(int steps, double usualSteps);

  SetUp step_ = SetUp::Built;
  BaselineRate built_;      ///< After the last build.
  BaselineRate refreshed_;  ///< After the last build or refresh.
  int stepsOfBuilt_ = 0;
  int age_ = 1;
  bool isDirect_ = false;  ///< When built, it gives an exact x.
  double owedToRefresh_ = 0;
  double owedToBuild_ = 0;
  bool hasFailed_ = false;
  bool isUntried_ = true;  ///< The last step has not been judged yet.
  SavingsAccount keeping_;
  SavingsAccount refreshing_;
};

}  // namespace BelosWeighted::Details
