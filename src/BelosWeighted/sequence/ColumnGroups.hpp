#pragma once

#include <deque>
#include <memory>
#include <vector>

#include "BelosWeighted/gmres/PseudoBlockIteration.hpp"
#include "BelosWeighted/sequence/ColumnSolve.hpp"

namespace BelosWeighted::Details {

/// Holds a workspace for each right-hand side of a group, and advances them together while that
/// pays. The first workspace has the recycle space between groups.
template <class MV>
class ColumnGroups {
 public:
  explicit ColumnGroups(VectorSpace<MV>& space) : space_(space), pseudoBlock_(space) { release(); }

  Workspace<MV>& workspace() const { return *workspaces_.front(); }

  /// Frees what has served several columns.
  void release() {
    workspaces_.resize(1);
    if (!workspaces_[0]) workspaces_[0] = std::make_unique<Workspace<MV>>(space_);
    pseudoBlock_.clear();
  }

  void freeAll() {
    workspaces_.clear();
    release();
  }

  /// Returns the size, or 1 if there is no room.
  int makeRoomFor(int size) {
    const auto reserve = [&] { pseudoBlock_.reserve(size); };
    if (size > std::max(pseudoBlock_.capacity(), 1) &&
        !space_.tryToGrow(size * (2 * stepsTogether), 0, reserve)) {
      pseudoBlock_.clear();
      return 1;
    }
    while (int(workspaces_.size()) < size)
      workspaces_.push_back(std::make_unique<Workspace<MV>>(space_));
    for (int j = 1; j < size; ++j) workspaces_[j]->resize(workspace().arnoldi().shape());
    return size;
  }

  /// For the columns from `first` on, which take at most `steps` steps of a cycle together. Each
  /// then offers its recycle space to the next.
  std::vector<Result> solve(std::deque<ColumnSolve<MV>>& columns, int first, int steps,
                            OperatorApplier<MV>& applier, EventLog& log) try {
    const int size = columns.size();
    const bool recycles = workspace().arnoldi().shape().recycled > 0;
    for (int j = 0; j < size; ++j)
      columns[j].start(first + j, *workspaces_[j], workspaces_.size() > 1);
    advanceTogether(columns, steps, recycles, applier, log);
    std::vector<Result> results;
    int donor = 0;
    for (int j = 0; j < size; ++j) {
      const bool isOffered = recycles && !(donor == j && columns[j].gmres().isInCycle());
      const Result& result = results.emplace_back(
          columns[j].solve(isOffered ? &workspaces_[donor]->deflation() : nullptr));
      if (result.iterations == 0 || result.reason == StopReason::NonFinite || donor == j) continue;
      workspaces_[donor]->deflation().forgetRecycleSpace();
      workspaces_[std::exchange(donor, j)]->arnoldi().shrink(stepsTogether + 1);
    }
    std::swap(workspaces_[0], workspaces_[donor]);
    return results;
  } catch (...) {
    for (ColumnSolve<MV>& column : columns) column.abandon();
    throw;
  }

 private:
  /// Their steps share applies and all-reduces. It leaves them in mid-cycle once one needs more
  /// steps, or a restart if it `recycles`: each then gains more from the recycle space of the one
  /// before than from company.
  void advanceTogether(std::deque<ColumnSolve<MV>>& columns, int steps, bool recycles,
                       OperatorApplier<MV>& applier, EventLog& log) {
    for (bool isFirst = true;; isFirst = false) {
      std::vector<int> active;
      for (int j = 0; j < int(columns.size()); ++j) {
        if (!columns[j].gmres().isOver()) active.push_back(j);
      }
      if (active.size() < 2) return;
      log.record(Event::ColumnsTogether);
      std::vector<GmresIteration<MV>*> cycles;
      for (const int j : active) {
        if (isFirst) workspaces_[j]->deflation().forgetRecycleSpace();
        columns[j].gmres().beginCycle();
        cycles.push_back(&columns[j].gmres().iteration());
      }
      pseudoBlock_.iterate(cycles, steps, applier);
      const auto goesOn = [](auto* cycle) { return !cycle->hasEnded(); };
      if (recycles || std::count_if(cycles.begin(), cycles.end(), goesOn) > 1) return;
      for (const int j : active) columns[j].gmres().finishCycle();
    }
  }

  VectorSpace<MV>& space_;
  PseudoBlockIteration<MV> pseudoBlock_;
  std::vector<std::unique_ptr<Workspace<MV>>> workspaces_;
};

}  // namespace BelosWeighted::Details
