#pragma once

#include <BelosStatusTestResNorm.hpp>

#include <algorithm>
#include <sstream>
#include <vector>

#include "BelosWeighted/dropin/StockWording.hpp"

namespace BelosWeighted::Details {

/// Shows the solver's residual norms and verdicts in the form of Belos' own residual tests. It
/// decides nothing. Like those, it changes only when it is checked.
template <class Scalar, class MV, class OP>
class ResidualDisplay : public Belos::StatusTestResNorm<Scalar, MV, OP> {
 public:
  using Real = typename MV::mag_type;

  struct Reading {
    int column;
    Real value;
    bool passes;
  };

  void begin(const ManagerSettings& settings, TestWording wording, int columns) {
    wording_ = std::move(wording);
    tolerance_ = settings.tolerance;
    showsMaximumOnly_ = settings.showsMaximumOnly;
    values_.assign(columns, 1);
    reset();
  }

  /// What the next check finds for the columns in hand.
  void stage(std::vector<Reading> readings, bool passes) {
    staged_ = std::move(readings);
    willPass_ = passes;
  }

  Belos::StatusType checkStatus(Belos::Iteration<Scalar, MV, OP>*) override {
    current_ = staged_;
    for (const Reading& reading : current_) values_[reading.column] = reading.value;
    return status_ = willPass_ ? Belos::Passed : Belos::Failed;
  }

  void print(std::ostream& out, int indent) const override {
    const char* const verdict = status_ == Belos::Passed   ? "Converged...."
                                : status_ == Belos::Failed ? "Unconverged.."
                                                           : "**...........";
    out << std::string(indent, ' ') << verdict << wording_.quotient;
    if (status_ == Belos::Undefined) {
      out << ", tol = " << tolerance_ << '\n';
    } else {
      const std::string margin(indent + 13, ' ');
      out << '\n';
      showsMaximumOnly_&& current_.size() > 1 ? printLargest(out, margin) : printEach(out, margin);
    }
    out << std::endl;
  }

  std::string description() const override {
    std::ostringstream text;
    text << wording_.testClass << ": " << wording_.quotient << ", tol = " << tolerance_;
    return text.str();
  }

  std::vector<int> convIndices() override {
    std::vector<int> columns;
    for (const Reading& reading : current_) {
      if (reading.passes) columns.push_back(reading.column);
    }
    return columns;
  }

  Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }
  Real getTolerance() const override { return tolerance_; }
  const std::vector<Real>* getTestValue() const override { return &values_; }
  bool getShowMaxResNormOnly() override { return showsMaximumOnly_; }

  // The settings of Belos' own tests; a nonzero result refuses them.
  int setTolerance(Real) override { return 1; }
  int setQuorum(int) override { return 1; }
  int setShowMaxResNormOnly(bool) override { return 1; }
  int defineScaleForm(Belos::ScaleType, Belos::NormType, Real) override { return 1; }
  int getQuorum() const override { return -1; }
  Teuchos::RCP<MV> getSolution() override { return Teuchos::null; }
  bool getLOADetected() const override { return false; }

 private:
  void printEach(std::ostream& out, const std::string& margin) const {
    for (std::size_t j = 0; j < values_.size(); ++j) {
      const Real value = values_[j];
      const char* const relation = value < tolerance_    ? " < "
                                   : value > tolerance_  ? " > "
                                   : value == tolerance_ ? " == "
                                                         : " ";
      out << margin << "residual [ " << j << " ] = " << value << relation << tolerance_ << '\n';
    }
  }

  void printLargest(std::ostream& out, const std::string& margin) const {
    const int first = current_.front().column;
    const int last = current_.back().column;
    const Real largest = *std::max_element(values_.begin() + first, values_.begin() + last + 1);
    out << margin << "max{residual[" << first << "..." << last << "]} = " << largest
        << (largest <= tolerance_ ? " <= " : " > ") << tolerance_ << '\n';
  }

  TestWording wording_;
  Real tolerance_ = 0;
  bool showsMaximumOnly_ = false;
  std::vector<Real> values_;
  std::vector<Reading> staged_;
  std::vector<Reading> current_;
  bool willPass_ = false;
  Belos::StatusType status_ = Belos::Undefined;
};

}  // namespace BelosWeighted::Details
