#pragma once

#include <map>

#include "BelosWeighted/adapters/thyra/FlatCopy.hpp"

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
  const RCP<const ThyraSpace>& space() const { return space_; }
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
    const size_t count = flat.getNumVectors();
    if (isTpetra()) {
      return Thyra::createConstMultiVector(Teuchos::rcpFromRef(flat), space_, columnSpace(count));
    }
    copyFromFlat(flat, *scratch(count));
    return scratch(count);
  }

  /// Changes to the result reach `flat` by the time of takeBack(flat).
  RCP<ThyraMV> showForWriting(MV& flat, bool keepEntries) const {
    const size_t count = flat.getNumVectors();
    if (isTpetra()) {
      return Thyra::createMultiVector(Teuchos::rcpFromRef(flat), space_, columnSpace(count));
    }
    if (keepEntries) copyFromFlat(flat, *scratch(count));
    return scratch(count);
  }

  void takeBack(MV& flat) const {
    if (!isTpetra()) copyToFlat(*scratch(flat.getNumVectors()), flat);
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

  /// Making a Thyra space communicates, so one is kept for each number of columns.
  const RCP<const ThyraSpace>& columnSpace(size_t count) const {
    RCP<const ThyraSpace>& columns = columnSpaces_[count];
    if (columns.is_null()) {
      columns = Thyra::createVectorSpace<Scalar>(
          RCP<const Map>(new Map(count, 0, map_->getComm(), Tpetra::LocallyReplicated)));
    }
    return columns;
  }

  /// The leading columns of one multivector, which is as wide as the widest apply so far.
  const RCP<ThyraMV>& scratch(size_t count) const {
    if (scratches_.empty() || count > scratches_.rbegin()->first) {
      scratches_.clear();
      const auto widest = Thyra::createMembers(space_, static_cast<int>(count));
      widest->assign(0);
      scratches_[count] = widest;
    }
    RCP<ThyraMV>& view = scratches_[count];
    if (view.is_null()) view = scratches_.rbegin()->second->subView(Teuchos::Range1D(0, count - 1));
    return view;
  }

  RCP<const ThyraSpace> space_;
  RCP<const Wrapped<Thyra::TpetraVectorSpace>> tpetraSpace_;
  RCP<const Map> map_;
  mutable std::map<size_t, RCP<const ThyraSpace>> columnSpaces_;
  mutable std::map<size_t, RCP<ThyraMV>> scratches_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
