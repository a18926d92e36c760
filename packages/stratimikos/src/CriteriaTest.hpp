// Thyra's solve criteria: gN(vN) / gD(vD) <= tolerance, for each column.
#pragma once

#include <BelosIteration.hpp>
#include <BelosStatusTest.hpp>
#include <Thyra_VectorBase.hpp>

#include <cmath>

#include "FlatSystem.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// The numerator must be something that a solve changes.
inline bool isSupported(const Thyra::SolveMeasureType& measure) {
  return measure.useDefault() || measure.numerator == Thyra::SOLVE_MEASURE_NORM_RESIDUAL ||
         measure.numerator == Thyra::SOLVE_MEASURE_NORM_SOLUTION;
}

/// The residual scaling with which the solver's own test is the criteria's, or null if none is.
inline const char* equivalentScaling(const Criteria& criteria) {
  if (criteria.solveMeasureType.numerator != Thyra::SOLVE_MEASURE_NORM_RESIDUAL ||
      !criteria.numeratorReductionFunc.is_null() || !criteria.denominatorReductionFunc.is_null()) {
    return nullptr;
  }
  switch (criteria.solveMeasureType.denominator) {
    case Thyra::SOLVE_MEASURE_ONE:
      return "None";
    case Thyra::SOLVE_MEASURE_NORM_RHS:
      return "Norm of RHS";
    case Thyra::SOLVE_MEASURE_NORM_INIT_RESIDUAL:
      return "Norm of Initial Residual";
    default:
      return nullptr;
  }
}

/// Tests any criteria on the current solution, at the price of forming it and its residual.
class CriteriaTest : public Manager::StatusTest {
 public:
  CriteriaTest(const FlatSystem& system, Criteria criteria, int frequency)
      : system_(system),
        criteria_(std::move(criteria)),
        frequency_(frequency),
        residual_(system.residuals().map(), 1) {}

  Belos::StatusType checkStatus(Belos::Iteration<Scalar, MV, OP>* iteration) override {
    status_ = Belos::Failed;
    if (iteration->getNumIters() % frequency_ != 0) return status_;
    const Problem& problem = iteration->getProblem();
    const auto x = problem.updateSolution(iteration->getCurrentUpdate());
    lastRatio_ = ratio(*x, problem.getLSIndex().front());
    if (accepts(lastRatio_)) status_ = Belos::Passed;
    return status_;
  }

  Belos::StatusType getStatus() const override { return status_; }
  void reset() override { status_ = Belos::Undefined; }

  void print(std::ostream& out, int indent) const override {
    out << std::string(indent, ' ');
    printStatus(out, status_);
    out << criteria_.solveMeasureType << " = " << lastRatio_ << ", tolerance "
        << criteria_.requestedTol << '\n';
  }

  bool accepts(Scalar ratio) const { return ratio <= criteria_.requestedTol; }

  /// The largest ratio among the columns of the problem's solution; NaN if one is.
  Scalar largestRatio() {
    const MV& x = *system_.problem->getLHS();
    Scalar largest = 0;
    for (size_t j = 0; j < x.getNumVectors() && !std::isnan(largest); ++j) {
      const Scalar value = ratio(*x.getVector(j), j);
      if (!(value <= largest)) largest = value;
    }
    return largest;
  }

 private:
  using Functional = RCP<const Thyra::ReductionFunctional<Scalar>>;

  Scalar ratio(const MV& x, size_t column) {
    const auto& type = criteria_.solveMeasureType;
    if (type.contains(Thyra::SOLVE_MEASURE_NORM_RESIDUAL)) {
      const auto b = system_.problem->getRHS()->getVector(column);
      system_.problem->computeCurrResVec(&residual_, &x, b.get());
    }
    const Scalar above = measure(type.numerator, criteria_.numeratorReductionFunc, x, column);
    const Scalar below = measure(type.denominator, criteria_.denominatorReductionFunc, x, column);
    return above == 0 ? 0 : above / below;
  }

  Scalar measure(Thyra::ESolveMeasureNormType what, const Functional& functional, const MV& x,
                 size_t column) const {
    const Problem& problem = *system_.problem;
    switch (what) {
      case Thyra::SOLVE_MEASURE_NORM_RESIDUAL:
        return reduce(functional, system_.residuals(), residual_);
      case Thyra::SOLVE_MEASURE_NORM_SOLUTION:
        return reduce(functional, system_.solutions(), x);
      case Thyra::SOLVE_MEASURE_NORM_INIT_RESIDUAL:
        return reduce(functional, system_.residuals(), *problem.getInitResVec()->getVector(column));
      case Thyra::SOLVE_MEASURE_NORM_RHS:
        return reduce(functional, system_.residuals(), *problem.getRHS()->getVector(column));
      default:
        return 1;
    }
  }

  static Scalar reduce(const Functional& functional, const FlatSpace& space, const MV& vector) {
    if (functional.is_null()) return vector.getVector(0)->norm2();
    return functional->reduce(*space.show(vector)->col(0));
  }

  const FlatSystem& system_;
  Criteria criteria_;
  int frequency_;
  MV residual_;
  Scalar lastRatio_ = 0;
  Belos::StatusType status_ = Belos::Undefined;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
