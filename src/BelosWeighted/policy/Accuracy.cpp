#include "BelosWeighted/policy/Accuracy.hpp"

#include <cmath>

namespace BelosWeighted::Details {
namespace {

/// Of the initial residual. Finite differences take steps of 1e-4 and less.
constexpr double likeStart = 1e-3;
/// Of the same. On a nearly singular matrix such a step moves x far more. Where x moves by a share
/// s, two unrelated errors make the difference about 1 / s times less accurate than stock's.
constexpr double nearRepeat = 1.0 / 30;
/// Beyond this, further digits cost steps and bring the error below stock's.
constexpr double largestMargin = 8;
constexpr double slackFactor = 1.5;
constexpr double slackSteps = 5;

}  // namespace

bool mayBeNearRepeat(Signature one, Signature other) {
  const double bound = likeStart * one.norm;
  return std::abs(one.norm - other.norm) <= bound && std::abs(one.product - other.product) <= bound;
}

bool isNearRepeat(double difference, double start) {
  return difference <= nearRepeat * start && isOn("near repeat");
}

void Goal::setLimits(double floor, double usualSteps) {
  floor_ = floor;
  usualSteps_ = usualSteps;
}

double Goal::norm() const {
  const bool isOverdue = progress_.iterations() >= slackFactor * usualSteps_ + slackSteps;
  return norm_ && !isOverdue ? *norm_ : HUGE_VAL;
}

void Goal::setForDifference(double difference, double start, double target, double usualSteps) {
  usualSteps_ = std::max(usualSteps_, usualSteps);
  norm_ = std::min(std::max(difference * (target / start), floor_), target);
}

void Goal::lowerForProjection(double target, double left) {
  if (!isOn("lower aim after a projection")) return;
  const double lower = target * std::max(std::sqrt(left), 1 / largestMargin);
  norm_ = std::min(std::max(lower, floor_), target);
}

}  // namespace BelosWeighted::Details
