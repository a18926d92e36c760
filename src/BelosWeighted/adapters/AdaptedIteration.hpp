#pragma once

#include <BelosIteration.hpp>

#include <optional>
#include <vector>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/gmres/StatusProblem.hpp"

namespace BelosWeighted::Details {

/// The solver's iteration, as a status test on the user's own types sees it during one check.
template <class Scalar, class MV, class OP>
class AdaptedIteration : public Belos::Iteration<Scalar, MV, OP> {
 public:
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using Inner = Belos::Iteration<Scalar, FlatOf<MV>, FlatOperatorOf<MV>>;
  using Norms = std::vector<typename Teuchos::ScalarTraits<Scalar>::magnitudeType>;

  AdaptedIteration(Inner& inner, const Problem& problem, const Bridges<MV>& bridges)
      : inner_(inner), problem_(problem), bridges_(bridges) {
    if (problem.isRightPrec() && !inner.getProblem().isRightPrec()) flexible_.emplace(problem);
  }

  const Problem& getProblem() const override { return flexible_ ? *flexible_ : problem_; }
  Teuchos::RCP<const MV> getNativeResiduals(Norms* norms) const override {
    return bridges_.unflatten(inner_.getNativeResiduals(norms));
  }
  Teuchos::RCP<MV> getCurrentUpdate() const override {
    return bridges_.unflatten(inner_.getCurrentUpdate());
  }

  void iterate() override { inner_.iterate(); }
  void initialize() override { inner_.initialize(); }
  bool isInitialized() override { return inner_.isInitialized(); }
  int getNumIters() const override { return inner_.getNumIters(); }
  void resetNumIters(int iterations) override { inner_.resetNumIters(iterations); }
  int getBlockSize() const override { return inner_.getBlockSize(); }
  void setBlockSize(int blockSize) override { inner_.setBlockSize(blockSize); }

 private:
  Inner& inner_;
  const Problem& problem_;
  const Bridges<MV>& bridges_;
  std::optional<WithoutRightPreconditioner<Scalar, MV, OP>> flexible_;
};

}  // namespace BelosWeighted::Details
