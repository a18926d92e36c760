#include "twin/TpetraOperators.hpp"

namespace twin {
namespace {

class TpetraRoute : public FactoryRoute<MV, OP> {
 public:
  using FactoryRoute::FactoryRoute;

  void makeOperators() override {
    a_ = tpetraMatrix(stage_, scenario_.form, false);
    setOperators(a_, tpetraOperator(preconditioner(Side::Left), false),
                 tpetraOperator(preconditioner(Side::Right), false));
  }

  void refill() override { refillInPlace(*a_, stage_); }
  bool solve(const RCP<MV>& b, const RCP<MV>& x) override { return solveWith(b, x); }

 private:
  RCP<OP> a_;
};

}  // namespace

std::unique_ptr<Route> tpetraRoute(const Scenario& scenario, Stage& stage) {
  return std::make_unique<TpetraRoute>(scenario, stage);
}

}  // namespace twin
