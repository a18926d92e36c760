// A status test on one vector type, shown as a test of the same kind on another. The kind matters:
// only a residual test, alone or in a combination, can make a solve count as converged.
#pragma once

#include <BelosStatusTestCombo.hpp>
#include <BelosStatusTestResNorm.hpp>

#include <functional>
#include <string>
#include <utility>
#include <vector>

namespace BelosWeighted::Details {

template <class Base, class Iteration, class Inner>
class ForwardedTest : public Base {
 public:
  using Check = std::function<Belos::StatusType(Inner&, Iteration&)>;

  template <class... Arguments>
  ForwardedTest(const Teuchos::RCP<Inner>& inner, Check check, Arguments... arguments)
      : Base(arguments...), inner_(inner), check_(std::move(check)) {}

  Belos::StatusType checkStatus(Iteration* iteration) override {
    return check_(*inner_, *iteration);
  }
  Belos::StatusType getStatus() const override { return inner_->getStatus(); }
  void reset() override { inner_->reset(); }
  void print(std::ostream& out, int indent) const override { inner_->print(out, indent); }
  std::string description() const override { return inner_->description(); }

 protected:
  Teuchos::RCP<Inner> inner_;

 private:
  Check check_;
};

template <class Scalar, class MV, class OP, class Inner>
class ForwardedResidualTest : public ForwardedTest<Belos::StatusTestResNorm<Scalar, MV, OP>,
                                                   Belos::Iteration<Scalar, MV, OP>, Inner> {
 public:
  using Real = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;
  using ForwardedResidualTest::ForwardedTest::ForwardedTest;

  int setTolerance(Real tolerance) override { return this->inner_->setTolerance(tolerance); }
  int setQuorum(int quorum) override { return this->inner_->setQuorum(quorum); }
  int setShowMaxResNormOnly(bool only) override {
    return this->inner_->setShowMaxResNormOnly(only);
  }
  int defineScaleForm(Belos::ScaleType scale, Belos::NormType norm, Real value) override {
    return this->inner_->defineScaleForm(scale, norm, value);
  }
  int getQuorum() const override { return this->inner_->getQuorum(); }
  bool getShowMaxResNormOnly() override { return this->inner_->getShowMaxResNormOnly(); }
  std::vector<int> convIndices() override { return this->inner_->convIndices(); }
  Real getTolerance() const override { return this->inner_->getTolerance(); }
  const std::vector<Real>* getTestValue() const override { return this->inner_->getTestValue(); }
  bool getLOADetected() const override { return this->inner_->getLOADetected(); }
  /// The solver neither offers nor reads it.
  Teuchos::RCP<MV> getSolution() override { return Teuchos::null; }
};

/// `test` on the types ToMV and ToOP; null stays null. check(test, iteration) does its checks.
template <class ToMV, class ToOP, class Scalar, class MV, class OP, class Check>
Teuchos::RCP<Belos::StatusTest<Scalar, ToMV, ToOP>> forwardTest(
    const Teuchos::RCP<Belos::StatusTest<Scalar, MV, OP>>& test, const Check& check) {
  using Test = Belos::StatusTest<Scalar, MV, OP>;
  using Residual = Belos::StatusTestResNorm<Scalar, MV, OP>;
  using Combo = Belos::StatusTestCombo<Scalar, ToMV, ToOP>;
  using Iteration = Belos::Iteration<Scalar, ToMV, ToOP>;
  if (test.is_null()) return Teuchos::null;
  if (const auto residual = Teuchos::rcp_dynamic_cast<Residual>(test); !residual.is_null()) {
    return Teuchos::rcp(new ForwardedResidualTest<Scalar, ToMV, ToOP, Residual>(residual, check));
  }
  if (auto* combo = dynamic_cast<Belos::StatusTestCombo<Scalar, MV, OP>*>(test.get())) {
    const auto type = static_cast<typename Combo::ComboType>(combo->getComboType());
    const auto result = Teuchos::rcp(new ForwardedTest<Combo, Iteration, Test>(test, check, type));
    for (const auto& part : combo->getStatusTests()) {
      result->addStatusTest(forwardTest<ToMV, ToOP>(part, check));
    }
    return result;
  }
  return Teuchos::rcp(
      new ForwardedTest<Belos::StatusTest<Scalar, ToMV, ToOP>, Iteration, Test>(test, check));
}

}  // namespace BelosWeighted::Details
