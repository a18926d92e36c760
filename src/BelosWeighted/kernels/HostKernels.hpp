#pragma once

#include <Kokkos_Core.hpp>

#include <string>

#include "BelosWeighted/kernels/CombineTile.hpp"
#include "BelosWeighted/kernels/GramTile.hpp"
#include "BelosWeighted/kernels/SimdRows.hpp"

namespace BelosWeighted::Details {

/// The two block kernels on a CPU execution space. Each thread takes one contiguous share of the
/// rows, and the shares' sums are added in order, so results repeat for a fixed number of threads.
template <class Value, class Device>
class HostKernels {
 public:
  using ExecutionSpace = typename Device::execution_space;
  using Real = RealOf<Value>;

  explicit HostKernels(std::size_t rows, InstructionSet set = widestInstructionSet())
      : rows_(rows),
        shares_(std::clamp<std::size_t>(rows / minimumShare, 1, ExecutionSpace().concurrency())),
        set_(set) {}

  /// After this, kernels with at most these numbers of columns allocate nothing.
  void reserve(int xCount, int yCount) {
    const std::size_t entries = tileEntries<Value>(yCount) + std::size_t(xCount) * yCount;
    if (entries <= shareStride_) return;
    shareStride_ = (entries + 63) / 64 * 64;
    scratch_ = Scratch("BelosWeighted::HostKernels::scratch", shares_ * shareStride_);
  }

  /// result = X* diag(w) Y, by columns, on the host. Reads X, Y and w once; null w means ones.
  void gram(const ExecutionSpace& space, Columns<Value> x, const Real* w, Columns<Value> y,
            Value* result) {
    static const std::string label = "BelosWeighted::HostKernels::gram";
    reserve(x.size(), y.size());
    const int count = x.size() * y.size();
    const auto sumsOf = [&](int share) { return range(share).tile + tileEntries<Value>(y.size()); };
    forEachShare(space, label, [&](int share) {
      std::fill_n(sumsOf(share), count, Value(0));
      if constexpr (hasSimd) {
        SimdRows<Value>::gram(set_, range(share), x, w, y, sumsOf(share));
      } else {
        gramTiles<SingleLane<Value>>(range(share), x, w, y, sumsOf(share));
      }
    });
    std::copy_n(sumsOf(0), count, result);
    for (int share = 1; share < shares_; ++share) {
      for (int entry = 0; entry < count; ++entry) result[entry] += sumsOf(share)[entry];
    }
  }

  /// Y = X C, with C by columns on the host. Reads X and writes Y once; they may share columns.
  void combine(const ExecutionSpace& space, Columns<Value> x, const Value* coefficients,
               Columns<Value> y) {
    static const std::string label = "BelosWeighted::HostKernels::combine";
    reserve(x.size(), y.size());
    forEachShare(space, label, [&](int share) {
      if constexpr (hasSimd) {
        SimdRows<Value>::combine(set_, range(share), x, coefficients, y);
      } else {
        combineTiles<SingleLane<Value>>(range(share), x, coefficients, y);
      }
    });
  }

 private:
  using Scratch = Kokkos::View<Value*, Device>;
  static constexpr bool hasSimd = std::is_same_v<Value, double> || std::is_same_v<Value, float>;
  static constexpr std::size_t minimumShare = 1024;

  RowRange<Value> range(int share) const {
    const std::size_t length = (rows_ / shares_ + 64) / 64 * 64;
    return {std::min(share * length, rows_), std::min((share + 1) * length, rows_),
            scratch_.data() + share * shareStride_};
  }

  template <class Work>
  void forEachShare(const ExecutionSpace& space, const std::string& label, const Work& work) const {
    Kokkos::parallel_for(label, Kokkos::RangePolicy<ExecutionSpace>(space, 0, shares_), work);
    space.fence();
  }

  std::size_t rows_;
  int shares_;
  InstructionSet set_;
  std::size_t shareStride_ = 0;
  Scratch scratch_;
};

}  // namespace BelosWeighted::Details
