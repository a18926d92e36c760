#include "BelosWeighted/policy/PreconditionerLag.hpp"

#include <utility>

namespace BelosWeighted::Details {
namespace {

/// Measured with MueLu's defaults and with RILUK. Relaxation only extracts a diagonal.
constexpr SetUpCost multigrid{18, 4};
constexpr SetUpCost factorization{50, 10, true};
constexpr SetUpCost relaxation{2, 1};
constexpr SetUpCost schwarz{50, 20};
constexpr SetUpCost unknown{15, 15};
/// A system that has become easier hides the harm of an old preconditioner. So each solve with one
/// is charged this share of its steps.
constexpr double wear = 0.02;
/// Of a whole solve. A lag under this may be a plateau that a new preconditioner would have too.
constexpr double toleratedLag = 0.25;
/// A solve that passes its target by more digits, or gains more in each step, has ended on an exact
/// x, as under a direct solver. An application may rely on that.
constexpr double overshoot = 3;
constexpr double directDigits = 4;

}  // namespace

SetUpCost SetUpCost::of(Kind kind, double ofUser) {
  constexpr SetUpCost byKind[] = {multigrid, factorization, relaxation, schwarz, unknown};
  const SetUpCost usual = byKind[static_cast<int>(kind)];
  const double scale = ofUser > 0 ? ofUser / usual.build : 1;
  return {scale * usual.build, scale * usual.refresh, usual.isRefreshExact};
}

SetUp PreconditionerLag::renewal() const {
  return cost.hasRefresh() && (refreshing_.allowsTry() || !isOn("refreshing rests"))
             ? SetUp::Refreshed
             : SetUp::Built;
}

SetUp PreconditionerLag::due() const {
  const bool isRefreshWorn = cost.hasRefresh() && owedToBuild_ >= cost.build - cost.refresh;
  if (hasFailed_ || isRefreshWorn) return SetUp::Built;
  const double price = renewal() == SetUp::Built ? cost.build : cost.refresh;
  return owedToRefresh_ < price ? SetUp::Kept : renewal();
}

SetUp PreconditionerLag::next() const {
  if (isTooOld()) return SetUp::Built;
  if (!built_.isKnown() || isDirect_) return cost.isRefreshExact ? renewal() : SetUp::Built;
  return due() == SetUp::Kept && !keeping_.allowsTry() && isOn("keeping rests") ? renewal() : due();
}

SetUp PreconditionerLag::advance() {
  const SetUp step = next();
  ++age_;
  recordSetUp(step);
  return step;
}

void PreconditionerLag::recordSetUp(SetUp step) {
  if (step == SetUp::Built) age_ = 1;
  step_ = step == SetUp::Refreshed && cost.isRefreshExact ? SetUp::Built : step;
  isUntried_ = true;
  if (step_ == SetUp::Kept) return;
  owedToRefresh_ = 0;
  if (step_ != SetUp::Built) return;
  owedToBuild_ = 0;
  hasFailed_ = false;
}

bool PreconditionerLag::advisesBuild() {
  const bool isDue = due() != SetUp::Kept || isTooOld();
  ++age_;
  recordSetUp(isDue ? SetUp::Built : SetUp::Kept);
  return isDue;
}

bool PreconditionerLag::isBehind(const Progress& progress) const {
  if (!isStale() || progress.digitsLeft() == 0 || !built_.isKnown()) return false;
  const double rest = built_.stepsFor(progress.digitsLeft());
  if (progress.iterations() + rest + 1 >= progress.limit()) return true;
  return built_.lag(progress) > toleratedLag * stepsOfBuilt_ &&
         progress.iterationsNeeded() > rest + cost.build && isOn("rebuild in mid-solve");
}

void PreconditionerLag::recordSolve(const Progress& progress, double digitsGained,
                                    bool hasConverged) {
  const int steps = progress.iterations();
  const bool isKept = step_ == SetUp::Kept;
  const double ifBuilt = built_.stepsToGain(digitsGained);
  const double ifRefreshed = isKept ? refreshed_.stepsToGain(digitsGained) : steps;
  hasFailed_ = !hasConverged;
  if (std::exchange(isUntried_, false)) updateAccounts(steps, isKept ? ifRefreshed : ifBuilt);
  if (!isKept) refreshed_.record(progress, digitsGained, false);
  if (!isStale()) {
    built_ = refreshed_;
    stepsOfBuilt_ = steps;
    isDirect_ = digitsGained > std::min(progress.digitsAtStart() + overshoot, directDigits * steps);
    return;
  }
  const double wear = isOn("wear") ? Details::wear : 0;
  if (isKept) owedToRefresh_ += std::max(steps - ifRefreshed, 0.0) + wear * steps;
  if (!cost.isRefreshExact) owedToBuild_ += std::max(ifRefreshed - ifBuilt, 0.0) + wear * steps;
}

/// The cost is the extra steps, and a build if the solve had to stop for one.
void PreconditionerLag::updateAccounts(int steps, double usualSteps) {
  const double loss = std::max(steps - usualSteps, wear * steps) + (hasFailed_ ? cost.build : 0);
  const bool isKept = step_ == SetUp::Kept, isRefreshed = step_ == SetUp::Refreshed;
  keeping_.update(steps, isKept ? loss : 0, isKept ? cost.refresh : 0);
  refreshing_.update(steps, isRefreshed ? loss : 0, isRefreshed ? cost.build - cost.refresh : 0);
}

}  // namespace BelosWeighted::Details
