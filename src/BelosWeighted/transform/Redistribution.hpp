#pragma once

#include <Tpetra_Import.hpp>
#include <Tpetra_MultiVector.hpp>

#include <vector>

#include "BelosWeighted/linalg/Vector.hpp"

namespace BelosWeighted::Details {

/// The Map that has these indices on this rank. Collective.
template <class Map>
Teuchos::RCP<const Map> mapOf(const std::vector<long long>& indices,
                              const Teuchos::RCP<const Teuchos::Comm<int>>& comm) {
  const Teuchos::Array<typename Map::global_ordinal_type> list(indices.begin(), indices.end());
  const auto unknown = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
  return Teuchos::rcp(new Map(unknown, list(), 0, comm));
}

/// Two multivectors with the same global indices, each index on one rank, and the way between them.
/// Kernels reach both on the device; Tpetra knows whether MPI can. Every move is collective.
template <class MV>
class Redistribution {
 public:
  /// `wanted` lists the target's indices on this rank.
  Redistribution(const Teuchos::RCP<MV>& source, const std::vector<long long>& wanted)
      : source_(source),
        target_(unsetVectors<MV>(mapOf<Map>(wanted, source->getMap()->getComm()),
                                 source->getNumVectors())),
        import_(source->getMap(), target_->getMap()) {}

  auto source() const { return source_->getLocalViewDevice(Tpetra::Access::ReadWrite); }
  auto target() const { return target_->getLocalViewDevice(Tpetra::Access::ReadWrite); }

  void toTarget() const { target_->doImport(*source_, import_, Tpetra::INSERT); }
  void toSource() const { source_->doExport(*target_, import_, Tpetra::INSERT); }

 private:
  using Map = typename MV::map_type;

  Teuchos::RCP<MV> source_, target_;
  Tpetra::Import<typename MV::local_ordinal_type, typename MV::global_ordinal_type,
                 typename MV::node_type>
      import_;
};

}  // namespace BelosWeighted::Details
