// Orthonormal DCT-II transforms as Tpetra operators. apply(x, y) gives the coefficients Q* x, and
// apply with Teuchos::CONJ_TRANS gives Q x. x and y must not share memory. An operator has one
// workspace, so it serves one caller at a time.
#pragma once

#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include <type_traits>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/linalg/Vector.hpp"
#include "BelosWeighted/parameters/Options.hpp"

namespace BelosWeighted::Details {

template <class MV>
using OperatorFor = Tpetra::Operator<typename MV::scalar_type, typename MV::local_ordinal_type,
                                     typename MV::global_ordinal_type, typename MV::node_type>;

#ifdef BELOSWEIGHTED_HAVE_FFTW
inline constexpr bool builtWithFftw = true;
#else
inline constexpr bool builtWithFftw = false;
#endif

/// Whether FFTW transforms this vector type. If not, Kokkos does.
template <class MV>
inline constexpr bool usesFftw = builtWithFftw&& livesOnHost<MV> &&
                                 (std::is_same_v<typename MV::mag_type, double> ||
                                  std::is_same_v<typename MV::mag_type, float>);

/// The transform of the whole vector in global index order. Collective.
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map);

/// The transform of each run of `blockSize` local entries; a rank's last block may be shorter.
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize);

/// The same two transforms in Kokkos alone, whatever usesFftw says.
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeKokkosGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map);
template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeKokkosBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize);

}  // namespace BelosWeighted::Details
