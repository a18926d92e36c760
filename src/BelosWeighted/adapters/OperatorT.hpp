// GmresSolMgr, registerSolvers and replaceStockSolvers for a Tpetra::MultiVector with
// Belos::OperatorT, as in MueLu's examples.
#pragma once

#include <BelosOperatorT.hpp>

#include "BelosWeighted/adapters/AdaptedSolMgr.hpp"
#include "BelosWeighted/solver/Registration.hpp"

namespace BelosWeighted {
namespace Details {

/// The vectors are flat already. Only the operators need adapting.
template <class Scalar, class... Layout>
class Bridge<Tpetra::MultiVector<Scalar, Layout...>> {
 public:
  using MV = Tpetra::MultiVector<Scalar, Layout...>;
  using Flat = MV;

  explicit Bridge(const MV& like) : map_(like.getMap()) {}

  static bool isFaithful(const MV&) { return true; }
  bool fits(const MV& vectors) const { return vectors.getMap() == map_; }
  bool mayFit(const MV& vectors) const { return fits(vectors); }
  static bool holdsEverywhere(const MV& vectors, bool condition) {
    return Details::holdsEverywhere(*vectors.getMap(), condition);
  }
  const Teuchos::RCP<const typename MV::map_type>& map() const { return map_; }

  Teuchos::RCP<const MV> read(const MV& vectors) const { return Teuchos::rcpFromRef(vectors); }
  Teuchos::RCP<MV> edit(MV& vectors) const { return Teuchos::rcpFromRef(vectors); }
  void commit(const MV&, MV&) const {}
  Teuchos::RCP<const MV> show(const MV& flat) const { return read(flat); }
  Teuchos::RCP<MV> showForWriting(MV& flat, bool) const { return edit(flat); }
  void takeBack(MV&) const {}
  Teuchos::RCP<MV> create(int columns) const { return Teuchos::rcp(new MV(map_, columns)); }

  Teuchos::RCP<const OperatorFor<MV>> unwrap(const Belos::OperatorT<MV>&) const { return {}; }
  static std::optional<ForeignMatrix> asMatrix(const Belos::OperatorT<MV>&) { return {}; }

 private:
  Teuchos::RCP<const typename MV::map_type> map_;
};

template <class Scalar, class... Layout>
inline constexpr bool isSupported<Scalar, Tpetra::MultiVector<Scalar, Layout...>,
                                  Belos::OperatorT<Tpetra::MultiVector<Scalar, Layout...>>> = true;

}  // namespace Details

/// GmresSolMgr for Tpetra's vectors with Belos::OperatorT.
template <class Scalar, class... Layout>
class GmresSolMgr<Scalar, Tpetra::MultiVector<Scalar, Layout...>,
                  Belos::OperatorT<Tpetra::MultiVector<Scalar, Layout...>>>
    : public Details::AdaptedSolMgr<Scalar, Tpetra::MultiVector<Scalar, Layout...>,
                                    Belos::OperatorT<Tpetra::MultiVector<Scalar, Layout...>>> {
 public:
  using GmresSolMgr::AdaptedSolMgr::AdaptedSolMgr;
};

#define BELOSWEIGHTED_OPERATOR_T(Scalar) \
  Scalar, Tpetra::MultiVector<Scalar>, Belos::OperatorT<Tpetra::MultiVector<Scalar>>
#define BELOSWEIGHTED_DECLARE(Scalar)                                              \
  extern template struct Details::StockManagers<BELOSWEIGHTED_OPERATOR_T(Scalar)>; \
  extern template void registerSolvers<BELOSWEIGHTED_OPERATOR_T(Scalar)>();        \
  extern template void replaceStockSolvers<BELOSWEIGHTED_OPERATOR_T(Scalar)>();
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted
