#pragma once

#include <BelosIteration.hpp>
#include <BelosStatusTest.hpp>

#include <functional>

namespace tests {

/// A status test that never passes. It reports each residual norm over that of iteration 0.
template <class MV, class OP>
class ResidualWatcher : public Belos::StatusTest<double, MV, OP> {
 public:
  explicit ResidualWatcher(std::function<void(double)> report) : report_(std::move(report)) {}

  Belos::StatusType checkStatus(Belos::Iteration<double, MV, OP>* iteration) override {
    std::vector<double> norms(1);
    iteration->getNativeResiduals(&norms);
    if (iteration->getNumIters() == 0) first_ = norms[0];
    report_(first_ > 0 ? norms[0] / first_ : 1);
    return Belos::Failed;
  }
  Belos::StatusType getStatus() const override { return Belos::Failed; }
  void reset() override {}
  void print(std::ostream&, int) const override {}

 private:
  std::function<void(double)> report_;
  double first_ = 0;
};

}  // namespace tests
