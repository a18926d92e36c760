// Checks of the two block kernels against plain loops.
#pragma once

#include "BelosWeighted/kernels/Entry.hpp"
#include "support/Numbers.hpp"

namespace tests {

namespace details = BelosWeighted::Details;

/// Random columns in one memory space; every `reducedEvery`-th is stored in reduced precision.
template <class Value, class Device>
class Block {
 public:
  using Real = details::RealOf<Value>;
  using Reduced = details::ReducedOf<Value>;

  Block(std::size_t rows, int count, int reducedEvery, unsigned seed)
      : full_("full", rows + 1, count), reduced_("reduced", rows + 1, count) {
    const auto values = randomVector(2 * full_.size(), seed);
    const auto full = Kokkos::create_mirror_view(full_);
    const auto reduced = Kokkos::create_mirror_view(reduced_);
    for (std::size_t i = 0; i < full.size(); ++i) {
      Value value(values[2 * i]);
      if constexpr (!std::is_same_v<Value, Real>) value.imag(values[2 * i + 1]);
      full.data()[i] = value;
      reduced.data()[i] = Reduced(value);
    }
    Kokkos::deep_copy(full_, full);
    Kokkos::deep_copy(reduced_, reduced);
    for (int j = 0; j < count; ++j) {
      const bool isReduced =
          !std::is_same_v<Reduced, Value> && j % reducedEvery >= reducedEvery / 2;
      columns.push_back({isReduced ? nullptr : full_.data() + j * (rows + 1),
                         isReduced ? reduced_.data() + j * (rows + 1) : nullptr});
    }
  }

  /// Each column's entries, with one more that no kernel may touch.
  std::vector<std::vector<Value>> read() const {
    const auto full = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), full_);
    const auto reduced = Kokkos::create_mirror_view_and_copy(Kokkos::HostSpace(), reduced_);
    std::vector<std::vector<Value>> result(columns.size());
    for (std::size_t j = 0; j < columns.size(); ++j) {
      for (std::size_t i = 0; i < full.extent(0); ++i) {
        result[j].push_back(columns[j].reduced ? Value(reduced(i, j)) : full(i, j));
      }
    }
    return result;
  }

  std::vector<details::Column<Value>> columns;

 private:
  Kokkos::View<Value**, Kokkos::LayoutLeft, Device> full_;
  Kokkos::View<Reduced**, Kokkos::LayoutLeft, Device> reduced_;
};

struct Sizes {
  std::size_t rows;
  int xCount;
  int yCount;
  int reducedEvery;
};

inline const Sizes kernelSizes[] = {
    {0, 2, 1, 99},    {1, 1, 1, 99},      {7, 3, 2, 2},      {64, 4, 3, 99},    {1029, 9, 2, 10},
    {2500, 6, 1, 99}, {4133, 14, 11, 14}, {300, 41, 40, 99}, {150, 70, 1, 120}, {40, 330, 2, 999}};

template <class Value, class Device, class Kernels>
void checkGram(Kernels kernels, const Sizes& sizes, bool isWeighted) {
  using Real = details::RealOf<Value>;
  const Block<Value, Device> x(sizes.rows, sizes.xCount, sizes.reducedEvery, 1);
  const Block<Value, Device> y(sizes.rows, sizes.yCount, sizes.reducedEvery, 2);
  const Block<Real, Device> w(sizes.rows, 1, 99, 3);
  std::vector<Value> result(sizes.xCount * sizes.yCount, Value(7));
  kernels.gram({}, x.columns, isWeighted ? w.columns[0].full : nullptr, y.columns, result.data());

  const auto left = x.read(), right = y.read();
  const auto weights = w.read()[0];
  for (std::size_t entry = 0; entry < result.size(); ++entry) {
    const auto &u = left[entry % sizes.xCount], &v = right[entry / sizes.xCount];
    Value sum(0);
    for (std::size_t i = 0; i < sizes.rows; ++i) {
      sum += details::conjugateOf(u[i]) * (isWeighted ? weights[i] : Real(1)) * v[i];
    }
    ASSERT_LE(details::magnitudeOf(result[entry] - sum), 8 * epsilon<Real> * sizes.rows) << entry;
  }
}

/// The outputs are the first inputs, as at a restart.
template <class Value, class Device, class Kernels>
void checkCombine(Kernels kernels, const Sizes& sizes) {
  const Block<Value, Device> x(sizes.rows, sizes.xCount, sizes.reducedEvery, 1);
  const auto c = Block<Value, Kokkos::HostSpace>(sizes.xCount * sizes.yCount, 1, 99, 2).read()[0];
  const auto before = x.read();
  kernels.combine({}, x.columns, c.data(), {x.columns.data(), sizes.yCount});

  const auto after = x.read();
  for (int j = 0; j < sizes.xCount; ++j) {
    const double rounding = x.columns[j].reduced ? epsilon<float> : epsilon<details::RealOf<Value>>;
    for (std::size_t i = 0; i <= sizes.rows; ++i) {
      Value sum(0);
      for (int a = 0; a < sizes.xCount && j < sizes.yCount; ++a) {
        sum += before[a][i] * c[j * sizes.xCount + a];
      }
      const Value expected = j < sizes.yCount && i < sizes.rows ? sum : before[j][i];
      ASSERT_LE(details::magnitudeOf(after[j][i] - expected), 8 * rounding * sizes.xCount);
    }
  }
}

using Values = testing::Types<double, float, Kokkos::complex<double>>;

}  // namespace tests
