#pragma once

#include <Tpetra_MultiVector.hpp>

#include "BelosWeighted/kernels/Column.hpp"

namespace BelosWeighted::Details {

template <class MV>
inline constexpr bool livesOnHost =
    std::is_same_v<typename MV::execution_space::memory_space, Kokkos::HostSpace>;

/// Column j of a multivector, up to date on the device, for reading only.
template <class MV>
Column<typename MV::impl_scalar_type> readColumn(const MV& vectors, std::size_t j = 0) {
  if (vectors.getNumVectors() > 1 || !vectors.isConstantStride()) {
    return readColumn<MV>(*vectors.getVector(j));
  }
  using Value = typename MV::impl_scalar_type;
  return {const_cast<Value*>(vectors.getLocalViewDevice(Tpetra::Access::ReadOnly).data())};
}

/// Column j of a multivector, up to date on the device and marked as modified there.
template <class MV>
Column<typename MV::impl_scalar_type> writeColumn(MV& vectors, std::size_t j = 0) {
  if (vectors.getNumVectors() > 1 || !vectors.isConstantStride()) {
    return writeColumn<MV>(*vectors.getVectorNonConst(j));
  }
  return {vectors.getLocalViewDevice(Tpetra::Access::ReadWrite).data()};
}

/// A work vector that kernels reach through a plain device pointer, and operators through Tpetra.
/// Each has an allocation of its own, so an operator that works on the host moves just that one.
template <class MV>
class Vector {
 public:
  using Value = typename MV::impl_scalar_type;

  Vector() = default;
  explicit Vector(const Teuchos::RCP<MV>& vector)
      : vector_(vector), column_(writeColumn(*vector)) {}

  explicit operator bool() const { return !vector_.is_null(); }
  Column<Value> column() const { return column_; }

  /// Tells Tpetra that kernels may have written on the device. Call sync() after writing to it.
  const Teuchos::RCP<MV>& tpetra() const {
    sync();
    return vector_;
  }

  /// Brings what was written through tpetra() to the device.
  void sync() const {
    if constexpr (!livesOnHost<MV>) writeColumn(*vector_);
  }

 private:
  Teuchos::RCP<MV> vector_;
  Column<Value> column_;
};

}  // namespace BelosWeighted::Details
