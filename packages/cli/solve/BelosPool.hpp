#pragma once

#include <BelosTpetraAdapter.hpp>
#include <Teuchos_DefaultSerialComm.hpp>

namespace wgmres {

/// From Trilinos 16 on, stock solvers return their vectors to a pool that lasts for the whole
/// process, so a later solve seems to take no memory. This frees them, on this rank.
///
/// The pool answers a small request with any vector that it has, as an unmanaged view, and takes it
/// back through the RCP's deleter. A vector that is deleted by hand frees its memory instead.
template <class MV>
void emptyBelosPool() {
  const auto alone = Teuchos::rcp(new Teuchos::SerialComm<int>);
  const MV tiny(Teuchos::rcp(new typename MV::map_type(1, 0, alone)), 1);
  for (bool wasPooled = true; wasPooled;) {
    auto vector = Belos::MultiVecTraits<typename MV::scalar_type, MV>::Clone(tiny, 1);
    wasPooled = vector->getLocalViewDevice(Tpetra::Access::ReadOnly).use_count() == 0;
    delete vector.release().get();
  }
}

}  // namespace wgmres
