#pragma once

#include "BelosWeighted/sequence/GuessProjection.hpp"
#include "BelosWeighted/sequence/NearRepeats.hpp"

namespace BelosWeighted::Details {

enum class Help { All, OfNearRepeat, None };

/// Keeps the solutions of a sequence, and improves the guess of each right-hand side by them.
template <class MV>
class InitialGuess {
 public:
  /// What form() has found, for the solve and for update().
  struct Guess {
    Goal goal;  ///< It makes up for the help.
    std::optional<typename NearRepeats<MV>::Match> match;
    bool keepsUpdate = false;
  };

  explicit InitialGuess(VectorSpace<MV>& space)
      : solutions_(space), projection_(space, solutions_), recent_(space) {}

  /// For a guess that misses the tolerance. It moves x only by that `help`.
  Guess form(LinearSystem<MV>& system, const ConvergenceTest<MV>& test, GuessPolicy& policy,
             Help help, EventLog& log) {
    const Region region("initial guess");
    const ResidualNorms start = system.norms();
    const double scale = start.preconditioned / start.plain, target = test.target();
    policy.start(system.digitsTo(target), target / scale / std::max(start.plain, system.rhsNorm()));
    Guess guess{
        Goal(epsilonOf<typename MV::scalar_type> * system.rhsNorm() * scale, policy.usualSteps()),
        {},
        policy.keepsUpdate() && system.keepGuess()};
    if (policy.expectsNearRepeats() && system.keepGuess())
      guess.match = {recent_.signatureOf(system), nullptr};
    if (help == Help::None) return guess;

    const auto earlier = guess.match ? guess.match->earlier =
                                           recent_.find(guess.match->start, system, test, policy)
                                     : nullptr;
    if (earlier && earlier->isBestRepeatedPlainly) policy.abstain();
    if (system.hasOffset())
      guess.goal.setForDifference(system.norms().preconditioned, start.preconditioned, target,
                                  earlier->usualSteps);
    if (policy.isNearRepeat()) system.markWarmStart();
    if (policy.isNearRepeat()) log.record(Event::NearRepeat);
    const bool isExactRepeat = policy.isNearRepeat() && !system.hasOffset();
    if (help == Help::All && !isExactRepeat && policy.triesProjection() &&
        project(system, test, policy, guess.goal))
      log.record(Event::EarlierSolutions);
    return guess;
  }

  /// For a solve that has converged, just after its residual was recomputed.
  void remember(const Guess& guess, const LinearSystem<MV>& system, double target,
                const GuessPolicy& policy, int steps, bool isPreconditionerStale) {
    if (!guess.match) return;
    const ResidualNorms norms = system.norms();
    const bool isPlain = !system.isWarmStarted() && !isPreconditionerStale &&
                         policy.isBestRepeatedPlainly(steps, norms.preconditioned / target,
                                                      norms.plain / system.rhsNorm());
    recent_.remember(*guess.match, system, std::max<double>(guess.goal.usualSteps(), steps),
                     isPlain);
  }

  /// Stores x - x0, not x, as one of at most `most`: combinations of updates keep the linear
  /// invariants that Krylov vectors keep, such as mass. Overwrites the residual.
  void update(const LinearSystem<MV>& system, int most) {
    // A manager that solves only once or twice never needs more room.
    solutions_.setCapacity(solutions_.size() < 2 && solutions_.capacity() <= 2 ? std::min(most, 2)
                                                                               : most);
    solutions_.add(system.changeFromGuess(system.residual()), system.scratch().column());
    projection_.expire();
  }

  /// The operator may have changed.
  void expire() { projection_.expire(); }

  void limitTo(int solutions, int recentSolves) {
    solutions_.limitTo(solutions);
    recent_.limitTo(recentSolves);
  }

  void clear() {
    solutions_.clear();
    recent_.clear();
    projection_.forgetRows();
  }

  /// Near repeats are still recognised.
  void freeSolutions() {
    solutions_.limitTo(0);
    projection_.forgetRows();
  }

  /// Collective.
  void copy(const InitialGuess& other) {
    solutions_.copy(other.solutions_);
    recent_.copy(other.recent_);
  }

  bool hasSolutions() const { return solutions_.size() > 0; }
  int vectorsHeld() const {
    return solutions_.vectorsHeld() + projection_.vectorsHeld() + recent_.vectorsHeld();
  }

  void releaseImages() {
    solutions_.releaseImages();
    projection_.expire();
  }

 private:
  /// Adds to x the best combination of earlier solutions, unless the true residual objects.
  bool project(LinearSystem<MV>& system, const ConvergenceTest<MV>& test, GuessPolicy& policy,
               Goal& goal) {
    const auto target = [&] { return std::min(test.target(), goal.norm(0)); };
    const ResidualNorms before = system.norms();
    const double digits = system.digitsTo(target());
    if (!system.isBest() || !projection_.prepare(system.op(), system.spare())) return false;
    const double left = projection_.fit(system.plain().column());
    if (!policy.acceptsProjection(projection_.takeProducts(), solutions_.size(), left) ||
        !system.keepGuess())
      return false;
    projection_.add(system.plain().column(), system.edit());
    system.recompute();
    const bool isBetter = system.norms().plain < before.plain;
    if (isBetter) {
      goal.lowerForProjection(target(), system.norms().preconditioned / before.preconditioned);
      system.markWarmStart();
    } else {
      policy.isNearRepeat() ? system.returnToBest() : system.returnToGuess();
      system.recompute();
    }
    policy.recordProjection(isBetter, digits - system.digitsTo(target()));
    return isBetter;
  }

  SolutionSpace<MV> solutions_;
  GuessProjection<MV> projection_;
  NearRepeats<MV> recent_;
};

}  // namespace BelosWeighted::Details
