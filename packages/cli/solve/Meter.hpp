#pragma once

#include <algorithm>
#include <chrono>
#include <optional>

#include "input/Memory.hpp"
#include "input/Ranks.hpp"

namespace wgmres {

/// No std::exception, so that it leaves Belos' managers without their printing an error.
struct OutOfTime {};

/// Counts the applies of one solve, and times it. With a budget it also samples the heap
/// and ends the solve when time is up, which works for every solver manager.
class Meter {
 public:
  Meter(const Comm& comm, std::optional<double> budget, double heapBefore = heapBytes())
      : comm_(comm), budget_(budget), heapBefore_(heapBefore) {}

  void start() {
    comm_.barrier();
    start_ = Clock::now();
  }
  /// Only the first call counts.
  void stop() {
    if (stop_) return;
    stop_ = Clock::now();
    sampleHeap();
  }
  double seconds() const {
    return std::chrono::duration<double>(stop_.value_or(Clock::now()) - start_).count();
  }
  long long applies() const { return applies_; }
  long long preconditionerApplies() const { return preconditionerApplies_; }
  /// The most that this rank's heap was seen to have grown.
  double bytes() const { return bytes_; }

  /// Ends the solve at the apply after this many, as if time were up.
  void limitApplies(std::optional<long long> limit) { applyLimit_ = limit; }

  /// Whether it must see each product as it happens.
  bool isWatching() const { return budget_ || applyLimit_; }

  void countPreconditionerApply(long long columns) { preconditionerApplies_ += columns; }

  /// Collective. Throws OutOfTime on every rank.
  void countApply(long long columns) {
    applies_ += columns;
    if (applyLimit_ && applies_ > *applyLimit_) throw OutOfTime();
    if (!budget_ || applies_ < nextCheck_) return;
    sampleHeap();
    const double elapsed = sumOverRanks(comm_, seconds()) / comm_.getSize();
    if (elapsed > *budget_) throw OutOfTime();
    // Checks cost a reduction, so they thin out until each is 2% of the budget after the last.
    const double share = std::min(1.0, 0.02 * *budget_ / elapsed);
    nextCheck_ = applies_ + static_cast<long long>(share * applies_);
  }

 private:
  using Clock = std::chrono::steady_clock;

  void sampleHeap() { bytes_ = std::max(bytes_, heapBytes() - heapBefore_); }

  const Comm& comm_;
  std::optional<double> budget_;
  std::optional<long long> applyLimit_;
  double heapBefore_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> stop_;
  long long applies_ = 0;
  long long preconditionerApplies_ = 0;
  long long nextCheck_ = 0;
  double bytes_ = 0;
};

}  // namespace wgmres
