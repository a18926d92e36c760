#pragma once

#include <algorithm>
#include <memory>
#include <string>
#include <utility>

#include "BelosWeighted/kernels/TeamCombine.hpp"
#include "BelosWeighted/kernels/TeamGram.hpp"
#include "BelosWeighted/kernels/TileLoops.hpp"
#include "BelosWeighted/kernels/Upload.hpp"

namespace BelosWeighted::Details {

/// The two block kernels for GPUs, with the interface of HostKernels. They run on any execution
/// space. A Krylov step copies nothing but the products of gram, and waits only for those.
///
/// `Traits` go to the team policies: teams of over 256 threads need Kokkos::LaunchBounds.
template <class Value, class Device, class... Traits>
class TeamKernels {
 public:
  using ExecutionSpace = typename Device::execution_space;
  using Real = RealOf<Value>;

  /// A `wave` is as many teams as the device holds at once. At 128 registers a thread, that is a
  /// quarter of its concurrency.
  explicit TeamKernels(std::size_t rows, int teamSize = defaultTeamSize<ExecutionSpace>,
                       int wave = 0)
      : rows_(rows),
        teamSize_(teamSize),
        wave_(wave > 0 ? wave : std::max(ExecutionSpace().concurrency() / 4 / teamSize, 8)) {}

  void reserve(int xCount, int yCount) {
    constexpr int mostTiles = Operands<Value>::mostX / 4 * Operands<Value>::mostY / 2;
    grow(result_, "result", std::size_t(xCount) * yCount);
    grow(finished_, "finished", mostTiles);
    grow(shareSums_, "shareSums",
         TeamGram<Value, Value, wideTile>::tileSize * std::max(mostTiles, teamsFor(mostTiles)));
    operands_.reserve(ExecutionSpace(), bytesOfOperands(xCount + 2 * combineBatch, yCount));
  }

  /// Into how many shares gram cuts the rows. Each thread has a few, to repay the final sums.
  int sharesFor(int tiles) const {
    const auto shares = std::min<std::size_t>(teamsFor(tiles) / tiles, rows_ / 4 / teamSize_);
    return std::max<int>(shares, 1);
  }

  void gram(const ExecutionSpace& space, Columns<Value> x, const Real* w, Columns<Value> y,
            Value* result) {
    const int count = x.size() * y.size();
    if (rows_ == 0) return void(std::fill_n(result, count, Value(0)));
    reserve(x.size(), y.size());
    for (int j = 0; j < y.size(); j += Operands<Value>::mostY) {
      for (int i = 0; i < x.size();) {
        // NOLINTNEXTLINE(bugprone-branch-clone): only for float are the two types the same.
        i += x[i].reduced ? gramFrom<ReducedOf<Value>>(space, i, j, x, w, y)
                          : gramFrom<Value>(space, i, j, x, w, y);
      }
    }
    Kokkos::deep_copy(
        space, Kokkos::View<Value*, Kokkos::HostSpace, Kokkos::MemoryUnmanaged>(result, count),
        Kokkos::subview(result_, std::make_pair(0, count)));
    space.fence();
  }

  void combine(const ExecutionSpace& space, Columns<Value> x, const Value* coefficients,
               Columns<Value> y) {
    if (rows_ == 0) return;
    const ColumnLayout layout = layoutOf(x);
    if (y.size() == 1 && layout.end <= RowCombine<Value>::mostX) {
      combineOne(space, x, layout, coefficients, y[0]);
    } else if (y.size() <= widestStrip / 2) {
      combineSeveral<widestStrip / 2>(space, x, layout, coefficients, y);
    } else {
      combineSeveral<widestStrip>(space, x, layout, coefficients, y);
    }
  }

 private:
  template <class Stored>
  using Operands = GramOperands<Value, Stored>;
  using Policy = LightTeamPolicy<ExecutionSpace, Traits...>;
  template <class Element>
  using Array = Kokkos::View<Element*, Device>;

  static constexpr int wideTile = 4;
  static constexpr int widestStrip = sizeof(Value) > 8 ? 8 : 16;

  template <class Element>
  static void grow(Array<Element>& array, const char* name, std::size_t size) {
    if (array.extent(0) >= size) return;
    array = Array<Element>(std::string("BelosWeighted::TeamKernels::") + name, size);
  }

  /// Whole waves. Past about 64 rows a thread, the teams of a share would drift so far apart that
  /// they no longer met in the cache.
  int teamsFor(int tiles) const {
    return wave_ * std::clamp<std::size_t>(rows_ * tiles / (64 * wave_ * teamSize_), 1, 16);
  }

  /// One launch, for the columns from X's i and Y's j on that it can hold. Those of X must be
  /// stored alike. Returns how many of them it took.
  template <class Stored>
  int gramFrom(const ExecutionSpace& space, int i, int j, Columns<Value> x, const Real* w,
               Columns<Value> y) const {
    Operands<Stored> operands;
    int& count = operands.xCount;
    const auto isAlike = [&](int other) { return !x[other].reduced == !x[i].reduced; };
    for (; count < operands.mostX && i + count < x.size() && isAlike(i + count); ++count) {
      operands.x[count] = entriesOf<Stored>(x[i + count]);
    }
    operands.yCount = std::min(y.size() - j, operands.mostY);
    std::copy_n(y.begin() + j, operands.yCount, operands.y);
    operands.w = w;
    operands.rows = rows_;
    operands.result = result_.data() + j * x.size() + i;
    operands.resultStride = x.size();
    operands.yCount <= 2 ? launchGram<2>(space, operands) : launchGram<wideTile>(space, operands);
    return count;
  }

