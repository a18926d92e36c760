#pragma once

#include <limits>
#include <string>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "BelosWeighted/transform/FftwBlockDct.hpp"
#include "BelosWeighted/transform/KokkosBlockDct.hpp"
#include "BelosWeighted/transform/KokkosGlobalDct.hpp"
#include "BelosWeighted/transform/MapOrder.hpp"
#include "BelosWeighted/transform/TransformOperator.hpp"

#ifdef BELOSWEIGHTED_HAVE_FFTW  // Only then is MPI sure to be there.
#include "BelosWeighted/transform/Exchange.hpp"
#include "BelosWeighted/transform/FftwGlobalDct.hpp"
#endif

namespace BelosWeighted::Details {

template <class MV>
struct TransformTraits {
  using Scalar = Teuchos::ScalarTraits<typename MV::scalar_type>;
  using Real = typename Scalar::magnitudeType;
  using Space = typename MV::execution_space;

  static constexpr int components = Scalar::isComplex ? 2 : 1;
};

inline void requireBlockSize(int blockSize) {
  if (blockSize >= 1) return;
  throw std::invalid_argument("BelosWeighted: \"Transform Block Size\" must be at least 1, not " +
                              std::to_string(blockSize) + ".");
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map) {
#ifdef BELOSWEIGHTED_HAVE_FFTW
  if constexpr (usesFftw<MV>) {
    using Traits = TransformTraits<MV>;
    if (map->getGlobalNumElements() == 0) return makeBlockDct<MV>(map, 1);
    return Teuchos::rcp(new TransformOperator<MV, FftwGlobalDct<typename Traits::Real>>(
        map, rawComm(*spreadOver(*map)), globalPositions(*map), Traits::components,
        typename Traits::Space().concurrency()));
  } else
#endif
  {
    return makeKokkosGlobalDct<MV>(map);
  }
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeKokkosGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map) {
  using Traits = TransformTraits<MV>;
  using Map = typename MV::map_type;
  using Reals = Tpetra::MultiVector<typename Traits::Real, typename MV::local_ordinal_type,
                                    typename MV::global_ordinal_type, typename MV::node_type>;
  const auto comm = spreadOver(*map);
  const bool isOneBlock = comm->getSize() == 1 && map->isContiguous();
  if (isOneBlock || map->getGlobalNumElements() == 0)
    return makeKokkosBlockDct<MV>(map, std::numeric_limits<int>::max());
  // A contiguous Map needs neither a table nor a directory.
  const Teuchos::RCP<const Map> positions =
      map->isContiguous()
          ? Teuchos::rcp(new const Map(map->getGlobalNumElements(), localSize(*map), 0, comm))
          : mapOf<Map>(globalPositions(*map), comm);
  return Teuchos::rcp(
      new TransformOperator<MV, KokkosGlobalDct<Reals>>(map, positions, Traits::components));
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize) {
  using Traits = TransformTraits<MV>;
  if constexpr (usesFftw<MV>) {
    requireBlockSize(blockSize);
    return Teuchos::rcp(new TransformOperator<MV, FftwBlockDct<typename Traits::Real>>(
        map, localSize(*map), Traits::components, blockSize,
        typename Traits::Space().concurrency()));
  } else {
    return makeKokkosBlockDct<MV>(map, blockSize);
  }
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeKokkosBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize) {
  using Traits = TransformTraits<MV>;
  using Transform = KokkosBlockDct<typename Traits::Real, typename MV::device_type>;
  requireBlockSize(blockSize);
  return Teuchos::rcp(
      new TransformOperator<MV, Transform>(map, localSize(*map), Traits::components, blockSize));
}

#define BELOSWEIGHTED_COSINE_TRANSFORMS(prefix, Scalar)                                           \
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>> makeGlobalDct<Tpetra::MultiVector<Scalar>>( \
      const Teuchos::RCP<const Tpetra::Map<>>&);                                                  \
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>>                                             \
  makeKokkosGlobalDct<Tpetra::MultiVector<Scalar>>(const Teuchos::RCP<const Tpetra::Map<>>&);     \
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>> makeBlockDct<Tpetra::MultiVector<Scalar>>(  \
      const Teuchos::RCP<const Tpetra::Map<>>&, int);                                             \
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>>                                             \
  makeKokkosBlockDct<Tpetra::MultiVector<Scalar>>(const Teuchos::RCP<const Tpetra::Map<>>&, int);

#define BELOSWEIGHTED_DECLARE(Scalar) BELOSWEIGHTED_COSINE_TRANSFORMS(extern template, Scalar)
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted::Details
