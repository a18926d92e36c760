// Tpetra's MultiVector, compiled again with a host copy apart from the "device" copy. The dynamic
// linker prefers these definitions to Trilinos' own, also for calls from inside Trilinos.
#include "SeparateCopies.hpp"

namespace Kokkos {

/// Hides the template, which would return its argument. It must precede Tpetra's definitions.
static tests::EmulatedDualView::t_host create_mirror_view(
    const tests::EmulatedDualView::t_dev& device) {
  return create_mirror(device);
}

}  // namespace Kokkos

#include <Tpetra_MultiVector_def.hpp>

/// Tpetra would receive messages straight into the host copy, through precompiled code that does
/// not mark it as modified. The base class receives into a buffer.
template <>
bool tests::EmulatedMultiVector::reallocImportsIfNeeded(size_t size, bool verbose,
                                                        const std::string* prefix,
                                                        bool isContiguous, CombineMode mode) {
  return DistObject::reallocImportsIfNeeded(size, verbose, prefix, isContiguous, mode);
}

template class Tpetra::MultiVector<double>;
