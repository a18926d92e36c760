#pragma once

#include <Tpetra_MultiVector.hpp>

namespace tests {

using EmulatedMultiVector = Tpetra::MultiVector<double>;
using EmulatedDualView = EmulatedMultiVector::dual_view_type;

}  // namespace tests

/// Kokkos records which side was modified only if it believes that there are two devices.
template <>
struct tests::EmulatedDualView::impl_dualview_is_single_device {
  static constexpr bool value = false;
};