  template <int tileY, class Stored>
  void launchGram(const ExecutionSpace& space, const Operands<Stored>& operands) const {
    static const std::string label = "BelosWeighted::TeamKernels::gram";
    TeamGram<Value, Stored, tileY> kernel{operands, 0, shareSums_.data(), finished_.data()};
    kernel.shares = sharesFor(kernel.tiles());
    Policy policy(space, kernel.tiles() * kernel.shares, teamSize_);
    policy.set_scratch_size(0, Kokkos::PerTeam(kernel.scratchBytes));
    Kokkos::parallel_for(label, policy, kernel);
  }

  static ColumnLayout layoutOf(Columns<Value> x) {
    const auto filledUp = [](int n) {
      return (n + combineBatch - 1) / combineBatch * combineBatch;
    };
    const int reduced =
        std::count_if(x.begin(), x.end(), [](Column<Value> column) { return column.reduced; });
    return {filledUp(x.size() - reduced), filledUp(x.size() - reduced) + filledUp(reduced)};
  }

  /// Enters X and C into lists that hold zeros.
  template <int width>
  static void arrange(Columns<Value> x, ColumnLayout layout, const Value* coefficients, int yCount,
                      const void** columns, Strip<Value, width>* strips) {
    for (int i = 0, full = 0, reduced = layout.fullEnd; i < x.size(); ++i) {
      const int place = x[i].reduced ? reduced++ : full++;
      columns[place] = x[i].reduced ? static_cast<void*>(x[i].reduced) : x[i].full;
      for (int j = 0; j < yCount; ++j)
        strips[j / width * layout.end + place].of[j % width] = coefficients[j * x.size() + i];
    }
  }

  void combineOne(const ExecutionSpace& space, Columns<Value> x, ColumnLayout layout,
                  const Value* coefficients, Column<Value> y) const {
    static const std::string label = "BelosWeighted::TeamKernels::combine";
    RowCombine<Value> kernel;
    arrange(x, layout, coefficients, 1, kernel.x, kernel.c);
    kernel.layout = layout;
    kernel.y = y;
    using Rows = Kokkos::RangePolicy<ExecutionSpace, Kokkos::IndexType<std::size_t>,
                                     Kokkos::Experimental::WorkItemProperty::HintLightWeight_t>;
    Kokkos::parallel_for(label, Rows(space, 0, rows_), kernel);
  }

  static std::size_t bytesOfOperands(std::size_t xCount, std::size_t yCount) {
    return xCount * (sizeof(void*) + (yCount + widestStrip) * sizeof(Value)) +
           yCount * sizeof(Column<Value>);
  }

  /// Up to 1024, to repay a team's copy of the operands, if that leaves enough teams.
  std::size_t rowsPerTeam() const {
    return teamSize_ *
           std::clamp<std::size_t>(rows_ / teamSize_ / (4 * wave_), 1, 1024 / teamSize_);
  }

  /// The coefficients, X and Y go to the device in one copy.
  template <int width>
  void combineSeveral(const ExecutionSpace& space, Columns<Value> x, ColumnLayout layout,
                      const Value* coefficients, Columns<Value> y) {
    static const std::string label = "BelosWeighted::TeamKernels::combineSeveral";
    using Coefficients = Strip<Value, width>;
    TeamCombine<Value, width> kernel{nullptr,  nullptr, layout,       nullptr,
                                     y.size(), rows_,   rowsPerTeam()};
    const std::size_t strips = std::size_t(layout.end) * kernel.passes();
    const std::size_t xAt = strips * sizeof(Coefficients), yAt = xAt + layout.end * sizeof(void*);

    operands_.reserve(space, bytesOfOperands(layout.end, y.size()));
    auto* const hostC = reinterpret_cast<Coefficients*>(operands_.host());
    auto* const hostX = reinterpret_cast<const void**>(operands_.host() + xAt);
    std::uninitialized_value_construct_n(hostC, strips);
    std::uninitialized_value_construct_n(hostX, layout.end);
    arrange(x, layout, coefficients, y.size(), hostX, hostC);
    std::uninitialized_copy(y.begin(), y.end(),
                            reinterpret_cast<Column<Value>*>(operands_.host() + yAt));
    operands_.send(space, yAt + y.size() * sizeof(Column<Value>));

    kernel.c = reinterpret_cast<Coefficients*>(operands_.device());
    kernel.x = reinterpret_cast<const void**>(operands_.device() + xAt);
    kernel.y = reinterpret_cast<Column<Value>*>(operands_.device() + yAt);
    Policy policy(space, (rows_ - 1) / kernel.rowsPerTeam + 1, teamSize_);
    for (const int level : {0, 1})
      policy.set_scratch_size(level, Kokkos::PerTeam(kernel.scratchBytes(level, teamSize_)));
    Kokkos::parallel_for(label, policy, kernel);
  }

  std::size_t rows_;
  int teamSize_;
  int wave_;
  Upload<char, Device> operands_{"BelosWeighted::TeamKernels::operands"};
  Array<Value> result_;
  Array<Value> shareSums_;
  Array<int> finished_;
};

}  // namespace BelosWeighted::Details
