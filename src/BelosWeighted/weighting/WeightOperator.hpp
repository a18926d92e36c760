#pragma once

#include <Tpetra_Vector.hpp>

#include <stdexcept>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

/// Throws, on all ranks, unless `weights` is one column of finite, positive real numbers.
template <class MV>
void checkWeights(const MV& weights) {
  if (weights.getNumVectors() != 1) {
    throw std::invalid_argument("BelosWeighted: user weights must have one column, not " +
                                std::to_string(weights.getNumVectors()) + ".");
  }
  VectorSpace<MV> space(weights);
  const int bad = countNonPositive(space.executionSpace(), space.rows(), readColumn(weights).full);
  if (space.ranks().any(bad > 0)) {
    throw std::invalid_argument("BelosWeighted: user weights must be finite, real and positive.");
  }
}

/// diag(w), as an operator for Belos and as real numbers for the kernels.
template <class MV, class OP>
class WeightOperator : public OP {
 public:
  using Scalar = typename MV::scalar_type;
  using Real = typename MV::mag_type;
  using MapPointer = Teuchos::RCP<const typename MV::map_type>;

  explicit WeightOperator(const MV& weights)
      : weights_(weights, Teuchos::Copy),
        reals_("BelosWeighted::WeightOperator::reals", weights.getLocalLength()) {
    checkWeights(weights_);
    fillPowerWeights(typename MV::execution_space(), reals_.extent(0), readColumn(weights_).full,
                     Real(1), Real(1), Real(0), reals_.data());
  }

  const Real* data() const { return reals_.data(); }
  MapPointer getDomainMap() const override { return weights_.getMap(); }
  MapPointer getRangeMap() const override { return weights_.getMap(); }
  bool hasTransposeApply() const override { return true; }

  void apply(const MV& x, MV& y, Teuchos::ETransp, Scalar alpha, Scalar beta) const override {
    y.elementWiseMultiply(alpha, *weights_.getVector(0), x, beta);
  }

 private:
  MV weights_;
  Kokkos::View<Real*, typename MV::device_type> reals_;
};

}  // namespace BelosWeighted::Details
