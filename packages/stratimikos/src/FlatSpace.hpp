#pragma once

#include "FlatCopy.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Shows the vectors of one Thyra space as Tpetra ones and back: without a copy if they are
/// Tpetra's underneath, and otherwise through a flat copy.
class FlatSpace {
 public:
  explicit FlatSpace(const RCP<const ThyraSpace>& space)
      : space_(space),
        tpetraSpace_(Teuchos::rcp_dynamic_cast<const Wrapped<Thyra::TpetraVectorSpace>>(space)),
        map_(isTpetra() ? tpetraSpace_->getTpetraMap() : makeFlatMap(space)) {}

  bool isTpetra() const { return !tpetraSpace_.is_null(); }
  const RCP<const Map>& map() const { return map_; }

  RCP<const MV> read(const ThyraMV& vectors) const {
    if (!canAlias(vectors)) return flatCopy(vectors);
    return Extraction::getConstTpetraMultiVector(Teuchos::rcpFromRef(vectors));
  }

  /// Changes to the result reach `vectors` by the time of commit(result, vectors).
  RCP<MV> edit(ThyraMV& vectors) const {
    if (!canAlias(vectors)) return flatCopy(vectors);
    return Extraction::getTpetraMultiVector(Teuchos::rcpFromRef(vectors));
  }

  void commit(const MV& edited, ThyraMV& vectors) const {
    if (!canAlias(vectors)) copyFromFlat(edited, vectors);
  }

  /// The result is valid until the next call of show or showForWriting.
  RCP<const ThyraMV> show(const MV& flat) const {
    prepare(flat.getNumVectors());
    if (isTpetra())
      return Thyra::createConstMultiVector(Teuchos::rcpFromRef(flat), space_, columns_);
    copyFromFlat(flat, *scratch_);
    return scratch_;
  }

  /// Changes to the result reach `flat` by the time of takeBack(flat).
  RCP<ThyraMV> showForWriting(MV& flat, bool keepEntries) const {
    prepare(flat.getNumVectors());
    if (isTpetra()) return Thyra::createMultiVector(Teuchos::rcpFromRef(flat), space_, columns_);
    if (keepEntries) copyFromFlat(flat, *scratch_);
    return scratch_;
  }

  void takeBack(MV& flat) const {
    if (!isTpetra()) copyToFlat(*scratch_, flat);
  }

 private:
  using Extraction = Wrapped<Thyra::TpetraOperatorVectorExtraction>;

  /// Thyra calls two Maps compatible if their local lengths agree, but the solver wants the same.
  /// Scattered columns are copied too: Thyra and Belos view them one by one with subView,
  /// which in Tpetra 13.2 takes the wrong column.
  bool canAlias(const ThyraMV& vectors) const {
    RCP<const MV> inner;
    if (const auto* one = dynamic_cast<const Wrapped<Thyra::TpetraVector>*>(&vectors)) {
      inner = one->getConstTpetraVector();
    } else if (const auto* many =
                   dynamic_cast<const Wrapped<Thyra::TpetraMultiVector>*>(&vectors)) {
      inner = many->getConstTpetraMultiVector();
    }
    return !inner.is_null() && inner->isConstantStride() && inner->getMap()->isSameAs(*map_);
  }

  RCP<MV> flatCopy(const ThyraMV& vectors) const {
    auto flat = Teuchos::rcp(new MV(map_, vectors.domain()->dim(), false));
    copyToFlat(vectors, *flat);
    return flat;
  }

  /// Making a Thyra space communicates, so this is kept from one apply to the next.
  void prepare(size_t columnCount) const {
    if (!columns_.is_null() && static_cast<size_t>(columns_->dim()) == columnCount) return;
    if (isTpetra()) {
      columns_ = Thyra::createVectorSpace<Scalar>(
          RCP<const Map>(new Map(columnCount, 0, map_->getComm(), Tpetra::LocallyReplicated)));
    } else {
      scratch_ = Thyra::createMembers(space_, static_cast<int>(columnCount));
      scratch_->assign(0);
      columns_ = scratch_->domain();
    }
  }

  RCP<const ThyraSpace> space_;
  RCP<const Wrapped<Thyra::TpetraVectorSpace>> tpetraSpace_;
  RCP<const Map> map_;
  mutable RCP<const ThyraSpace> columns_;
  mutable RCP<ThyraMV> scratch_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
