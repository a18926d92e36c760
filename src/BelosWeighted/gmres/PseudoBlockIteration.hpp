#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "BelosWeighted/gmres/GmresIteration.hpp"
#include "BelosWeighted/linalg/Block.hpp"

namespace BelosWeighted::Details {

/// Advances the cycles of several right-hand sides together: a step of all of them is one
/// all-reduce, and one apply of each operator that takes a multivector. They have no transform or
/// polynomial.
template <class MV>
class PseudoBlockIteration {
 public:
  explicit PseudoBlockIteration(VectorSpace<MV>& space) : space_(space) {}

  int capacity() const { return blocks_[0].capacity(); }
  void clear() { blocks_ = {}; }

  void reserve(int columns) {
    if (columns <= capacity()) return;
    clear();
    for (Block<MV>& block : blocks_) block = Block<MV>(space_, columns);
  }

  /// Takes at most `steps` steps, for as long as two of the cycles go on.
  void iterate(std::vector<GmresIteration<MV>*> cycles, int steps, OperatorApplier<MV>& applier) {
    for (; steps > 0; --steps) {
      const auto isOver = [](auto* cycle) { return !cycle->prepareStep(); };
      cycles.erase(std::remove_if(cycles.begin(), cycles.end(), isOver), cycles.end());
      if (cycles.size() < 2) return;
      apply(cycles, applier);
      space_.inOneReduction([&] {
        for (auto* cycle : cycles) cycle->measureAhead();
      });
      for (auto* cycle : cycles) cycle->finishStep();
    }
  }

 private:
  void apply(const std::vector<GmresIteration<MV>*>& cycles, OperatorApplier<MV>& applier) {
    auto& [in, middle, out] = blocks_;
    const int count = static_cast<int>(cycles.size());
    for (int j = 0; j < count; ++j) space_.copy(cycles[j]->input().column(), in.column(j));
    // Once M has acted, the input is free to be the scratch.
    const Vector<MV>& between = middle.output(0, count);
    const bool hasRight = applier.problem().isRightPrec();
    SystemOperator<MV> op(applier, hasRight ? in.range(0, count) : between);
    op.apply(in.range(0, count), out.output(0, count), hasRight ? &between : nullptr);
    for (int j = 0; j < count; ++j) {
      space_.copy(out.column(j), cycles[j]->output().column());
      if (const auto* kept = cycles[j]->preconditioned()) {
        space_.copy(middle.column(j), kept->column());
      }
    }
  }

  VectorSpace<MV>& space_;
  std::array<Block<MV>, 3> blocks_;
};

}  // namespace BelosWeighted::Details
