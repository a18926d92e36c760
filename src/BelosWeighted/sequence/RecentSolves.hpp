#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "BelosWeighted/linalg/VectorSpace.hpp"
#include "BelosWeighted/policy/Accuracy.hpp"

namespace BelosWeighted::Details {

/// The update u = x - x0 and the true residual r of the last few right-hand sides that converged.
/// A near repeat of one starts from x0 + u, and is solved to the same r.
template <class MV>
class RecentSolves {
 public:
  using Value = typename MV::impl_scalar_type;

  struct Solve {
    Vector<MV> update;
    Vector<MV> residual;
    Signature start;  ///< Of b - A x0.
    double usualSteps = 0;
    bool isBestRepeatedPlainly = false;
  };
  using Handle = std::shared_ptr<Solve>;

  explicit RecentSolves(VectorSpace<MV>& space) : space_(space) {}

  int vectorsHeld() const { return 2 * static_cast<int>(solves_.size()); }
  void clear() { solves_.clear(); }

  void limitTo(int most) {
    most_ = most;
    if (int(solves_.size()) > most) solves_.resize(most);
  }

  /// For a vector of this norm. Overwrites `spare`.
  Signature signatureOf(Column<Value> r, double norm, Column<Value> spare) {
    fillRandomEntries(space_.executionSpace(), space_.rows(), space_.map()->getLocalMap(),
                      spare.full);
    typename MV::scalar_type product(0);
    space_.gram({spare}, nullptr, {r}, &product);
    return {norm, std::real(product) + std::imag(product)};
  }

  /// Those that may have started from nearly the same residual, the newest first.
  std::vector<Handle> like(Signature start) const {
    std::vector<Handle> found;
    std::copy_if(solves_.begin(), solves_.end(), std::back_inserter(found),
                 [&](const Handle& solve) { return mayBeNearRepeat(start, solve->start); });
    return found;
  }

  /// Makes it the newest.
  void touch(const Handle& solve) {
    const auto found = std::find(solves_.begin(), solves_.end(), solve);
    if (found != solves_.end()) std::rotate(solves_.begin(), found, found + 1);
  }

  /// A place for a new one, which may be that of the oldest. Null if there is no room. Collective.
  Handle add() {
    if (int(solves_.size()) < most_) {
      const auto solve = std::make_shared<Solve>();
      const auto allocate = [&] {
        solve->update = Vector<MV>(space_.allocate());
        solve->residual = Vector<MV>(space_.allocate());
      };
      if (space_.tryToGrow(2, 0, allocate)) solves_.push_back(solve);
    }
    if (solves_.empty()) return nullptr;
    touch(Handle(solves_.back()));
    return solves_.front();
  }

  /// Into an empty list. Collective.
  void copy(const RecentSolves& other) {
    most_ = other.most_;
    for (auto theirs = other.solves_.rbegin(); theirs != other.solves_.rend(); ++theirs) {
      const Handle mine = add();
      if (!mine) return;
      space_.copy((*theirs)->update.column(), mine->update.column());
      space_.copy((*theirs)->residual.column(), mine->residual.column());
      mine->start = (*theirs)->start;
      mine->usualSteps = (*theirs)->usualSteps;
      mine->isBestRepeatedPlainly = (*theirs)->isBestRepeatedPlainly;
    }
  }

 private:
  VectorSpace<MV>& space_;
  std::vector<Handle> solves_;  ///< The newest first.
  int most_ = 0;
};

}  // namespace BelosWeighted::Details
