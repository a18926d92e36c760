#include "BelosWeighted/policy/Progress.hpp"

#include <cmath>
#include <limits>

namespace BelosWeighted::Details {
namespace {

/// A third of the iterations that are allowed beyond this may go to outwaiting a plateau, on which
/// the rate predicts no end.
constexpr double usualLimit = 2000;

}  // namespace

void Progress::recordRestart(double digits) {
  if (digits_.empty()) digits_ = {digits};
  // A weighted norm, or a cycle that lost accuracy, promised more than the 2-norm shows.
  const double excess = digits - digits_.back();
  const int length = cycleLength();
  for (int i = 1; i <= length; ++i) digits_[cycleStart_ + i] += excess * i / length;
  lastGain_ = digits_[cycleStart_] - digits;
  lastLength_ = length;
  cycleStart_ = iterations();
}

void Progress::recordStep(double reduction, int iterations) {
  const double before = digits_.back();
  const double after = digits_[cycleStart_] + std::log10(std::max(reduction, 1e-300));
  for (int i = 1; i <= iterations; ++i) {
    digits_.push_back(before + (after - before) * i / iterations);
  }
}

std::vector<double> Progress::course() const {
  std::vector<double> gains(digits_.size());
  for (std::size_t i = 0; i < gains.size(); ++i) gains[i] = digits_.front() - digits_[i];
  return gains;
}

double Progress::rate(int window) const {
  window = std::min(std::max(window, 1), iterations());
  return window > 0 ? (digits_[iterations() - window] - digits_.back()) / window : 0;
}

double Progress::iterationsNeeded() const {
  // Past its target, a cycle goes on for some other test, whose distance is not known.
  if (digitsLeft() == 0) return iterations();
  const double recent = rate(iterations() / 3);
  return recent > 0 ? digitsLeft() / recent : std::numeric_limits<double>::infinity();
}

bool Progress::wouldMissLimit(double safety, double extra) const {
  if (iterations() < (limit_ - usualLimit) / 3 && isOn("patience under a generous limit"))
    return false;
  return iterations() + extra + safety * iterationsNeeded() > limit_;
}

}  // namespace BelosWeighted::Details
