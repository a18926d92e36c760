#include "BelosWeighted/policy/LaggedPreconditioner.hpp"

#include <algorithm>
#include <utility>

namespace BelosWeighted::Details {
namespace {

thread_local LaggedParts* currentParts = nullptr;
thread_local long otherSolves = 0;

SetUp dearerOf(SetUp one, SetUp other) {
  return one == SetUp::Built || other == SetUp::Kept ? one : other;
}

}  // namespace

SetUp LaggedPreconditioner::advance(Change change, int ranks) {
  ranks_ = ranks;
  if (change == Change::None && !isStale_) return SetUp::Kept;
  isStale_ = true;
  if (change == Change::Structure) lag_ = std::make_shared<SharedLag>();
  if (!std::exchange(isWatched_, false) || change == Change::Structure) {
    build();
    return SetUp::Built;
  }
  if (!lag_->decided) lag_->decided = lag_->advance();
  const SetUp step = *lag_->decided;
  if (step == SetUp::Kept) return step;
  const SetUp taken = take(step);
  if (taken != step && lag_.use_count() == 1) lag_->recordSetUp(taken);
  return taken;
}

void LaggedPreconditioner::announce() {
  if (!currentParts || !currentParts->add(*this)) buildIfStale();
}

void LaggedPreconditioner::build() {
  take(SetUp::Built);
  if (lag_.use_count() == 1) lag_->recordSetUp(SetUp::Built);
}

void LaggedPreconditioner::buildIfStale() {
  if (isStale_) build();
}

SetUp LaggedPreconditioner::take(SetUp step) {
  isStale_ = true;  // A set-up may throw.
  unreported_ = setUp(step);
  isStale_ = unreported_ != SetUp::Built && !cost(0).isRefreshExact;
  return unreported_;
}

LaggedParts::Scope::Scope(LaggedParts* parts) : outer_(std::exchange(currentParts, parts)) {}

LaggedParts::Scope::~Scope() {
  currentParts = outer_;
}

LaggedParts* LaggedParts::current() {
  return currentParts;
}

long LaggedParts::solvesWithOthers() {
  return otherSolves;
}

LaggedParts::LaggedParts(const SequenceOptions& options, int ranks, LaggedPreconditioner* right)
    : options_(options), ranks_(ranks) {
  if (right) add(*right);
  if (!right && ranks > 0 && options.reusesPreconditioner) ++otherSolves;
}

/// A part on fewer ranks than the solve's would make those decide differently from the rest.
bool LaggedParts::add(LaggedPreconditioner& part) {
  const auto isIt = [&](const auto& other) { return other.lock().get() == &part; };
  if (std::any_of(parts_.begin(), parts_.end(), isIt)) return true;
  if (part.ranks_ != ranks_ || ranks_ == 0) return false;
  if (part.needsKey_ && !options_.reusesPreconditioner) return false;
  if (!allowsStale_) part.buildIfStale();
  if (!lag_) lag_ = part.lag_;
  if (part.lag_ != lag_ || !lag_->isStale()) part.buildIfStale();
  if (!allowsStale_ && lag_->isStale()) lag_->recordSetUp(SetUp::Built);
  part.lag_ = lag_;
  part.isWatched_ = true;
  parts_.emplace_back(part.self_);
  lag_->decided.reset();
  lag_->maximumAge = options_.maximumPreconditionerAge;
  updateCost();
  return true;
}

void LaggedParts::forbidStale() {
  allowsStale_ = false;
  if (isStale()) renew(SetUp::Built);
}

void LaggedParts::renewIfDue() {
  if (isStale() && lag_->due() != SetUp::Kept) renew(lag_->due());
}

void LaggedParts::rebuild() {
  renew(SetUp::Built);
  hasRebuilt_ = true;
}

SetUp LaggedParts::takeSetUp() {
  SetUp dearest = SetUp::Kept;
  for (LaggedPreconditioner* part : living())
    dearest = dearerOf(dearest, std::exchange(part->unreported_, SetUp::Kept));
  return hasRebuilt_ ? SetUp::Rebuilt : dearest;
}

void LaggedParts::renew(SetUp step) {
  bool areAllBuilt = true;
  for (LaggedPreconditioner* part : living()) {
    if (part->isStale_ && part->take(step) != SetUp::Built) areAllBuilt = false;
  }
  updateCost();
  lag_->recordSetUp(areAllBuilt ? SetUp::Built : step);
}

/// A part's cost is in applies of that part, so that of the whole is at most the largest.
void LaggedParts::updateCost() {
  SetUpCost whole{0, 0, true};
  for (const LaggedPreconditioner* part : living()) {
    const SetUpCost own = part->cost(options_.setUpCost);
    whole = {std::max(whole.build, own.build), std::max(whole.refresh, own.refresh),
             whole.isRefreshExact && own.isRefreshExact};
  }
  lag_->cost = whole;
}

std::vector<LaggedPreconditioner*> LaggedParts::living() const {
  std::vector<LaggedPreconditioner*> result;
  for (const auto& part : parts_) {
    if (const auto alive = part.lock()) result.push_back(alive.get());
  }
  return result;
}

}  // namespace BelosWeighted::Details
