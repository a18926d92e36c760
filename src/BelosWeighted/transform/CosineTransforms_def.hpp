#pragma once

#include <limits>
#include <string>
#include <type_traits>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "BelosWeighted/transform/FftwBlockDct.hpp"
#include "BelosWeighted/transform/KokkosBlockDct.hpp"
#include "BelosWeighted/transform/TransformOperator.hpp"

#ifdef BELOSWEIGHTED_HAVE_FFTW  // Only then is MPI sure to be there.
#include "BelosWeighted/transform/FftwGlobalDct.hpp"
#include "BelosWeighted/transform/MapOrder.hpp"
#endif

namespace BelosWeighted::Details {

template <class MV>
struct TransformTraits {
  using Scalar = Teuchos::ScalarTraits<typename MV::scalar_type>;
  using Real = typename Scalar::magnitudeType;
  using Space = typename MV::execution_space;

  static constexpr int components = Scalar::isComplex ? 2 : 1;
  static constexpr bool runsOnHost = Details::runsOnHost<Space>;

  static int hostThreads() {
    return std::conditional_t<runsOnHost, Space, Kokkos::DefaultHostExecutionSpace>().concurrency();
  }
};

inline void requireBlockSize(int blockSize) {
  if (blockSize >= 1) return;
  throw std::invalid_argument("BelosWeighted: \"Transform Block Size\" must be at least 1, not " +
                              std::to_string(blockSize) + ".");
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeGlobalDct(
    const Teuchos::RCP<const typename MV::map_type>& map) {
  // A device that holds the whole vector, in order, keeps it: that is a single block.
  if (!TransformTraits<MV>::runsOnHost && map->getComm()->getSize() == 1 && map->isContiguous())
    return makeKokkosBlockDct<MV>(map, std::numeric_limits<int>::max());
#ifdef BELOSWEIGHTED_HAVE_FFTW
  if constexpr (hasFftw<MV>) {
    using Traits = TransformTraits<MV>;
    if (map->getGlobalNumElements() == 0) return makeBlockDct<MV>(map, 1);
    return Teuchos::rcp(new TransformOperator<MV, FftwGlobalDct<typename Traits::Real>>(
        map, spreadOver(*map), globalPositions(*map), Traits::components, Traits::hostThreads()));
  }
#endif
  throw std::invalid_argument(std::string("BelosWeighted: \"Transform\" = \"DCT\" needs FFTW, ") +
                              (builtWithFftw ? "which serves single and double precision only"
                                             : "but this build has BelosWeighted_ENABLE_FFTW=OFF") +
                              ". \"Block DCT\" works without it.");
}

template <class MV>
Teuchos::RCP<const OperatorFor<MV>> makeBlockDct(
    const Teuchos::RCP<const typename MV::map_type>& map, int blockSize) {
  using Traits = TransformTraits<MV>;
  if constexpr (hasFftw<MV> && Traits::runsOnHost) {
    requireBlockSize(blockSize);
    return Teuchos::rcp(new TransformOperator<MV, FftwBlockDct<typename Traits::Real>>(
        map, localSize(*map), Traits::components, blockSize, Traits::hostThreads()));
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
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>> makeBlockDct<Tpetra::MultiVector<Scalar>>(  \
      const Teuchos::RCP<const Tpetra::Map<>>&, int);                                             \
  prefix Teuchos::RCP<const Tpetra::Operator<Scalar>>                                             \
  makeKokkosBlockDct<Tpetra::MultiVector<Scalar>>(const Teuchos::RCP<const Tpetra::Map<>>&, int);

#define BELOSWEIGHTED_DECLARE(Scalar) BELOSWEIGHTED_COSINE_TRANSFORMS(extern template, Scalar)
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted::Details
