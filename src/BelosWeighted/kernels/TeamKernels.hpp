#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "BelosWeighted/kernels/TeamFunctors.hpp"

namespace BelosWeighted::Details {

/// The two block kernels for GPUs, with the interface of HostKernels. They run on any execution
/// space. Only gram copies to the host: its result, once.
template <class Value, class Device>
class TeamKernels {
 public:
  using ExecutionSpace = typename Device::execution_space;
  using Real = RealOf<Value>;

  explicit TeamKernels(std::size_t rows) : rows_(rows) {}

  void reserve(int xCount, int yCount) {
    const std::size_t count = std::size_t(xCount) * yCount;
    if (columns_.extent(0) < std::size_t(xCount) + yCount) {
      columns_ = Array<Column<Value>>("BelosWeighted::TeamKernels::columns", xCount + yCount);
      hostColumns_.reserve(xCount + yCount);
    }
    if (small_.extent(0) >= count) return;
    small_ = Array<Value>("BelosWeighted::TeamKernels::small", count);
    teamSums_ = Array<Value>("BelosWeighted::TeamKernels::teamSums",
                             std::max(count, std::min(count * teamsWanted(), maximumTeamSums)));
  }

  void gram(const ExecutionSpace& space, Columns<Value> x, const Real* w, Columns<Value> y,
            Value* result) {
    static const std::string gramLabel = "BelosWeighted::TeamKernels::gram";
    static const std::string totalsLabel = "BelosWeighted::TeamKernels::totals";
    const int count = x.size() * y.size();
    if (rows_ == 0) return void(std::fill_n(result, count, Value(0)));
    const Column<Value>* columns = upload(space, x, y);
    const int teams = std::clamp<std::size_t>(maximumTeamSums / count, 1, teamsWanted());
    Kokkos::parallel_for(gramLabel, Policy(space, teams, Kokkos::AUTO, lanes),
                         TeamGram<Value>{columns, x.size(), columns + x.size(), y.size(), w, rows_,
                                         teamSums_.data()});
    Kokkos::parallel_for(totalsLabel, Policy(space, count, Kokkos::AUTO),
                         TeamTotals<Value>{teamSums_.data(), teams, small_.data()});
    Kokkos::deep_copy(space, HostArray<Value>(result, count), head(small_, count));
    space.fence();
  }

  void combine(const ExecutionSpace& space, Columns<Value> x, const Value* coefficients,
               Columns<Value> y) {
    static const std::string label = "BelosWeighted::TeamKernels::combine";
    const int count = x.size() * y.size();
    if (rows_ == 0) return;
    const Column<Value>* columns = upload(space, x, y);
    Kokkos::deep_copy(space, head(small_, count), HostArray<const Value>(coefficients, count));
    space.fence();
    const TeamCombine<Value> kernel{columns,  x.size(),      columns + x.size(),
                                    y.size(), small_.data(), rows_};
    Policy policy(space, (rows_ - 1) / kernel.tileRows + 1, Kokkos::AUTO);
    policy.set_scratch_size(kernel.scratchLevel(), Kokkos::PerTeam(kernel.scratchBytes()));
    Kokkos::parallel_for(label, policy, kernel);
  }

 private:
  using Policy = Kokkos::TeamPolicy<ExecutionSpace>;
  template <class Element>
  using Array = Kokkos::View<Element*, Device>;
  template <class Element>
  using HostArray = Kokkos::View<Element*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>;

  static constexpr int lanes = 32;
  static constexpr std::size_t maximumTeamSums = 1 << 18;

  std::size_t teamsWanted() const {
    const std::size_t tiles = (rows_ + TeamGram<Value>::tileRows - 1) / TeamGram<Value>::tileRows;
    return std::clamp<std::size_t>(tiles, 1, 2048);
  }

  template <class Element>
  static auto head(const Array<Element>& array, int count) {
    return Kokkos::subview(array, std::make_pair(0, count));
  }

  /// Copies the pointers of X, then Y, to the device. The caller fences before it returns.
  const Column<Value>* upload(const ExecutionSpace& space, Columns<Value> x, Columns<Value> y) {
    reserve(x.size(), y.size());
    hostColumns_.assign(x.begin(), x.end());
    hostColumns_.insert(hostColumns_.end(), y.begin(), y.end());
    const int count = x.size() + y.size();
    Kokkos::deep_copy(space, head(columns_, count),
                      HostArray<Column<Value>>(hostColumns_.data(), count));
    return columns_.data();
  }

  std::size_t rows_;
  std::vector<Column<Value>> hostColumns_;
  Array<Column<Value>> columns_;
  Array<Value> small_;  ///< The result of gram, or the coefficients of combine.
  Array<Value> teamSums_;
};

}  // namespace BelosWeighted::Details
