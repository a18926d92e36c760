// The tile loops for double and float, compiled for several instruction sets.
#pragma once

#include "BelosWeighted/kernels/TileLoops.hpp"

namespace BelosWeighted::Details {

enum class InstructionSet { Baseline, Avx2, Avx512 };

/// The widest set that this processor runs.
InstructionSet widestInstructionSet();

template <class Real>
struct SimdRows {
  static void gram(InstructionSet set, const RowRange<Real>& range, Columns<Real> x, const Real* w,
                   Columns<Real> y, Real* sums);
  static void combine(InstructionSet set, const RowRange<Real>& range, Columns<Real> x,
                      const Real* coefficients, Columns<Real> y);
};

extern template struct SimdRows<double>;
extern template struct SimdRows<float>;

}  // namespace BelosWeighted::Details
