#pragma once

#include <memory>
#include <vector>

#include "BelosWeighted/restart/RestartLoop.hpp"

namespace BelosWeighted::Details {

/// Takes the right-hand sides of one solve, in turn or in groups.
template <class Scalar, class MV, class OP>
class ColumnGroups {
 public:
  explicit ColumnGroups(SolveContext<Scalar, MV, OP>& context)
      : context_(context),
        settings_(context.settings),
        sequence_(context.sequence),
        columns_(context.problem.getRHS()->getNumVectors()) {}

  std::vector<ColumnResult> solve() {
    sequence_.projection.expire();
    sequence_.solutions.limitTo(mostStoredSolutions(context_.situation, false));
    sequence_.recent.limitTo(recentSolvesToKeep(context_.situation));
    sequence_.isRecycleSpaceWanted = true;
    for (int left = columns_; left > 0; left = columns_ - int(results_.size())) {
      context_.upkeep.renewIfDue();
      // A preconditioner that may be rebuilt must not serve another column in mid-cycle.
      const int wanted = context_.upkeep.onProbation()
                             ? 1
                             : groupSize(context_.situation, sequence_.record, digits_);
      solveGroup(makeRoomFor(std::min({wanted, left, context_.stocksWidth.value_or(left)})));
    }
    return std::move(results_);
  }

 private:
  using Solve = ColumnSolve<Scalar, MV, OP>;

  bool recycles() const { return sequence_.workspace().shape.recycled > 0; }

  /// Returns the size, or 1 if there is no room.
  int makeRoomFor(int size) {
    auto& workspaces = sequence_.workspaces;
    if (size == 1) return 1;
    if (size > sequence_.lockstep.capacity()) {
      const auto reserve = [&] { sequence_.lockstep.reserve(size); };
      if (!sequence_.space.tryToGrow(size * (2 * stepsTogether), 0, reserve)) {
        sequence_.lockstep.clear();
        return 1;
      }
    }
    while (int(workspaces.size()) < size) {
      workspaces.push_back(std::make_unique<Workspace<MV>>(sequence_.space));
    }
    for (int j = 1; j < size; ++j) workspaces[j]->resize(workspaces[0]->shape);
    return size;
  }

  void solveGroup(int size) {
    const int first = results_.size();
    std::vector<std::unique_ptr<Solve>> solves;
    try {
      std::vector<Solve*> all;
      for (int j = 0; j < size; ++j) {
        solves.push_back(
            std::make_unique<Solve>(context_, *sequence_.workspaces[j], first + j, false));
        all.push_back(solves[j].get());
        solves[j]->start();
      }
      const int steps = settings_.isBlockSizeSet ? settings_.maximumIterations : stepsTogether;
      solveTogether(all, steps, recycles(), context_);
      finishInTurn(solves);
    } catch (...) {
      for (std::size_t j = results_.size() - first; j < solves.size(); ++j) solves[j]->abandon();
      throw;
    }
    const auto isTainted = [](const auto& result) {
      return result.reason == StopReason::NonFinite;
    };
    if (std::any_of(results_.begin() + first, results_.end(), isTainted)) sequence_.wipe();
  }

  /// The first workspace holds the recycle space before and after.
  void finishInTurn(std::vector<std::unique_ptr<Solve>>& solves) {
    auto& workspaces = sequence_.workspaces;
    std::size_t donor = 0;
    for (std::size_t j = 0; j < solves.size(); ++j) {
      const bool isFirstInMidCycle = solves[j]->isInCycle() && donor == j;
      if (recycles() && !isFirstInMidCycle) solves[j]->offerRecycleSpace(*workspaces[donor]);
      results_.push_back(runToEnd(solves[j]));
      const ColumnResult& result = results_.back();
      const Solve& solve = *solves[j];
      const double digits = solve.wager().digitsFromGuess();
      digits_ = std::max(digits_, digits);
      if (result.iterations > 0) {
        sequence_.isRecycleSpaceWanted = solve.wager().triesRecycleSpace(digits, false);
      }
      if (result.iterations == 0 || result.reason == StopReason::NonFinite || donor == j) continue;
      workspaces[donor]->shrinkBasis(stepsTogether + 1);
      donor = j;
    }
    std::swap(workspaces[0], workspaces[donor]);
  }

  /// A second try is solved as by a new manager, with the whole of the limit.
  ColumnResult runToEnd(std::unique_ptr<Solve>& solve) {
    solveAlone(*solve);
    const Retry retry = solve->prepareRetry();
    const ColumnResult first = retry == Retry::GoesOn ? solve->soFar() : ColumnResult();
    const int abandoned = retry == Retry::No ? 0 : solve->cycle.getNumIters();
    if (retry != Retry::No) {
      context_.log.rewind(solve->column);
      solve = std::make_unique<Solve>(context_, solve->work, solve->column, true);
      solve->start();
      solveAlone(*solve);
      sequence_.space.ranks().rethrowIfAnyFailed();
    }
    ColumnResult result = solve->finish();
    result.totalIterations = abandoned + result.iterations;
    context_.problem.setCurrLS();
    context_.log.column(solve->column, result);
    result.prepend(first, settings_.maximumIterations);
    return result;
  }

  SolveContext<Scalar, MV, OP>& context_;
  const Settings& settings_;
  Sequence<MV>& sequence_;
  int columns_;
  double digits_ = 0;  ///< The most that a column of this solve had to gain.
  std::vector<ColumnResult> results_;
};

}  // namespace BelosWeighted::Details
