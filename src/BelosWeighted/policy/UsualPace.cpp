#include "BelosWeighted/policy/UsualPace.hpp"

namespace BelosWeighted::Details {
namespace {

/// No help is taken to make a solve more than this many times as fast.
constexpr double greatestHelp = 4;
/// The gain of the first steps depends on the residual more than on the method. So a solve may be
/// behind by these digits, this factor and these steps.
constexpr double slackDigits = 0.3;
constexpr double slackFactor = 1.1;
constexpr double slackSteps = 5;

}  // namespace

void UsualPace::record(const Progress& progress, double digitsGained, bool wasHelped) {
  if (progress.iterations() == 0 || !(digitsGained > 0)) return;
  const double rate = progress.iterations() / std::max(digitsGained, 1.0);
  stepsPerDigit_ = wasHelped ? std::clamp(stepsPerDigit_, rate, greatestHelp * rate) : rate;
  if (!wasHelped && progress.gained() > 0) course_ = progress.course();
}

double UsualPace::stepsToGain(double digits) const {
  const auto isEnough = [&](double gained) { return gained >= digits; };
  const auto found = std::find_if(course_.begin(), course_.end(), isEnough);
  if (found != course_.end()) return found - course_.begin();
  return course_.empty() ? stepsFor(digits) : (course_.size() - 1) * digits / course_.back();
}

double UsualPace::lag(const Progress& progress) const {
  if (progress.iterations() <= slackSteps) return 0;
  const double usual = stepsToGain(progress.gained() + slackDigits);
  return std::max(progress.iterations() - slackSteps - slackFactor * usual, 0.0);
}

}  // namespace BelosWeighted::Details
