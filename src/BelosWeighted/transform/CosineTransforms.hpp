// Orthonormal DCT-II transforms as Tpetra operators. apply(x, y) gives the coefficients Q* x, and
// apply with Teuchos::CONJ_TRANS gives Q x. x and y must not share memory.
#pragma once

#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

namespace BelosWeighted::Details {

template <class MV>
using OperatorFor = Tpetra::Operator<typename MV::scalar_type, typename MV::local_ordinal_type,
                                     typename MV::global_ordinal_type, typename MV::node_type>;

/// The default of "Transform Block Size".
inline constexpr int defaultTransformBlockSize = 256;

/// The transform of the whole vector in global index order. Throws in a build without FFTW.
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map);

/// The transform of each run of `blockSize` local entries; a rank's last block may be shorter.
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize);

}  // namespace BelosWeighted::Details
