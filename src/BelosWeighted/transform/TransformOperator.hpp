#pragma once

#include <Tpetra_Vector.hpp>

#include <stdexcept>
#include <utility>

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/linalg/Vector.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "BelosWeighted/transform/Direction.hpp"

namespace BelosWeighted::Details {

/// A real orthogonal transform of arrays, as a Tpetra operator. Transform has
/// apply(direction, const Real* x, Real* y), for arrays on the device.
template <class MV, class Transform>
class TransformOperator final : public OperatorFor<MV> {
 public:
  using Scalar = typename MV::scalar_type;
  using MapPtr = Teuchos::RCP<const typename MV::map_type>;

  template <class... Arguments>
  explicit TransformOperator(const MapPtr& map, Arguments&&... arguments)
      : map_(map), transform_(std::forward<Arguments>(arguments)...) {}

  MapPtr getDomainMap() const override { return map_; }
  MapPtr getRangeMap() const override { return map_; }
  bool hasTransposeApply() const override { return true; }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    requireShape(x, y);
    const auto direction =
        mode == Teuchos::NO_TRANS ? TransformDirection::Forward : TransformDirection::Backward;
    if (alpha == Traits::one() && beta == Traits::zero()) return overwrite(direction, x, y);
    const auto product = unsetVectors<MV>(map_, x.getNumVectors());
    overwrite(direction, x, *product);
    y.update(alpha, *product, beta);
  }

 private:
  using Traits = Teuchos::ScalarTraits<Scalar>;
  using Real = typename Traits::magnitudeType;

  void requireShape(const MV& x, const MV& y) const {
    const auto fits = [&](const MV& v) { return v.getLocalLength() == localSize(*map_); };
    if (fits(x) && fits(y) && x.getNumVectors() == y.getNumVectors()) return;
    throw std::invalid_argument(
        "BelosWeighted: a cosine transform needs vectors on its own Map, and as many columns out "
        "as in.");
  }

  void overwrite(TransformDirection direction, const MV& x, MV& y) const {
    using Tpetra::Access::ReadOnly;
    using Tpetra::Access::ReadWrite;  // y may be a view of columns whose neighbours must survive.
    if (!x.isConstantStride() || !y.isConstantStride()) {
      for (std::size_t j = 0; j < x.getNumVectors(); ++j) {
        overwrite(direction, *x.getVector(j), *y.getVectorNonConst(j));
      }
    } else {
      transformColumns(direction, x.getLocalViewDevice(ReadOnly), y.getLocalViewDevice(ReadWrite));
    }
  }

  template <class In, class Out>
  void transformColumns(TransformDirection direction, const In& x, const Out& y) const {
    for (std::size_t j = 0; j < x.extent(1); ++j) {
      const std::size_t column = x.extent(0) == 0 ? 0 : j;  // An empty view may have a stride.
      transform_.apply(direction, reinterpret_cast<const Real*>(x.data() + column * x.stride(1)),
                       reinterpret_cast<Real*>(y.data() + column * y.stride(1)));
    }
  }

  MapPtr map_;  // It keeps the communicator alive for transform_.
  Transform transform_;
};

}  // namespace BelosWeighted::Details
