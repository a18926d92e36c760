#pragma once

#include <algorithm>
#include <cstring>
#include <string>
#include <utility>

#include "BelosWeighted/kernels/TeamCombine.hpp"
#include "BelosWeighted/kernels/TeamGram.hpp"

namespace BelosWeighted::Details {

/// The two block kernels for GPUs, with the interface of HostKernels. They run on any execution
/// space. In a Krylov step gram copies only its result, and combine only its operands, in one
/// piece.
template <class Value, class Device>
class TeamKernels {
 public:
  using ExecutionSpace = typename Device::execution_space;
  using Real = RealOf<Value>;

  explicit TeamKernels(std::size_t rows) : rows_(rows) {}

  void reserve(int xCount, int yCount) {
    const ExecutionSpace space;
    const std::size_t tiles = Gram::tilesOf(xCount, yCount);
    list_.reserve(xCount + yCount);
    gramColumns_.reserve(space, xCount + yCount);
    operands_.reserve(space, bytesOfOperands(xCount, yCount));
    grow(result_, "result", std::size_t(xCount) * yCount);
    grow(finished_, "finished", tiles);
    grow(shareSums_, "shareSums",
         Gram::tileSize * std::max(tiles, std::min(tiles * sharesWanted(), mostTeams)));
  }

  /// Into how many shares gram cuts the rows.
  int sharesFor(int xCount, int yCount) const {
    return std::clamp<std::size_t>(mostTeams / Gram::tilesOf(xCount, yCount), 1, sharesWanted());
  }

  void gram(const ExecutionSpace& space, Columns<Value> x, const Real* w, Columns<Value> y,
            Value* result) {
    static const std::string label = "BelosWeighted::TeamKernels::gram";
    const int count = x.size() * y.size();
    if (rows_ == 0) return void(std::fill_n(result, count, Value(0)));
    reserve(x.size(), y.size());
    const int shares = sharesFor(x.size(), y.size());
    Kokkos::parallel_for(label,
                         Policy(space, Gram::tilesOf(x.size(), y.size()) * shares, Kokkos::AUTO),
                         Gram{gramColumns_.update(space, joined(x, y)), x.size(), y.size(), w,
                              rows_, shares, shareSums_.data(), finished_.data(), result_.data()});
    Kokkos::deep_copy(
        space, Kokkos::View<Value*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>(result, count),
        Kokkos::subview(result_, std::make_pair(0, count)));
    space.fence();
  }

  void combine(const ExecutionSpace& space, Columns<Value> x, const Value* coefficients,
               Columns<Value> y) {
    static const std::string label = "BelosWeighted::TeamKernels::combine";
    if (rows_ == 0) return;
    const auto [columns, factors] = send(space, x, coefficients, y);
    const TeamCombine<Value> kernel{columns, x.size(), y.size(), factors, rows_};
    Policy policy(space, (rows_ - 1) / kernel.tileRows + 1, Kokkos::AUTO);
    policy.set_scratch_size(kernel.scratchLevel(), Kokkos::PerTeam(kernel.scratchBytes()));
    Kokkos::parallel_for(label, policy, kernel);
  }

 private:
  using Gram = TeamGram<Value>;
  using Policy = Kokkos::TeamPolicy<ExecutionSpace>;
  template <class Element>
  using Array = Kokkos::View<Element*, Device>;

  static constexpr std::size_t rowsPerShare = 2048;
  static constexpr std::size_t mostTeams = 2048;

  std::size_t sharesWanted() const {
    return std::clamp<std::size_t>((rows_ + rowsPerShare - 1) / rowsPerShare, 1, mostTeams);
  }

  template <class Element>
  static void grow(Array<Element>& array, const char* name, std::size_t size) {
    if (array.extent(0) >= size) return;
    array = Array<Element>(std::string("BelosWeighted::TeamKernels::") + name, size);
  }

  static std::size_t bytesOfOperands(int xCount, int yCount) {
    return (xCount + yCount) * sizeof(Column<Value>) + sizeof(Value) * xCount * yCount;
  }

  const std::vector<Column<Value>>& joined(Columns<Value> x, Columns<Value> y) {
    list_.assign(x.begin(), x.end());
    list_.insert(list_.end(), y.begin(), y.end());
    return list_;
  }

  /// The columns and the coefficients, in one copy; or in none, if the arguments can hold them.
  std::pair<DeviceList<Column<Value>>, DeviceList<Value>> send(const ExecutionSpace& space,
                                                               Columns<Value> x,
                                                               const Value* coefficients,
                                                               Columns<Value> y) {
    const int size = x.size() + y.size(), count = x.size() * y.size();
    const Column<Value>* columns = joined(x, y).data();
    if (std::max(size, count) <= DeviceList<Value>::longestTail) {
      return {{nullptr, 0, columns, size}, {nullptr, 0, coefficients, count}};
    }
    static_assert(sizeof(Column<Value>) % alignof(Value) == 0);
    const std::size_t offset = size * sizeof(Column<Value>);
    operands_.reserve(space, bytesOfOperands(x.size(), y.size()));
    std::memcpy(operands_.host(), columns, offset);
    std::memcpy(operands_.host() + offset, coefficients, count * sizeof(Value));
    operands_.send(space, bytesOfOperands(x.size(), y.size()));
    return {{reinterpret_cast<Column<Value>*>(operands_.device()), size},
            {reinterpret_cast<Value*>(operands_.device() + offset), count}};
  }

  std::size_t rows_;
  std::vector<Column<Value>> list_;
  ResidentList<Column<Value>, Device> gramColumns_{"BelosWeighted::TeamKernels::columns"};
  Upload<char, Device> operands_{"BelosWeighted::TeamKernels::operands"};
  Array<Value> result_;
  Array<Value> shareSums_;
  Array<int> finished_;
};

}  // namespace BelosWeighted::Details
