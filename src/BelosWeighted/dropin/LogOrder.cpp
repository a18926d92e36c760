#include "BelosWeighted/dropin/LogOrder.hpp"

#include <algorithm>
#include <utility>

namespace BelosWeighted::Details {

LogOrder::LogOrder(int columns, int blockSize, bool dropsConverged,
                   std::function<void(const LogRow&)> show)
    : columns_(columns),
      blockSize_(blockSize),
      dropsConverged_(dropsConverged),
      show_(std::move(show)) {
  startBlock(0);
}

void LogOrder::iteration(const LogEntry& entry, bool mayBeLast) {
  if (columns_[entry.column].shownBefore-- > 0) return;
  columns_[entry.column].waiting.push_back(entry);
  columns_[entry.column].mayHaveEnded = mayBeLast;
  showKnownRows();
}

void LogOrder::rewind(int column) {
  columns_[column] = {};
  if (std::count(inHand_.begin(), inHand_.end(), column) == 0) return;
  if (inHand_.size() == 1) iteration_ = 0;
  startsBlock_ = iteration_ == 0;
  columns_[column].shownBefore = iteration_;
}

void LogOrder::finish(int column, const Result& result) {
  columns_[column].last = {column, result.scaledPreconditioned, result.scaledPlain,
                           result.reason == StopReason::Converged};
  columns_[column].iterations = result.iterations;
  showKnownRows();
}

void LogOrder::startBlock(int first) {
  blockEnd_ = first + std::min<int>(blockSize_, columns_.size() - first);
  inHand_.clear();
  for (int column = first; column < blockEnd_; ++column) inHand_.push_back(column);
  iteration_ = 0;
  startsBlock_ = true;
}

void LogOrder::showKnownRows() {
  const auto known = [this](int column) { return isKnown(column); };
  while (!inHand_.empty() && std::all_of(inHand_.begin(), inHand_.end(), known)) {
    const LogRow row = currentRow();
    show_(row);
    startsBlock_ = false;
    advance(row);
  }
}

bool LogOrder::isKnown(int column) const {
  const Column& state = columns_[column];
  return state.last || state.waiting.size() > (state.mayHaveEnded ? 1U : 0U);
}

bool LogOrder::hasEnded(int column) const {
  return columns_[column].last && columns_[column].iterations <= iteration_;
}

LogRow LogOrder::currentRow() const {
  LogRow row{iteration_, {}, false, startsBlock_, true};
  std::size_t converged = 0;
  for (const int column : inHand_) {
    const Column& state = columns_[column];
    const bool isListed = !state.waiting.empty();
    row.entries.push_back(hasEnded(column) ? *state.last
                          : isListed       ? state.waiting.front()
                                           : LogEntry{column});
    converged += row.entries.back().hasConverged ? 1 : 0;
    row.isCorrection = row.isCorrection && hasEnded(column) && state.iterations < iteration_;
  }
  row.passes = dropsConverged_ ? converged > 0 : converged == inHand_.size();
  if (row.isCorrection) --row.iteration;
  return row;
}

void LogOrder::advance(const LogRow& shown) {
  const auto ended = [this](int column) { return hasEnded(column); };
  if (std::all_of(inHand_.begin(), inHand_.end(), ended)) return startBlock(blockEnd_);
  if (dropsConverged_ && shown.passes) {
    // Stock checks the remaining columns again before their next step.
    inHand_.erase(std::remove_if(inHand_.begin(), inHand_.end(), ended), inHand_.end());
    return;
  }
  for (const int column : inHand_) {
    if (!columns_[column].waiting.empty()) columns_[column].waiting.pop_front();
  }
  ++iteration_;
}

}  // namespace BelosWeighted::Details
