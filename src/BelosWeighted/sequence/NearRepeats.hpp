#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "BelosWeighted/gmres/ConvergenceTest.hpp"
#include "BelosWeighted/policy/GuessPolicy.hpp"

namespace BelosWeighted::Details {

/// Solves a system that is nearly a recent one for its difference.
///
/// The error of plain GMRES is a smooth function of the system, so it cancels in a finite
/// difference of two solutions. An error that depends on earlier solves does not. So with the x and
/// the residual r of the earlier one, this solves A delta = b - A x - r, and x + delta has the
/// residual r again.
template <class MV>
class NearRepeats {
 public:
  /// A right-hand side that converged.
  struct Solve {
    Vector<MV> update;  ///< x - x0
    Vector<MV> residual;
    Signature start;  ///< Of b - A x0.
    double usualSteps = 0;
    bool isBestRepeatedPlainly = false;
  };

  /// Of a new right-hand side.
  struct Match {
    Signature start;
    std::shared_ptr<Solve> earlier;  ///< Whose place it takes, or null.
  };

  explicit NearRepeats(VectorSpace<MV>& space) : space_(space) {}

  int vectorsHeld() const { return 2 * static_cast<int>(solves_.size()); }
  void clear() { solves_.clear(); }
  void limitTo(int most) { solves_.resize(std::min<int>(solves_.size(), most_ = most)); }

  Signature signatureOf(const LinearSystem<MV>& system) {
    fillRandomEntries(space_.executionSpace(), space_.rows(), space_.map()->getLocalMap(),
                      system.spare().full);
    typename MV::scalar_type product(0);
    space_.gram({system.spare()}, nullptr, {system.plain().column()}, &product);
    return {system.norms().plain, std::real(product) + std::imag(product)};
  }

  /// The newest solve that is near, or is best repeated plainly. Null if there is none.
  std::shared_ptr<Solve> find(Signature start, LinearSystem<MV>& system,
                              const ConvergenceTest<MV>& test, GuessPolicy& policy) {
    for (auto solve = solves_.begin(); solve != solves_.end(); ++solve) {
      if (!GuessPolicy::mayBeNearRepeat(start, (*solve)->start)) continue;
      if (!(*solve)->isBestRepeatedPlainly && !moveTo(**solve, system, test, policy)) continue;
      std::rotate(solves_.begin(), solve, solve + 1);
      return solves_.front();
    }
    return nullptr;
  }

  /// For a solve that has converged, just after its residual was recomputed. Collective.
  void remember(const Match& match, const LinearSystem<MV>& system, double steps,
                bool isBestRepeatedPlainly) {
    const auto solve = match.earlier ? match.earlier : add();
    if (!solve) return;
    space_.copy(system.plain().column(), solve->residual.column());
    space_.copy(system.changeFromGuess(solve->update), solve->update.column());
    *solve = {solve->update, solve->residual, match.start,
              std::max(match.earlier ? solve->usualSteps : 0, steps), isBestRepeatedPlainly};
  }

  /// Into an empty list. Collective.
  void copy(const NearRepeats& other) {
    most_ = other.most_;
    for (auto next = other.solves_.rbegin(); next != other.solves_.rend(); ++next) {
      const auto mine = add();
      if (!mine) return;
      const Solve& theirs = **next;
      space_.copy(theirs.update.column(), mine->update.column());
      space_.copy(theirs.residual.column(), mine->residual.column());
      *mine = {mine->update, mine->residual, theirs.start, theirs.usualSteps,
               theirs.isBestRepeatedPlainly};
    }
  }

 private:
  /// If that solve is near: moves x there, and gives the residual its offset.
  bool moveTo(const Solve& solve, LinearSystem<MV>& system, const ConvergenceTest<MV>& test,
              GuessPolicy& policy) {
    if (!test.isPlainMet(space_.norm(solve.residual.column(), system.spare()))) return false;
    const double difference = differenceFrom(solve, system);
    if (!policy.acceptsNearRepeat(difference, std::min(system.norms().plain, system.rhsNorm())))
      return false;
    const auto x = system.edit();
    space_.add(1, x, 1, solve.update.column(), x);
    if (difference > epsilonOf<typename MV::scalar_type> * system.rhsNorm())
      system.setOffset(&solve.residual);
    system.recompute();
    return true;
  }

  /// ||b - A x - r||. It leaves x and the residual as they are.
  double differenceFrom(const Solve& solve, LinearSystem<MV>& system) {
    const std::vector<Vector<MV>> vectors = space_.tryToAllocate(3);
    if (vectors.empty()) return HUGE_VAL;
    const Vector<MV>&x = vectors[0], &d = vectors[1];
    space_.add(1, system.x(), 1, solve.update.column(), x.column());
    system.form(x, d, vectors[2]);
    space_.add(1, d.column(), -1, solve.residual.column(), d.column());
    return space_.norm(d.column(), x.column());
  }

  /// A place for a new one, which may be that of the oldest. Null if there is no room.
  std::shared_ptr<Solve> add() {
    const auto vectors =
        int(solves_.size()) < most_ ? space_.tryToAllocate(2) : std::vector<Vector<MV>>();
    if (!vectors.empty())
      solves_.push_back(std::make_shared<Solve>(Solve{vectors[0], vectors[1], {}}));
    if (solves_.empty()) return nullptr;
    std::rotate(solves_.begin(), solves_.end() - 1, solves_.end());
    return solves_.front();
  }

  VectorSpace<MV>& space_;
  std::vector<std::shared_ptr<Solve>> solves_;  ///< The newest first.
  int most_ = 0;
};

}  // namespace BelosWeighted::Details
