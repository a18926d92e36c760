#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "BelosWeighted/kernels/HostKernels.hpp"
#include "BelosWeighted/kernels/KokkosBlasCalls.hpp"
#include "BelosWeighted/kernels/TeamKernels.hpp"
#include "BelosWeighted/kernels/VectorKernels.hpp"
#include "BelosWeighted/linalg/Collective.hpp"
#include "BelosWeighted/linalg/Cores.hpp"
#include "BelosWeighted/linalg/Memory.hpp"
#include "BelosWeighted/linalg/MemoryGate.hpp"
#include "BelosWeighted/linalg/Vector.hpp"

namespace BelosWeighted::Details {

/// Whether a sum of squares, and what is left of it after cancellation, is safe from overflow and
/// underflow.
template <class Real>
bool isSafeSquare(Real square) {
  using Limits = std::numeric_limits<Real>;
  constexpr Real epsilon = Limits::epsilon();
  return square > Limits::min() / (epsilon * epsilon * epsilon) && square < Limits::max() * epsilon;
}

/// A power of two near `size` whose reciprocal is finite. Scaling by it does not round.
template <class Real>
Real powerOfTwoNear(Real size) {
  constexpr int limit = std::numeric_limits<Real>::max_exponent - 3;
  return std::ldexp(Real(1), std::clamp(std::ilogb(size), -limit, limit));
}

/// The distributed vector operations on one Map: a rank-local kernel, then at most one all-reduce.
template <class MV>
class VectorSpace {
 public:
  using Scalar = typename MV::scalar_type;
  using Value = typename MV::impl_scalar_type;
  using Real = RealOf<Value>;
  using Map = typename MV::map_type;
  using Device = typename MV::device_type;
  using ExecutionSpace = typename MV::execution_space;
  static constexpr int realsPerScalar = std::is_same_v<Value, Real> ? 1 : 2;

  explicit VectorSpace(const Teuchos::RCP<const Map>& map, std::size_t rows)
      : map_(map),
        rows_(rows),
        ranks_(map->isDistributed() ? map->getComm() : Teuchos::null),
        kernels_(rows),
        gate_(map->getComm()) {}
  explicit VectorSpace(const MV& like) : VectorSpace(like.getMap(), like.getLocalLength()) {}

  /// Goes over to an equal Map, with all its vectors, and never touches the old one again.
  void moveTo(const Teuchos::RCP<const Map>& map) {
    if (map.get() != map_.get()) {
      for (const auto& vectors : members_) {
        if (vectors.is_valid_ptr()) vectors->replaceMap(map);
      }
    }
    map_ = map;
    ranks_.moveTo(map->isDistributed() ? map->getComm() : Teuchos::null);
    gate_.moveTo(map->getComm());
  }

  /// Has moveTo() take these vectors along, for as long as they live.
  Teuchos::RCP<MV> enrol(const Teuchos::RCP<MV>& vectors) const {
    if (members_.size() == members_.capacity()) {
      const auto isGone = [](const auto& member) { return !member.is_valid_ptr(); };
      members_.erase(std::remove_if(members_.begin(), members_.end(), isGone), members_.end());
    }
    members_.push_back(vectors.create_weak());
    return vectors;
  }

  const Teuchos::RCP<const Map>& map() const { return map_; }
  std::size_t rows() const { return rows_; }
  Collective<Real>& ranks() { return ranks_; }
  const ExecutionSpace& executionSpace() const { return executionSpace_; }

  /// See countCores(). The first call is collective.
  double cores() {
    if (cores_ == 0) cores_ = countCores<ExecutionSpace>(map_->getComm());
    return cores_;
  }

  /// After this, gram and combine with at most these numbers of columns allocate nothing.
  void reserve(int xCount, int yCount) {
    kernels_.reserve(xCount, yCount);
    small_.reserve(xCount * yCount);
    ranks_.reserve(realsPerScalar * xCount * yCount);
  }

  /// Its entries are not set, so on the host it takes no memory until they are.
  Teuchos::RCP<MV> allocate(int columns = 1) const {
    const auto vectors = unsetVectors<MV>(map_, columns);
    for (int j = 0; livesOnHost<MV> && rows_ * sizeof(Value) >= hugePageBytes && j < columns; ++j) {
      preferHugePages(writeColumn(*vectors, j).full, rows_ * sizeof(Value));
    }
    return enrol(vectors);
  }

  Vector<MV> newVector() {
    Vector<MV> vector(allocate());
    zero(vector.column());
    return vector;
  }

  /// Runs an allocation if there is room, and returns whether it worked on all ranks. The
  /// all-reduces are its own, so callers grow by several vectors at a time.
  template <class Allocation>
  bool tryToGrow(double vectors, double entries, const Allocation& allocation) {
    return gate_.tryTo((vectors * rows_ + entries) * sizeof(Value), allocation);
  }

  /// Vectors of zeros; none, on all ranks, if there is no room.
  std::vector<Vector<MV>> tryToAllocate(int count) {
    std::vector<Vector<MV>> vectors;
    if (!tryToGrow(count, 0, [&] { resize(vectors, count); })) vectors.clear();
    return vectors;
  }

