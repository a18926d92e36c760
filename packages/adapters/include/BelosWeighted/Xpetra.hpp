// GmresSolMgr, registerSolvers and replaceStockSolvers for an Xpetra::MultiVector and its
// Belos::OperatorT, as in MueLu's drivers. Link BelosWeighted::Xpetra.
#pragma once

#include "BelosWeighted.hpp"
#include "BelosWeighted/adapters/AdaptedSolMgr.hpp"
#include "BelosWeighted/adapters/xpetra/XpetraBridge.hpp"
#include "BelosWeighted/solver/Registration_def.hpp"

namespace BelosWeighted {
namespace Details {

template <class Scalar, class LO, class GO, class Node>
inline constexpr bool isSupported<Scalar, Xpetra::MultiVector<Scalar, LO, GO, Node>,
                                  Belos::OperatorT<Xpetra::MultiVector<Scalar, LO, GO, Node>>> =
    true;

template <class Scalar, class LO, class GO, class Node>
struct VectorMagnitude<Xpetra::MultiVector<Scalar, LO, GO, Node>> {
  using Type = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;
};

}  // namespace Details

/// GmresSolMgr for Xpetra. Include `<BelosWeighted/Xpetra.hpp>`.
template <class Scalar, class LO, class GO, class Node>
class GmresSolMgr<Scalar, Xpetra::MultiVector<Scalar, LO, GO, Node>,
                  Belos::OperatorT<Xpetra::MultiVector<Scalar, LO, GO, Node>>>
    : public Details::AdaptedSolMgr<Scalar, Xpetra::MultiVector<Scalar, LO, GO, Node>,
                                    Belos::OperatorT<Xpetra::MultiVector<Scalar, LO, GO, Node>>> {
 public:
  using GmresSolMgr::AdaptedSolMgr::AdaptedSolMgr;
};

}  // namespace BelosWeighted
