#include "twin/Contract.hpp"

#include <sstream>

#include "support/StockMemory.hpp"

namespace twin {
namespace {

constexpr double epsilon = tests::epsilon<double>;

template <class Value>
Value entryOf(const Scenario& scenario, const char* key, Value otherwise) {
  return scenario.list.isParameter(key) ? scenario.list.get<Value>(key) : otherwise;
}

/// One column of one solve.
class Answer {
 public:
  Answer(const Scenario& scenario, const Episode& episode, const Scene& scene, int j)
      : scenario_(scenario),
        a_(matrixOf(episode)),
        b_(scene.b[j]),
        guess_(scene.guess[j]),
        x_(scene.x[j]) {
    r_ = tests::minus(b_, tests::times(a_, x_));
    start_ = tests::minus(b_, tests::times(a_, guess_));
  }

  /// `doubt` is 1 to give the solver the benefit of the operator's own error, and -1 to deny it.
  bool meetsTolerance(int doubt) const {
    const auto scaling = entryOf<std::string>(scenario_, "Explicit Residual Scaling", "");
    const bool isOfStart = scaling.empty() && tests::norm(b_) > 0;
    double scale = scaling == "None" ? 1 : tests::norm(isOfStart ? start_ : b_);
    if (isOfStart) scale = std::max(scale + doubt * noise(guess_), 0.0);
    if (scale == 0 && (doubt > 0 || !isOfStart)) scale = 1;
    const double tolerance = entryOf(scenario_, "Convergence Tolerance", 1e-8);
    return tests::norm(r_) <= tolerance * scale + doubt * noise(x_);
  }

  /// |r| <= factor eps (|A| |x| + |b|) in every row.
  bool isExact(double factor) const {
    const Column sizes = rowSizes(a_, x_, b_);
    for (std::size_t i = 0; i < r_.size(); ++i) {
      if (!(std::abs(r_[i]) <= factor * epsilon * sizes[i])) return false;
    }
    return true;
  }

  /// In the norm that GMRES minimises, and down to the noise.
  double digitsGained() const {
    const double floor = 100 * noise(x_) / tests::norm(start_);
    return -std::log10(std::max(preconditionedNorm(r_) / preconditionedNorm(start_), floor));
  }

  /// Where the row of A is empty and b is 0.
  bool hasMovedInEmptyRows(const Episode& episode) const {
    for (std::size_t i = 0; i < x_.size(); ++i) {
      if (isEmptied(episode, i) && x_[i] != guess_[i] && x_[i] != 0) return true;
    }
    return false;
  }

  bool isFinite() const { return std::isfinite(tests::norm(x_)); }
  double residualNorm() const { return tests::norm(r_); }

 private:
  double noise(const Column& x) const {
    return tests::norm(operatorError(scenario_.form, a_, x, b_));
  }

  double preconditionedNorm(const Column& r) const {
    if (scenario_.side == Side::Right || scenario_.preconditioner == Preconditioner::None) {
      return tests::norm(r);
    }
    return tests::norm(relax(a_, r, scenario_.preconditioner == Preconditioner::Jacobi));
  }

