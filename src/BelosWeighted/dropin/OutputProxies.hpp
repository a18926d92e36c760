// What Belos' output classes see in place of the objects that do the work.
#pragma once

#include <BelosIteration.hpp>
#include <BelosLinearProblem.hpp>
#include <BelosStatusTest.hpp>

#include <vector>

namespace BelosWeighted::Details {

/// An iteration's count, and the problem's current system.
template <class Scalar, class MV, class OP>
class IterationProxy : public Belos::Iteration<Scalar, MV, OP> {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  explicit IterationProxy(const Problem& problem) : problem_(problem) {}

  void show(int iterations, int blockSize) {
    iterations_ = iterations;
    blockSize_ = blockSize;
  }

  void select(const std::vector<int>& columns) {
    if (columns != columns_) problem_.setLSIndex(columns_ = columns);
  }

  const Problem& getProblem() const override { return problem_; }
  int getNumIters() const override { return iterations_; }
  int getBlockSize() const override { return blockSize_; }
  bool isInitialized() override { return true; }
  Teuchos::RCP<const MV> getNativeResiduals(std::vector<typename MV::mag_type>*) const override {
    return Teuchos::null;
  }
  Teuchos::RCP<MV> getCurrentUpdate() const override { return Teuchos::null; }
  void iterate() override {}
  void initialize() override {}
  void resetNumIters(int) override {}
  void setBlockSize(int) override {}

 private:
  Problem problem_;
  std::vector<int> columns_;
  int iterations_ = 0;
  int blockSize_ = 1;
};

/// A user's test as the solver last left it. Checking it again could cost applies.
template <class Scalar, class MV, class OP>
class TestProxy : public Belos::StatusTest<Scalar, MV, OP> {
 public:
  explicit TestProxy(const Teuchos::RCP<Belos::StatusTest<Scalar, MV, OP>>& test) : test_(test) {}

  Belos::StatusType checkStatus(Belos::Iteration<Scalar, MV, OP>*) override { return getStatus(); }
  Belos::StatusType getStatus() const override { return test_->getStatus(); }
  void reset() override {}
  void print(std::ostream& out, int indent) const override { test_->print(out, indent); }

 private:
  Teuchos::RCP<Belos::StatusTest<Scalar, MV, OP>> test_;
};

}  // namespace BelosWeighted::Details
