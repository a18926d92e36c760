// The eigenvectors of smallest magnitude, from a sequence of solves that recycle.
//
// In GCRO-DR the residuals of the harmonic Ritz pairs are nearly parallel. A solve that has one of
// them as its right-hand side therefore carries on the same thick-restart Arnoldi process, however
// soon the solves themselves converge, and mends that pair first.
#pragma once

#include <BelosLinearProblem.hpp>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "BelosWeighted/analysis/Localization.hpp"
#include "BelosWeighted/solver/GmresSolMgr.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"

namespace BelosWeighted::Details {

/// A number in [-1, 1) that depends only on its arguments, by SplitMix64's mixing function.
inline double hashToUniform(std::uint64_t seed, std::uint64_t index) {
  std::uint64_t bits = index;
  for (const std::uint64_t salt : {std::uint64_t(1), seed}) {
    bits += salt * 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    bits ^= bits >> 31U;
  }
  return static_cast<double>(bits >> 11U) * 0x1p-52 - 1;
}

template <class Scalar, class MV>
class EigenvectorSearch {
 public:
  using OP = OperatorFor<MV>;
  using Traits = Teuchos::ScalarTraits<Scalar>;
  using Magnitude = typename Traits::magnitudeType;

  /// Searches until p pairs are accurate, the budget is spent, or solves no longer iterate.
  EigenvectorSearch(const Teuchos::RCP<const OP>& A, int p, const LocalizationOptions& options)
      : A_(A),
        p_(p),
        tolerance_(std::max<Magnitude>(options.tolerance, 1000 * Traits::eps())),
        x_(Teuchos::rcp(new MV(A->getDomainMap(), 1))),
        b_(Teuchos::rcp(new MV(A->getRangeMap(), 1))) {
    configure();
    fillAtRandom(options.seed);
    while (iterations_ < options.maximumIterations) {
      if (!solve(options.maximumIterations - iterations_)) break;
      pairs_ = solver_.getHarmonicRitzPairs();
      chooseDistinctPairs();
      for (const int j : chosen_) pairs_.residualNorms[j] = recomputeResidualNorm(j);
      if (chosen_.empty() || isAccurate(leastAccurate())) break;
      setToResidual(leastAccurate());
    }
  }

  const RitzPairs<MV>& pairs() const { return pairs_; }
  /// Up to p indices into pairs(), with distinct values.
  const std::vector<int>& chosen() const { return chosen_; }
  int iterations() const { return iterations_; }
  bool converged() const {
    return static_cast<int>(chosen_.size()) == p_ && isAccurate(leastAccurate());
  }

  /// The column of pair j's vector, or its real and imaginary parts for a real Scalar's complex
  /// pair. A vector and its conjugate have the same columns.
  Teuchos::Range1D columnsOf(int j) const {
    const Magnitude imaginary = pairs_.values[j].imag();
    if (Traits::isComplex || imaginary == 0) return {j, j};
    return imaginary > 0 ? Teuchos::Range1D(j, j + 1) : Teuchos::Range1D(j - 1, j);
  }

 private:
  // Spare recycled vectors widen the gap to the eigenvalues that are not deflated.
  int numRecycled() const { return 2 * p_ + 10; }

  /// Restarts can stall, and a small operator does not need them.
  int cycleLength() const {
    const auto n = b_->getGlobalLength();
    return std::max(2 * numRecycled(), n <= 400 ? static_cast<int>(n) : 0);
  }

  void configure() {
    const auto parameters = Teuchos::parameterList();
    parameters->set("Weighting", "None");
    parameters->set("Num Blocks", cycleLength());
    parameters->set("Num Recycled Blocks", numRecycled());
    parameters->set("Convergence Tolerance", Magnitude(std::sqrt(Traits::eps())));
    solver_.setParameters(parameters);
  }

  void fillAtRandom(std::uint64_t seed) {
    const auto map = b_->getMap();
    const auto values = b_->getLocalViewHost(Tpetra::Access::OverwriteAll);
    for (std::size_t i = 0; i < values.extent(0); ++i) {
      values(i, 0) = static_cast<Magnitude>(hashToUniform(seed, map->getGlobalElement(i)));
    }
  }

  /// Runs a few cycles, and returns whether they took any step.
  bool solve(int budget) {
    const auto parameters = Teuchos::parameterList();
    parameters->set("Maximum Iterations", std::min(budget, 10 * cycleLength()));
    solver_.setParameters(parameters);
    x_->putScalar(Traits::zero());
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<Scalar, MV, OP>(A_, x_, b_));
    problem->setProblem();
    solver_.setProblem(problem);
    solver_.solve();
    iterations_ += solver_.getNumIters();
    return solver_.getNumIters() > 0 && solver_.getReport().reason != StopReason::NonFinite;
  }

  /// Rounding errors can bring in a second vector of a repeated eigenvalue.
  void chooseDistinctPairs() {
    chosen_.clear();
    const auto& values = pairs_.values;
    for (int j = 0; j < static_cast<int>(values.size()); ++j) {
      const auto repeats = [&](int i) {
        return std::abs(values[i] - values[j]) <= tolerance_ * std::abs(values[j]);
      };
      if (std::none_of(chosen_.begin(), chosen_.end(), repeats)) chosen_.push_back(j);
      if (static_cast<int>(chosen_.size()) == p_) return;
    }
  }

  bool isAccurate(int j) const {
    return pairs_.residualNorms[j] <= tolerance_ * std::abs(pairs_.values[j]);
  }

  int leastAccurate() const {
    const auto error = [&](int j) { return pairs_.residualNorms[j] / std::abs(pairs_.values[j]); };
    const auto worst = std::max_element(chosen_.begin(), chosen_.end(),
                                        [&](int i, int j) { return error(i) < error(j); });
    return *worst;
  }

  /// b = column j of A Y - Y Theta: pair j's residual, or its real or imaginary part.
  void setToResidual(int j) {
    const auto column = [&](int i) { return pairs_.vectors->subView(Teuchos::Range1D(i, i)); };
    const auto theta = pairs_.values[j];
    A_->apply(*column(j), *b_);
    if constexpr (Traits::isComplex) {
      b_->update(-Scalar(theta), *column(j), Traits::one());
    } else {
      const int partner = columnsOf(j).lbound() + columnsOf(j).ubound() - j;
      b_->update(-theta.real(), *column(j), theta.imag(), *column(partner), Traits::one());
    }
  }

  /// The solver's own norms rest on C = A U, which holds only up to accumulated rounding errors.
  Magnitude recomputeResidualNorm(int j) {
    Magnitude norm = 0;
    for (int i = columnsOf(j).lbound(); i <= columnsOf(j).ubound(); ++i) {
      setToResidual(i);
      Magnitude part = 0;
      b_->norm2(Teuchos::arrayView(&part, 1));
      norm = std::hypot(norm, part);
    }
    return norm;
  }

  Teuchos::RCP<const OP> A_;
  int p_;
  Magnitude tolerance_;
  Teuchos::RCP<MV> x_, b_;
  GmresSolMgr<Scalar, MV, OP> solver_;
  RitzPairs<MV> pairs_;
  std::vector<int> chosen_;
  int iterations_ = 0;
};

}  // namespace BelosWeighted::Details
