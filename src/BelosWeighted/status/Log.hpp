#pragma once

#include "BelosWeighted/policy/Stall.hpp"
#include "BelosWeighted/status/Results.hpp"

namespace BelosWeighted::Details {

/// What a solve tells while it runs.
class Log {
 public:
  virtual ~Log() = default;

  virtual bool showsIterations() const = 0;
  /// Each column gives its iterations in turn, from 0: its scaled ||L r|| and ||r||.
  virtual void iteration(int column, int number, double preconditioned, double plain) = 0;
  /// The column begins again from iteration 0.
  virtual void rewind(int column) = 0;
  virtual void note(const char* sentence) = 0;
  virtual void cycle(int number, bool wasTransformed, int recycled, const CycleOutcome&) = 0;
  virtual void column(int column, const ColumnResult& result) = 0;
};

}  // namespace BelosWeighted::Details
