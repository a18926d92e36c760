// Scalars and random entries, for tests that need no more than Kokkos.
#pragma once

#include <gtest/gtest.h>
#include <Kokkos_Core.hpp>

#include <complex>
#include <limits>
#include <random>
#include <vector>

namespace tests {

using DefaultDevice = Kokkos::DefaultExecutionSpace::device_type;

template <class Scalar>
using RealOf = decltype(std::abs(Scalar()));
template <class Scalar>
constexpr double epsilon = std::numeric_limits<RealOf<Scalar>>::epsilon();

/// re + i im, or re for a real type.
template <class Scalar>
Scalar number(double re, [[maybe_unused]] double im) {
  if constexpr (std::is_floating_point_v<Scalar>) {
    return Scalar(re);
  } else {
    return Scalar(re, im);
  }
}

template <class Scalar = double>
std::vector<Scalar> randomVector(std::size_t n, unsigned seed = 1) {
  std::mt19937 engine(seed);
  std::normal_distribution<double> normal;
  std::vector<Scalar> values(n);
  for (Scalar& value : values) {
    const double re = normal(engine);
    value = number<Scalar>(re, normal(engine));
  }
  return values;
}

}  // namespace tests
