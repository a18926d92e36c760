#include "BelosWeighted/restart/DegreeChoice.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr int firstTrial = 40;  ///< Iterations.
constexpr int firstDegree = 6;
constexpr int highestDegree = 24;
/// A cycle has about this many steps, and a change of degree costs half as many.
constexpr int stepsPerCycle = 20;
/// The degree doubles if this many cycles would still be left.
constexpr int cyclesToRaise = 4;
/// Shares of the plain efficiency, under which a cycle has lost, or half a cycle is losing. The
/// plain one was measured earlier, when progress came easier.
constexpr double losingShare = 0.6;
constexpr double hopelessShare = 0.15;
constexpr double usualLimit = 1000;

}  // namespace

DegreeChoice::DegreeChoice(const Settings& settings, bool mayTry, double applyCost, double stepCost,
                           const Pace& pace)
    : pace_(pace),
      isFixed_(settings.polynomialDegree >= 0),
      degree_(std::max(settings.polynomialDegree, 0)),
      trialsLeft_(mayTry && !isFixed_ ? 3 : 0),
      limit_(settings.maximumIterations),
      applyCost_(applyCost),
      stepCost_(stepCost),
      nextTrial_(firstTrial) {}

int DegreeChoice::next(int applies) {
  if (isFixed_) return degree_;
  const int done = pace_.iterations();
  if (degree_ == 0) {
    if (!isWorthTrying()) return 0;
    --trialsLeft_;
    plainEfficiency_ = efficiency(std::min(done / 3, done - since_), 1);
    since_ = done;
    return degree_ = firstDegree;
  }
  const double now = efficiency(std::min(done - since_, 2 * pace_.lastLength()), applies);
  if (!(now > losingShare * plainEfficiency_ && now > 0) || !hasRoomFor(0)) {
    since_ = done;
    nextTrial_ = done + std::max(3 * stepsPerCycle, done / 2);
    return degree_ = 0;
  }
  // Plain cycles slow down too as a solve goes on, so the old measure counts less and less.
  plainEfficiency_ *= 0.8;
  const int higher = 2 * degree_;
  const double needed = pace_.digitsLeft() / pace_.rate(pace_.lastLength());
  if (higher <= highestDegree && needed > cyclesToRaise * stepsPerCycle * higher &&
      hasRoomFor(higher)) {
    since_ = done;
    degree_ = higher;
  }
  return degree_;
}

bool DegreeChoice::isLosing(int applies) const {
  const int length = pace_.iterations() - pace_.cycleStart();
  return !isFixed_ && length >= applies * stepsPerCycle / 2 &&
         efficiency(length, applies) < hopelessShare * plainEfficiency_;
}

double DegreeChoice::efficiency(int window, int applies) const {
  return pace_.rate(window) / (applyCost_ + stepCost_ / applies);
}

bool DegreeChoice::isWorthTrying() const {
  return trialsLeft_ > 0 && stepCost_ > applyCost_ / 2 && pace_.iterations() >= nextTrial_ &&
         pace_.iterationsNeeded() > stepsPerCycle * firstDegree && hasRoomFor(firstDegree);
}

/// A polynomial saves time, but takes more applies. It must not spend those that the solve needs.
bool DegreeChoice::hasRoomFor(int degree) const {
  // A generous limit can outwait a plateau, on which the rate predicts no end.
  const double needed =
      std::min(pace_.iterationsNeeded(), limit_ > usualLimit ? limit_ / 8 : limit_);
  const double safety = degree > 0 ? 3 : 1.5;
  return pace_.iterations() + stepsPerCycle * degree + safety * needed < limit_;
}

}  // namespace BelosWeighted::Details
