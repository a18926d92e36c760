#pragma once

#include <functional>

#include "BelosWeighted/parameters/Options.hpp"
#include "BelosWeighted/weighting/WeightOperator.hpp"

namespace BelosWeighted::Details {

/// Weights from the user: fixed ones, or a callback.
template <class MV>
struct UserWeights {
  Teuchos::RCP<const MV> fixed;
  std::function<void(const MV& residual, MV& weights)> callback;
};

/// The diagonal of W for the current cycle. The largest weight is at most 1, so that
/// ||r||_W <= ||r||_2.
template <class MV>
class Weights {
 public:
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;

  explicit Weights(VectorSpace<MV>& space) : space_(space) {}

  void allocate() {
    if (values_.is_allocated()) return;
    values_ = decltype(values_)(
        Kokkos::view_alloc("BelosWeighted::Weights::values", Kokkos::WithoutInitializing),
        std::max<std::size_t>(space_.rows(), 1));
    if constexpr (livesOnHost<MV>) preferHugePages(values_.data(), space_.rows() * sizeof(Real));
  }

  /// Null, on all ranks, in an unweighted cycle.
  const Real* data() const { return isWeighted_ ? values_.data() : nullptr; }

  void setNone() { isWeighted_ = false; }

  /// w_i = max((|x_i| / max |x|)^power, floor).
  void setPowerOf(Column<Value> x, double power, double floor) {
    const Real largest = space_.largest(x);
    isWeighted_ = power > 0 && floor < 1 && largest > 0;
    if (!isWeighted_) return;
    fillPowerWeights(space_.executionSpace(), space_.rows(), x.full, largest, Real(power),
                     positive(floor), values_.data());
  }

  void setRandom(const GmresOptions& options, int cycle) {
    isWeighted_ = true;
    fillRandomWeights(space_.executionSpace(), space_.rows(), space_.map()->getLocalMap(),
                      scramble(scramble(options.randomSeed) + cycle),
                      Real(options.randomMinimum / options.randomMaximum), positive(options.floor),
                      values_.data());
  }

  void setFromUser(const UserWeights<MV>& user, const Vector<MV>& residual,
                   const Vector<MV>& scratch, double floor) {
    if (!user.callback) return setPowerOf(readColumn(*user.fixed), 1, floor);
    space_.zero(scratch.column());
    space_.ranks().callApplication([&] { lend(residual, scratch, user.callback); });
    space_.ranks().rethrowIfAnyFailed();
    checkWeights(*scratch.tpetra());
    scratch.sync();
    setPowerOf(scratch.column(), 1, floor);
  }

 private:
  /// A floor given in double may be zero in float.
  static Real positive(double floor) {
    return std::max(Real(floor), std::numeric_limits<Real>::min());
  }

  VectorSpace<MV>& space_;
  Kokkos::View<Real*, typename MV::device_type> values_;
  bool isWeighted_ = false;
};

}  // namespace BelosWeighted::Details
