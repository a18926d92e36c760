#include "BelosWeighted/kernels/SellMatrix.hpp"

#include <cstring>

#include "BelosWeighted/kernels/SimdRows.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr std::size_t height = SellMatrix::height;

struct SlicedProduct {
  const SellMatrix::Start* starts;  ///< Of the slices to multiply.
  const int* indices;
  const double* values;
  const double* x;
  double* y;
  Epilogue<double> epilogue;
};

/// Four rows of a slice.
using Four [[gnu::vector_size(4 * sizeof(double))]] = double;

BELOSWEIGHTED_INLINE Four loadFour(const double* from) {
  Four four;
  std::memcpy(&four, from, sizeof four);
  return four;
}

BELOSWEIGHTED_INLINE Four gatherFour(const double* x, const int* i) {
  return Four{x[i[0]], x[i[1]], x[i[2]], x[i[3]]};
}

BELOSWEIGHTED_INLINE void storeFour(const SlicedProduct& a, std::size_t row, Four product) {
  Four sum = a.epilogue.scale * product;
  for (int i = 0; i < a.epilogue.count; ++i) {
    sum += a.epilogue.factors[i] * loadFour(a.epilogue.vectors[i] + row);
  }
  std::memcpy(a.y + row, &sum, sizeof sum);
}

BELOSWEIGHTED_INLINE void multiplySlices(const SlicedProduct a, std::size_t first,
                                         std::size_t end) {
  for (std::size_t slice = first; slice < end; ++slice) {
    const SellMatrix::Start from = a.starts[slice - first], to = a.starts[slice - first + 1];
    const double *value = a.values + from.value, *const last = a.values + to.value;
    const int* index = a.indices + from.index;
    Four low = {}, high = {};
    if (to.index - from.index < to.value - from.value) {
      for (; value < last; value += height, ++index) {
        low += loadFour(value) * loadFour(a.x + *index);
        high += loadFour(value + 4) * loadFour(a.x + *index + 4);
      }
    }
    for (; value < last; value += height, index += height) {
      low += loadFour(value) * gatherFour(a.x, index);
      high += loadFour(value + 4) * gatherFour(a.x, index + 4);
    }
    storeFour(a, slice * height, low);
    storeFour(a, slice * height + 4, high);
  }
}

/// Without fused multiply-adds, which would round otherwise than the loop over compressed rows.
#if defined(__x86_64__)
__attribute__((target("avx2")))
#endif
void multiplySlicesInAvx2(const SlicedProduct& a, std::size_t first, std::size_t end) {
  multiplySlices(a, first, end);
}

}  // namespace

void SellMatrix::multiply(std::size_t first, std::size_t end, const double* x,
                          const Epilogue<double>& epilogue, double* y) const {
  static const bool hasAvx2 = widestInstructionSet() != InstructionSet::Baseline;
  const SlicedProduct product{
      &starts_[first - firstSlice_], indices_.data(), values_.data(), x, y, epilogue};
  hasAvx2 ? multiplySlicesInAvx2(product, first, end) : multiplySlices(product, first, end);
}

}  // namespace BelosWeighted::Details
