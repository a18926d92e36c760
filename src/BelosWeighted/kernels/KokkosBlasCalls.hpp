// The reductions that KokkosKernels does at least as well as we could, on plain pointers.
#pragma once

#include <KokkosBlas1_dot.hpp>
#include <KokkosBlas1_nrm1.hpp>
#include <KokkosBlas1_nrminf.hpp>

#include <cmath>
#include <limits>

namespace BelosWeighted::Details {

template <class Device, class Value>
auto viewOf(const Value* x, std::size_t rows) {
  return Kokkos::View<const Value*, Kokkos::LayoutLeft, Device, Kokkos::MemoryUnmanaged>(x, rows);
}

/// x* y.
template <class Device, class Value>
Value dotOf(std::size_t rows, const Value* x, const Value* y) {
  return KokkosBlas::dot(viewOf<Device>(x, rows), viewOf<Device>(y, rows));
}

/// max |x_i|, or infinity if any entry is a NaN. nrminf may pass over one, but a sum cannot.
template <class Device, class Real>
Real largestRealMagnitude(std::size_t rows, const Real* x) {
  if (rows == 0) return 0;
  const auto entries = viewOf<Device>(x, rows);
  if (std::isnan(KokkosBlas::nrm1(entries))) return std::numeric_limits<Real>::infinity();
  return KokkosBlas::nrminf(entries);
}

}  // namespace BelosWeighted::Details
