#pragma once

#include <memory>
#include <utility>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/linalg/OperatorTypes.hpp"

namespace BelosWeighted::Details {

/// An operator of another package as a Tpetra one. It is applied as stock Belos would apply it.
template <class Scalar, class MV, class OP>
class AdaptedOperator : public FlatOperatorOf<MV>, public OriginOf<MV> {
 public:
  using Flat = FlatOf<MV>;
  using MapPtr = Teuchos::RCP<const typename Flat::map_type>;

  AdaptedOperator(const Teuchos::RCP<const OP>& op, std::shared_ptr<const Bridges<MV>> bridges)
      : op_(op), bridges_(std::move(bridges)) {}

  MapPtr getDomainMap() const override { return bridges_->in.map(); }
  MapPtr getRangeMap() const override { return bridges_->out.map(); }

  /// Belos' traits cannot be asked for all types, so an operator without one throws in apply.
  bool hasTransposeApply() const override { return true; }

  void apply(const Flat& x, Flat& y, Teuchos::ETransp mode, Scalar alpha,
             Scalar beta) const override {
    if (alpha == Scalar(1) && beta == Scalar(0)) return multiply(x, y, mode);
    Flat product(y.getMap(), y.getNumVectors());
    multiply(x, product, mode);
    y.update(alpha, product, beta);
  }

 private:
  void multiply(const Flat& x, Flat& y, Teuchos::ETransp mode) const {
    const Belos::ETrans transpose = mode == Teuchos::NO_TRANS ? Belos::NOTRANS
                                    : mode == Teuchos::TRANS  ? Belos::TRANS
                                                              : Belos::CONJTRANS;
    bridges_->call(x, y, false, [&](const MV& in, MV& out) {
      Belos::OperatorTraits<Scalar, MV, OP>::Apply(*op_, in, out, transpose);
    });
  }

  Teuchos::RCP<const OP> op_;
  std::shared_ptr<const Bridges<MV>> bridges_;
};

/// One whose cost is known, so that the solver decides as it would for a Tpetra matrix.
template <class Scalar, class MV, class OP>
struct AdaptedMatrix : AdaptedOperator<Scalar, MV, OP>, ForeignMatrix {
  AdaptedMatrix(const Teuchos::RCP<const OP>& op, std::shared_ptr<const Bridges<MV>> bridges,
                const ForeignMatrix& matrix)
      : AdaptedOperator<Scalar, MV, OP>(op, std::move(bridges)), ForeignMatrix(matrix) {}
};

/// Null stays null.
template <class Scalar, class MV, class OP>
Teuchos::RCP<const FlatOperatorOf<MV>> adaptOperator(
    const Teuchos::RCP<const OP>& op, const std::shared_ptr<const Bridges<MV>>& bridges) {
  if (op.is_null()) return Teuchos::null;
  if (auto inner = bridges->in.unwrap(*op); !inner.is_null()) return inner;
  if (const std::optional<ForeignMatrix> matrix = Bridge<MV>::asMatrix(*op)) {
    return Teuchos::rcp(new AdaptedMatrix<Scalar, MV, OP>(op, bridges, *matrix));
  }
  return Teuchos::rcp(new AdaptedOperator<Scalar, MV, OP>(op, bridges));
}

}  // namespace BelosWeighted::Details
