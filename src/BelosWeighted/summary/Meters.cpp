#include "BelosWeighted/summary/Meters.hpp"

#include <Teuchos_TimeMonitor.hpp>

#include <chrono>
#include <utility>

namespace BelosWeighted::Details {
namespace {

thread_local SolveMeter* runningSolve = nullptr;
thread_local int runningSetUps = 0;

double now() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void add(Tally& sum, const Tally& term, int sign = 1) {
  sum.count += sign * term.count;
  sum.seconds += sign * term.seconds;
}

}  // namespace

SetUpMeter::SetUpMeter() {
  if (isOn_ && ++runningSetUps == 1) start_ = now();
}

SetUpMeter::~SetUpMeter() {
  if (!isOn_ || --runningSetUps > 0) return;
  const double seconds = now() - start_;
  for (SolveMeter* solve = runningSolve; solve; solve = solve->outer_) solve->start_ += seconds;
  RunSummary::update([&](RunTotals& totals) { totals.setUps.seconds += seconds; });
}

void SetUpMeter::count(SetUp step) {
  if (!isOn_) return;
  RunSummary::update([&](RunTotals& totals) {
    ++(step == SetUp::Kept ? totals.keeps : totals.setUps.count);
    if (step == SetUp::Refreshed) ++totals.refreshes;
  });
}

SolveMeter::SolveMeter(std::string label, bool delegates)
    : label_(std::move(label)), delegates_(delegates) {
  if (runningSolve && std::exchange(runningSolve->delegates_, false)) isOn_ = false;
  if (!isOn_) return;
  outer_ = std::exchange(runningSolve, this);
  before_ = readTimers();
  start_ = now();
}

SolveMeter::~SolveMeter() {
  if (!isOn_) return;
  runningSolve = outer_;
  try {
    record(now() - start_);
  } catch (...) {  // A solve that goes uncounted is no reason to end the run.
  }
}

void SolveMeter::record(double seconds) const {
  Applies applies = readTimers();
  for (std::size_t i = 0; i < applies.size(); ++i) {
    add(applies[i], before_[i], -1);
    if (outer_ && outer_->label_ == label_) add(outer_->ofInnerSolves_[i], applies[i]);
    add(applies[i], ofInnerSolves_[i], -1);
  }
  RunSummary::update([&](RunTotals& totals) {
    if (outer_ || runningSetUps > 0) return void(++totals.innerSolves);
    add(totals.solves, {1, seconds});
    totals.failures += hasConverged_ ? 0 : 1;
    totals.iterations += iterations_;
    add(totals.operatorApplies, applies[0]);
    add(totals.preconditionerApplies, applies[1]);
  });
}

void SolveMeter::finish(bool hasConverged, int iterations) {
  hasConverged_ = hasConverged;
  iterations_ = iterations;
}

auto SolveMeter::readTimers() const -> Applies {
  const auto read = [&](const char* name) {
    const auto timer = Teuchos::TimeMonitor::lookupCounter(label_ + name);
    return timer.is_null() ? Tally() : Tally{timer->numCalls(), timer->totalElapsedTime()};
  };
  return {read(": Operation Op*x"), read(": Operation Prec*x")};
}

}  // namespace BelosWeighted::Details
