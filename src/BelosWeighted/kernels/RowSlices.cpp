#include "BelosWeighted/kernels/RowSlices.hpp"

#include <cstring>

#include "BelosWeighted/kernels/SimdRows.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr std::size_t height = RowSlices::height;

struct SlicedProduct {
  const std::size_t* starts;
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

BELOSWEIGHTED_INLINE Four productsAt(const SlicedProduct& a, std::size_t k) {
  const int* i = a.indices + k;
  return loadFour(a.values + k) * Four{a.x[i[0]], a.x[i[1]], a.x[i[2]], a.x[i[3]]};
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
    Four lowEven = {}, highEven = {}, lowOdd = {}, highOdd = {};
    std::size_t k = a.starts[slice];
    const std::size_t last = a.starts[slice + 1];
    for (; k + height < last; k += 2 * height) {
      lowEven += productsAt(a, k);
      highEven += productsAt(a, k + 4);
      lowOdd += productsAt(a, k + height);
      highOdd += productsAt(a, k + height + 4);
    }
    if (k < last) {
      lowEven += productsAt(a, k);
      highEven += productsAt(a, k + 4);
    }
    storeFour(a, slice * height, lowEven + lowOdd);
    storeFour(a, slice * height + 4, highEven + highOdd);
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

void RowSlices::multiply(std::size_t first, std::size_t end, const double* x,
                         const Epilogue<double>& epilogue, double* y) const {
  static const bool hasAvx2 = widestInstructionSet() != InstructionSet::Baseline;
  const SlicedProduct product{starts_.data(), indices_.data(), values_.data(), x, y, epilogue};
  hasAvx2 ? multiplySlicesInAvx2(product, first, end) : multiplySlices(product, first, end);
}

}  // namespace BelosWeighted::Details
