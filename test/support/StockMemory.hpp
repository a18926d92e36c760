#pragma once

#include <BelosTpetraAdapter.hpp>
#include <Teuchos_DefaultSerialComm.hpp>

#include "support/KokkosEvents.hpp"

namespace tests {

/// Newer Belos takes its vectors from a pool that lasts as long as the process. Allocations then do
/// not show what a solve uses. No other KokkosEvents may exist during this call.
inline bool stockPoolsItsVectors() {
  using Vectors = Tpetra::MultiVector<double>;
  using Traits = Belos::MultiVecTraits<double, Vectors>;
  constexpr int rows = 1000;
  const auto comm = Teuchos::rcp(new Teuchos::SerialComm<int>);
  const Vectors model(Teuchos::rcp(new Vectors::map_type(rows, 0, comm)), 1);
  Traits::Clone(model, 1);
  const KokkosEvents events;
  Traits::Clone(model, 1);
  return events.peakBytes < rows * int(sizeof(double));  // A view allocates its flags.
}

}  // namespace tests
