#pragma once

#include "support/Trial.hpp"

namespace tests {

using Vectors = MultiVector<double>;
constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

/// Takes a host view for writing and changes nothing, as codes do that need a non-const pointer.
/// Tpetra then holds the host copy to be the newer one.
inline void claimOnHost(const Vectors& vectors) {
  const_cast<Vectors&>(vectors).getLocalViewHost(Tpetra::Access::ReadWrite);
}

/// Leaves the values only on the host. The device copy gets NaNs, so that a read of it shows.
inline void moveToHost(Vectors& vectors) {
  vectors.getLocalViewHost(Tpetra::Access::ReadOnly);
  double* device = const_cast<double*>(vectors.getLocalViewDevice(Tpetra::Access::ReadOnly).data());
  claimOnHost(vectors);
  std::fill_n(device, vectors.getLocalLength() * vectors.getNumVectors(), notANumber);
}

}  // namespace tests
