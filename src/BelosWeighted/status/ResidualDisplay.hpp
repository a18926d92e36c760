#pragma once

#include <BelosStatusTestResNorm.hpp>

#include <iomanip>
#include <sstream>
#include <vector>

namespace BelosWeighted::Details {

/// Shows the solver's residual norms and verdict to Belos' output classes. It decides nothing.
template <class Scalar, class MV, class OP>
class ResidualDisplay : public Belos::StatusTestResNorm<Scalar, MV, OP> {
 public:
  using Real = typename MV::mag_type;

  ResidualDisplay(Real tolerance, int columns) : tolerance_(tolerance), values_(columns, 1) {}

  void show(int column, Real value, bool hasConverged) {
    column_ = column;
    values_[column] = value;
    status_ = hasConverged ? Belos::Passed : Belos::Failed;
  }

  void print(std::ostream& out, int indent) const override {
    out << std::string(indent, ' ') << (status_ == Belos::Passed ? "Converged" : "Unconverged")
        << ": " << description() << '\n';
    for (int j = 0; j <= column_; ++j) {
      out << std::string(indent + 2, ' ') << "residual [ " << j << " ] = " << values_[j] << '\n';
    }
  }

  std::string description() const override {
    std::ostringstream text;
    text << "scaled residual 2-norm, recomputed at the end, tol = " << tolerance_;
    return text.str();
  }

  Belos::StatusType checkStatus(Belos::Iteration<Scalar, MV, OP>*) override { return status_; }
  Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }
  Real getTolerance() const override { return tolerance_; }
  const std::vector<Real>* getTestValue() const override { return &values_; }
  std::vector<int> convIndices() override {
    return std::vector<int>(status_ == Belos::Passed ? 1 : 0, column_);
  }

  // The settings of Belos' own tests; a nonzero result refuses them.
  int setTolerance(Real) override { return 1; }
  int setQuorum(int) override { return 1; }
  int setShowMaxResNormOnly(bool) override { return 1; }
  int defineScaleForm(Belos::ScaleType, Belos::NormType, Real) override { return 1; }
  int getQuorum() const override { return -1; }
  bool getShowMaxResNormOnly() override { return false; }
  Teuchos::RCP<MV> getSolution() override { return Teuchos::null; }
  bool getLOADetected() const override { return false; }

 private:
  Real tolerance_;
  std::vector<Real> values_;
  int column_ = 0;
  Belos::StatusType status_ = Belos::Undefined;
};

}  // namespace BelosWeighted::Details
