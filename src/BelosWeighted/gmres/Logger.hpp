#pragma once

#include <Teuchos_TimeMonitor.hpp>

#include "BelosWeighted/gmres/Result.hpp"
#include "BelosWeighted/policy/Event.hpp"
#include "BelosWeighted/policy/StagnationDetector.hpp"

namespace BelosWeighted::Details {

/// What a solve tells while it runs. This class keeps the events, and prints nothing.
class Logger : public EventLog {
 public:
  explicit Logger(Teuchos::Time& orthoTimer) : orthoTimer_(orthoTimer) {}

  Teuchos::Time& orthoTimer() const { return orthoTimer_; }

  virtual bool showsIterations() const { return false; }
  /// A column gives its iterations in turn, from 0: its scaled ||L r|| and ||r||.
  virtual void iteration(int /*column*/, int /*number*/, double /*preconditioned*/,
                         double /*plain*/) {}
  virtual void cycle(int /*number*/, bool /*wasTransformed*/, int /*recycled*/,
                     const CycleOutcome&) {}
  virtual void column(int /*column*/, const Result&) {}

 private:
  Teuchos::Time& orthoTimer_;
};

}  // namespace BelosWeighted::Details
