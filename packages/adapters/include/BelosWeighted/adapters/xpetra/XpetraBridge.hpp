#pragma once

// Belos' header needs these first.
#include <Xpetra_CrsMatrixWrap.hpp>
#include <Xpetra_TpetraCrsMatrix.hpp>
#include <Xpetra_TpetraMultiVector.hpp>

#include <BelosXpetraAdapter.hpp>

#include <optional>
#include <typeinfo>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"

namespace BelosWeighted::Details {

/// Xpetra's vectors are Tpetra's underneath, so nothing is ever copied.
template <class Scalar, class LO, class GO, class Node>
class Bridge<Xpetra::MultiVector<Scalar, LO, GO, Node>> {
 public:
  using MV = Xpetra::MultiVector<Scalar, LO, GO, Node>;
  using OP = Belos::OperatorT<MV>;
  using Flat = Tpetra::MultiVector<Scalar, LO, GO, Node>;

  explicit Bridge(const MV& like) : map_(inside(like)->getMap()) {}

  static bool isFaithful(const MV& vectors) { return dynamic_cast<const Wrapper*>(&vectors); }
  bool fits(const MV& vectors) const { return inside(vectors)->getMap() == map_; }
  bool mayFit(const MV& vectors) const { return fits(vectors); }
  static bool holdsEverywhere(const MV& vectors, bool condition) {
    return Details::holdsEverywhere(*inside(vectors)->getMap(), condition);
  }
  const Teuchos::RCP<const typename Flat::map_type>& map() const { return map_; }

  Teuchos::RCP<const Flat> read(const MV& vectors) const { return inside(vectors); }
  Teuchos::RCP<Flat> edit(MV& vectors) const { return inside(vectors); }
  void commit(const Flat&, MV&) const {}

  Teuchos::RCP<const MV> show(const Flat& flat) const {
    return showForWriting(const_cast<Flat&>(flat), true);
  }
  Teuchos::RCP<MV> showForWriting(Flat& flat, bool) const {
    return Teuchos::rcp(new Wrapper(Teuchos::rcpFromRef(flat)));
  }
  void takeBack(Flat&) const {}

  Teuchos::RCP<MV> create(int columns) const {
    return Teuchos::rcp(new Wrapper(Teuchos::rcp(new Flat(map_, columns))));
  }

  /// A subclass of any of the three wrappers might apply something else than the matrix.
  Teuchos::RCP<const Tpetra::Operator<Scalar, LO, GO, Node>> unwrap(const OP& op) const {
    const auto* outer = exactly<Belos::XpetraOp<Scalar, LO, GO, Node>>(&op);
    if (!outer) return Teuchos::null;
    const auto* wrap =
        exactly<Xpetra::CrsMatrixWrap<Scalar, LO, GO, Node>>(outer->getOperator().get());
    if (!wrap) return Teuchos::null;
    const auto* matrix =
        exactly<Xpetra::TpetraCrsMatrix<Scalar, LO, GO, Node>>(wrap->getCrsMatrix().get());
    if (!matrix) return Teuchos::null;
    return matrix->getTpetra_CrsMatrix();
  }

  static std::optional<ForeignMatrix> asMatrix(const OP&) { return std::nullopt; }

 private:
  using Wrapper = Xpetra::TpetraMultiVector<Scalar, LO, GO, Node>;

  template <class Derived, class Base>
  static const Derived* exactly(const Base* object) {
    const bool isExact = object && typeid(*object) == typeid(Derived);
    return isExact ? dynamic_cast<const Derived*>(object) : nullptr;
  }

  static Teuchos::RCP<Flat> inside(const MV& vectors) {
    require(isFaithful(vectors),
            "an Xpetra::MultiVector must be Tpetra's underneath. Merge a blocked one first; for "
            "Epetra underneath, use <BelosWeighted/Epetra.hpp> on the Epetra objects.");
    return dynamic_cast<const Wrapper&>(vectors).getTpetra_MultiVector();
  }

  Teuchos::RCP<const typename Flat::map_type> map_;
};

}  // namespace BelosWeighted::Details
