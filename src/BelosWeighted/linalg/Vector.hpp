#pragma once

#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include <string>
#include <utility>

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/kernels/Column.hpp"

namespace BelosWeighted::Details {

template <class MV>
using OperatorOf = Tpetra::Operator<typename MV::scalar_type, typename MV::local_ordinal_type,
                                    typename MV::global_ordinal_type, typename MV::node_type>;

template <class MV>
inline constexpr bool livesOnHost =
    std::is_same_v<typename MV::execution_space::memory_space, Kokkos::HostSpace>;

/// Vectors whose entries are not set. Beside a GPU, Tpetra's own constructor would still fill the
/// host's copy with zeros, which takes as long as dozens of Krylov steps.
template <class MV>
Teuchos::RCP<MV> unsetVectors(const Teuchos::RCP<const typename MV::map_type>& map, int columns) {
  using Both = typename MV::dual_view_type;
  if constexpr (Kokkos::SpaceAccessibility<Kokkos::HostSpace,
                                           typename Both::t_dev::memory_space>::accessible) {
    return Teuchos::rcp(new MV(map, columns, /*zeroOut=*/false));
  } else {
    const auto unset = Kokkos::view_alloc(std::string("MV::DualView"), Kokkos::WithoutInitializing);
    Both both(typename Both::t_dev(unset, localSize(*map), columns),
              typename Both::t_host(unset, localSize(*map), columns));
    both.modify_device();
    return Teuchos::rcp(new MV(map, both));
  }
}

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
///
/// Tpetra cannot see what kernels write, so it must always hold the device copy for the newer.
/// Foreign code may change that, even through a const reference: give it the vector with lend().
template <class MV>
class Vector {
 public:
  using Value = typename MV::impl_scalar_type;

  Vector() = default;
  explicit Vector(const Teuchos::RCP<MV>& vector)
      : vector_(vector), column_(writeColumn(*vector)) {}

  explicit operator bool() const { return !vector_.is_null(); }
  Column<Value> column() const { return column_; }

  /// Call sync() when the result has been used, before any kernel runs.
  const Teuchos::RCP<MV>& tpetra() const {
    sync();
    return vector_;
  }

  /// Brings what was written through tpetra() to the device, and marks that copy as the newer.
  void sync() const {
    if constexpr (!livesOnHost<MV>) writeColumn(*vector_);
  }

 private:
  Teuchos::RCP<MV> vector_;
  Column<Value> column_;
};

/// Calls action(const MV& in, MV& out), and takes both vectors back however it ends.
template <class MV, class Action>
void lend(const Vector<MV>& in, const Vector<MV>& out, const Action& action) {
  const auto takeBack = [&] {
    in.sync();
    out.sync();
  };
  try {
    action(std::as_const(*in.tpetra()), *out.tpetra());
  } catch (...) {
    takeBack();
    throw;
  }
  takeBack();
}

}  // namespace BelosWeighted::Details
