// The Tpetra::Map of an Epetra_BlockMap, with an index for each of its points.
#pragma once

#include <Epetra_BlockMap.h>
#include <Epetra_Comm.h>
#include <Teuchos_DefaultSerialComm.hpp>
#include <Tpetra_Map.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <Epetra_MpiComm.h>
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include <limits>
#include <vector>

#include "BelosWeighted/solver/ProblemCheck.hpp"

namespace BelosWeighted::Details::EpetraAdapter {

using Map = Tpetra::Map<>;

inline bool isKnown(const Epetra_Comm& comm) {
#ifdef HAVE_TEUCHOS_MPI
  if (dynamic_cast<const Epetra_MpiComm*>(&comm) != nullptr) return true;
#endif
  return comm.NumProc() == 1;
}

inline long serialNumberOf([[maybe_unused]] const Epetra_Comm& comm) {
#ifdef HAVE_TEUCHOS_MPI
  if (const auto* mpi = dynamic_cast<const Epetra_MpiComm*>(&comm)) {
    return Details::serialNumberOf(mpi->Comm());
  }
#endif
  return 0;
}

inline Teuchos::RCP<const Teuchos::Comm<int>> toTeuchos(const Epetra_Comm& comm) {
  require(isKnown(comm), "an Epetra_Comm of several ranks must be an Epetra_MpiComm.");
#ifdef HAVE_TEUCHOS_MPI
  if (const auto* mpi = dynamic_cast<const Epetra_MpiComm*>(&comm)) {
    return Teuchos::rcp(new Teuchos::MpiComm<int>(mpi->Comm()));
  }
#endif
  return Teuchos::rcp(new Teuchos::SerialComm<int>);
}

/// The global indices are kept where each names one point, since the global DCT follows their
/// order.
inline Teuchos::RCP<const Map> toTpetra(const Epetra_BlockMap& map) {
  using Global = Map::global_ordinal_type;
  const auto comm = toTeuchos(map.Comm());
  if (!map.DistributedGlobal() && comm->getSize() > 1) {
    return Teuchos::rcp(new Map(map.NumMyPoints(), 0, comm, Tpetra::LocallyReplicated));
  }
  const auto sumOfLengths = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
  const bool namesPoints = map.MaxElementSize() == 1 && map.NumGlobalElements64() > 0 &&
                           map.MaxAllGID64() < std::numeric_limits<Global>::max();
  const Global base = namesPoints ? static_cast<Global>(map.MinAllGID64()) : 0;
  if (!namesPoints || map.LinearMap()) {
    return Teuchos::rcp(new Map(sumOfLengths, std::size_t(map.NumMyPoints()), base, comm));
  }
  std::vector<Global> indices(map.NumMyElements());
  for (int i = 0; i < map.NumMyElements(); ++i) indices[i] = static_cast<Global>(map.GID64(i));
  return Teuchos::rcp(new Map(sumOfLengths, Teuchos::ArrayView<const Global>(indices), base, comm));
}

}  // namespace BelosWeighted::Details::EpetraAdapter