  const Scenario& scenario_;
  Rows a_;
  Column b_, guess_, x_, r_, start_;
};

/// The lists that docs/reference/stock-names.md leaves to stock.
bool mayBeLeftToStock(const Scenario& scenario) {
  if (scenario.solver == "GCRODR") return entryOf(scenario, "Maximum Iterations", 1000) <= 100;
  return scenario.solver == "Block GMRES" && entryOf(scenario, "Block Size", 1) > 1;
}

/// Then its verdict is stock's own.
bool wasLeftToStock(const Scene& ours) {
  return ours.report ? ours.has(Event::LeftToStock) : ours.exception.empty();
}

/// Beyond doubt.
bool isSolved(const Scenario& scenario, const Episode& episode, const Scene& scene) {
  for (int j = 0; j < episode.columns; ++j) {
    const Answer answer(scenario, episode, scene, j);
    if (!answer.meetsTolerance(-1) && !answer.isExact(16)) return false;
  }
  return true;
}

bool hasFinished(const Scenario& scenario, const Episode& episode, const Scene& scene) {
  return scene.hasConverged && isSolved(scenario, episode, scene);
}

Finding judgeAnswers(const Scenario& scenario, const Episode& episode, const Scene& stock,
                     const Scene& ours) {
  for (int j = 0; j < episode.columns; ++j) {
    const Answer theirs(scenario, episode, stock, j), mine(scenario, episode, ours, j);
    std::ostringstream text;
    text << "column " << j << " has a residual of " << mine.residualNorm() << " against "
         << theirs.residualNorm();
    if (ours.hasConverged && !mine.meetsTolerance(1) && !mine.isExact(70)) {
      return {Violation::WrongVerdict, text.str()};
    }
    if (episode.fault != InjectedFault::None || !stock.exception.empty()) continue;
    const bool isPoor = !ours.hasConverged && !mine.meetsTolerance(1) &&
                        mine.digitsGained() < 0.75 * theirs.digitsGained() - 0.1;
    if (!mine.isFinite() || isPoor) return {Violation::UselessX, text.str()};
    if (mine.hasMovedInEmptyRows(episode) && !theirs.hasMovedInEmptyRows(episode)) {
      return {Violation::UselessX, "x has moved in an empty row"};
    }
  }
  // A loosened operator allows no check, so a doubtful x may be called unconverged, if it is right.
  const bool isOnlyUnproven =
      ours.has(Event::OperatorLoosened) && isSolved(scenario, episode, ours);
  if (!ours.hasConverged && !isOnlyUnproven && episode.fault == InjectedFault::None &&
      hasFinished(scenario, episode, stock)) {
    return {Violation::LostSolve, "only stock converged"};
  }
  return {};
}

/// `widest` holds what stock does at any time of the scenario.
Finding judgeCalls(const Calls& widest, const Scene& stock, const Scene& ours) {
  if (ours.calls.hasThrown && ours.exception.empty())
    return {Violation::Exception, "it was swallowed"};
  if (!ours.exception.empty() && !ours.calls.hasThrown && stock.exception.empty()) {
    return {Violation::Exception, ours.exception};
  }
  if (ours.calls.oddity != stock.calls.oddity && !ours.calls.oddity.empty()) {
    return {Violation::StrangeCall, ours.calls.oddity};
  }
  if (ours.calls.widestProduct > widest.widestProduct ||
      ours.calls.widestSweep > widest.widestSweep) {
    return {Violation::StrangeCall, "an operator got more columns than stock ever gives it"};
  }
  return {};
}

/// Stock allocates its whole basis at once, but the system gives memory only to what it writes to.
double unusedBasisOfStock(const Scenario& scenario, const Episode& episode, const Scene& stock) {
  if (scenario.solver == "GCRODR") return 0;
  const int blocks = std::min(entryOf(scenario, "Num Blocks", 300), episode.width * episode.height);
  const int width = std::min(entryOf(scenario, "Block Size", 1), episode.columns);
  const bool isFlexible =
      entryOf(scenario, "Flexible Gmres", false) && scenario.preconditioner != Preconditioner::None;
  const int steps = std::max(stock.iterations, stock.calls.sweeps / episode.columns - 2);
  return std::max(blocks - steps, 0) * width * (isFlexible ? 2 : 1);
}

/// Where we are granted more steps than stock took: a list that names no "Maximum Restarts" lets us
/// go on past stock's 20, and GCRODR always gets the cycle that stock adds only to form a first
/// recycle space.
bool ranOutOfRestarts(const Scenario& scenario, const Scene& stock) {
  const bool isGcrodr = scenario.solver == "GCRODR";
  if (stock.hasConverged || (scenario.list.isParameter("Maximum Restarts") && !isGcrodr))
    return false;
  const int cycles = entryOf(scenario, "Maximum Restarts", 20) + 1;
  return stock.iterations == cycles * entryOf(scenario, "Num Blocks", isGcrodr ? 50 : 300);
}

/// On a NaN, Belos 13.2 throws, and 16.1 returns without a count of its steps.
bool wasAbandoned(const Scene& stock) {
  return !stock.exception.empty() || (!stock.hasConverged && stock.iterations == 0);
}

/// Only Tpetra's vectors can be counted, and only those of one manager on one Map are bounded.
/// Those of S M S, and the basis for the further steps that a kept preconditioner takes.
double vectorsOfReuse(const Scenario& scenario, const Scene& stock, const Scene& ours) {
  if (scenario.reuse == Reuse::None) return 0;
  const int columns = entryOf(scenario, "Flexible Gmres", false) ? 2 : 1;
  const int steps = ours.report ? ours.report->totalIterations : ours.iterations;
  return 3 + columns * std::max(steps - stock.iterations, 0);
}

Finding judgeMemory(const Scenario& scenario, const Scenes& stock, const Scenes& ours) {
  if (scenario.way == Way::Epetra || scenario.form == Form::SolverInside ||
      mayBeLeftToStock(scenario) || scenario.preconditioner == Preconditioner::InnerSolver ||
      scenario.list.isParameter("Share Sequences") || tests::stockPoolsItsVectors()) {
    return {};
  }
  double theirs = 0, mine = 0;
  for (std::size_t i = 0; i < stock.size(); ++i) {
    const Episode& episode = scenario.episodes[i];
    if (episode.width != scenario.episodes[0].width || episode.change >= Change::NewMap) break;
    if (episode.width * episode.height < 100 || !stock[i].exception.empty()) continue;
    theirs =
        std::max(theirs, stock[i].peakVectors - unusedBasisOfStock(scenario, episode, stock[i]));
    mine = std::max(mine, ours[i].peakVectors - vectorsOfReuse(scenario, stock[i], ours[i]));
  }
  // Our basis grows by a quarter at a time, and that too is not written to before it is needed.
  if (mine <= 1.25 * theirs + 70) return {};
  return {Violation::Memory, std::to_string(mine) + " vectors against " + std::to_string(theirs)};
}

}  // namespace

/// Beside a preconditioner, a stored matrix's product counts as a sixth of an apply. Stock does not
/// verify, so each column may take two more products and left sweeps, for its guess and its answer,
/// and eight more steps to see whether a residual is rounding error, or its operator has changed.
Effort effortOf(const Scenario& scenario, const Scenes& stock, const Scenes& ours) {
  const bool isPreconditioned = scenario.preconditioner != Preconditioner::None;
  const double weight = isPreconditioned && scenario.form <= Form::MatrixSubclass ? 1.0 / 6 : 1;
  const double product = weight + (scenario.form == Form::SolverInside ? 11 : 0);
  const bool hasExtraSweeps =
      scenario.side != Side::Right || scenario.preconditioner == Preconditioner::InnerSolver;
  const double verification = 2 * (product + (isPreconditioned && hasExtraSweeps));
  Effort effort;
  for (std::size_t i = 0; i < stock.size(); ++i) {
    const Episode& episode = scenario.episodes[i];
    if (episode.fault != InjectedFault::None || wasAbandoned(stock[i])) continue;
    const bool isWorthMore = ours[i].hasConverged && !hasFinished(scenario, episode, stock[i]);
    if (isWorthMore || ours[i].has(Event::Polynomial) || ranOutOfRestarts(scenario, stock[i]))
      continue;
    const bool isNearRounding =
        ours[i].has(Event::OperatorLoosened) || ours[i].has(Event::ExactGuess) ||
        ours[i].has(Event::ExactToRounding) ||
        (ours[i].report && ours[i].report->reason == BelosWeighted::StopReason::LossOfAccuracy);
    const double theirs = weight * stock[i].calls.products + stock[i].calls.sweeps;
    const double test = isNearRounding ? 8 * (product + isPreconditioned) : 0;
    effort.stock += theirs;
    effort.ours += weight * ours[i].calls.products + ours[i].calls.sweeps;
    effort.allowed += 1.15 * theirs + (verification + test) * episode.columns;
  }
  return effort;
}

Finding judge(const Scenario& scenario, const Scenes& stock, const Scenes& ours) {
  Calls widest;
  widest.widestProduct = widest.widestSweep = 1;
  for (const Scene& scene : stock) {
    widest.widestProduct = std::max(widest.widestProduct, scene.calls.widestProduct);
    widest.widestSweep = std::max(widest.widestSweep, scene.calls.widestSweep);
  }
  for (std::size_t i = 0; i < stock.size(); ++i) {
    Finding finding = judgeCalls(widest, stock[i], ours[i]);
    if (wasLeftToStock(ours[i]) && !mayBeLeftToStock(scenario)) {
      finding = {Violation::NotOurs, "stock's manager solved on our side"};
    }
    if (finding.violation == Violation::None && ours[i].report && !wasLeftToStock(ours[i])) {
      finding = judgeAnswers(scenario, scenario.episodes[i], stock[i], ours[i]);
    }
    if (finding.violation == Violation::None) continue;
    return {finding.violation, "in solve " + std::to_string(i) + ", " + finding.text};
  }
  const Effort effort = effortOf(scenario, stock, ours);
  if (effort.ours <= effort.allowed) return judgeMemory(scenario, stock, ours);
  std::ostringstream text;
  text << effort.ours << " against stock's " << effort.stock;
  return {Violation::Applies, text.str()};
}

}  // namespace twin