  /// x_i = u_i y_i for random |u_i| <= 1, which depend on the draw and the global index alone. A
  /// null y stands for ones.
  void shake(int draw, const Value* y, Column<Value> x) {
    fillShaken<Value>(executionSpace_, rows_, map_->getLocalMap(), scramble(draw), y, x.full);
  }

  /// Frees or allocates vectors at the end of the list.
  void resize(std::vector<Vector<MV>>& vectors, std::size_t count) {
    if (vectors.size() > count) vectors.resize(count);
    while (vectors.size() < count) vectors.push_back(newVector());
  }

  /// result = X* diag(w) Y, by columns; a null w stands for ones.
  void gram(Columns<Value> x, const Real* w, Columns<Value> y, Scalar* result) {
    const int count = x.size() * y.size();
    if (count == 0) return;
    small_.resize(count);
    gramHere(x, w, y);
    if (isGathering_) {
      gathered_.insert(gathered_.end(), small_.begin(), small_.end());
      destinations_.emplace_back(result, count);
      return;
    }
    ranks_.sum(reinterpret_cast<Real*>(small_.data()), realsPerScalar * count);
    std::copy(small_.begin(), small_.end(), result);
  }

  /// The calls of gram in `grams` share one all-reduce, and have their results only afterwards.
  template <class Grams>
  void inOneReduction(const Grams& grams) {
    gathered_.clear();
    destinations_.clear();
    isGathering_ = true;
    try {
      grams();
    } catch (...) {
      isGathering_ = false;
      throw;
    }
    isGathering_ = false;
    if (gathered_.empty()) return;
    ranks_.sum(reinterpret_cast<Real*>(gathered_.data()), realsPerScalar * gathered_.size());
    auto next = gathered_.begin();
    for (const auto& [result, count] : destinations_) {
      std::copy_n(next, count, result);
      next += count;
    }
  }

  /// Y = X C, with C by columns. X is not empty; Y may share columns with it.
  void combine(Columns<Value> x, const Scalar* coefficients, Columns<Value> y) {
    if (y.size() == 0 || rows_ == 0) return;
    small_.assign(coefficients, coefficients + x.size() * y.size());
    kernels_.combine(executionSpace_, x, small_.data(), y);
  }

  /// to = a x.
  void scale(Scalar a, Column<Value> x, Column<Value> to) { combine({x}, &a, {to}); }
  void copy(Column<Value> x, Column<Value> to) { scale(Scalar(1), x, to); }
  void zero(Column<Value> x) { fillZero(executionSpace_, rows_, x); }

  /// to = a x + b y.
  void add(Scalar a, Column<Value> x, Scalar b, Column<Value> y, Column<Value> to) {
    const Scalar coefficients[] = {a, b};
    combine({x, y}, coefficients, {to});
  }

  /// max |x_i|, or infinity if any entry is a NaN.
  Real largest(Column<Value> x) {
    if constexpr (realsPerScalar == 1) {
      return ranks_.max(largestRealMagnitude<Device>(rows_, x.full));
    } else {
      return ranks_.max(largestComplexMagnitude(executionSpace_, rows_, x.full));
    }
  }

  Real squaredNorm(Column<Value> x, const Real* w = nullptr) {
    Scalar square(0);
    gram({x}, w, {x}, &square);
    return std::real(square);
  }

  /// The vectorised sum of squares settles it, unless that overflows.
  bool isFinite(Column<Value> x) {
    return std::isfinite(squaredNorm(x)) || std::isfinite(largest(x));
  }

  /// ||x||_W, or infinity if x is not finite. Where its square is out of range, `scratch`
  /// receives a scaled copy of x.
  Real norm(Column<Value> x, Column<Value> scratch, const Real* w = nullptr) {
    const Real square = squaredNorm(x, w);
    if (isSafeSquare(square)) return std::sqrt(square);
    const Real size = largest(x);
    if (size == 0 || !std::isfinite(size)) return size;
    const Real unit = powerOfTwoNear(size);
    scale(1 / unit, x, scratch);
    return unit * std::sqrt(squaredNorm(scratch, w));
  }

 private:
  using Kernels =
      std::conditional_t<livesOnHost<MV>, HostKernels<Value, Device>, TeamKernels<Value, Device>>;

  /// On a device, a plain dot product is KokkosKernels'.
  void gramHere(Columns<Value> x, const Real* w, Columns<Value> y) {
    if constexpr (!livesOnHost<MV>) {
      if (small_.size() == 1 && rows_ > 0 && !w && !x[0].reduced && !y[0].reduced) {
        return void(small_[0] = dotOf<Device>(rows_, x[0].full, y[0].full));
      }
    }
    kernels_.gram(executionSpace_, x, w, y, small_.data());
  }

  Teuchos::RCP<const Map> map_;
  std::size_t rows_;
  double cores_ = 0;
  Collective<Real> ranks_;
  ExecutionSpace executionSpace_;
  Kernels kernels_;
  MemoryGate gate_;
  mutable std::vector<Teuchos::RCP<MV>> members_;
  std::vector<Value> small_;
  bool isGathering_ = false;
  std::vector<Value> gathered_;
  std::vector<std::pair<Scalar*, int>> destinations_;
};

}  // namespace BelosWeighted::Details
