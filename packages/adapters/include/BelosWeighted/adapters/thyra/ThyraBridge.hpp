#pragma once

#include <optional>
#include <typeinfo>

#include "BelosWeighted/adapters/Bridge.hpp"
#include "BelosWeighted/adapters/thyra/FlatSpace.hpp"

namespace BelosWeighted::Details {

template <>
struct OriginOf<ThyraAdapter::ThyraMV> : FromThyra {};

template <>
class Bridge<ThyraAdapter::ThyraMV> : public ThyraAdapter::FlatSpace {
 public:
  using MV = ThyraAdapter::ThyraMV;
  using OP = ThyraAdapter::ThyraOp;
  using Flat = ThyraAdapter::MV;

  using FlatSpace::FlatSpace;
  explicit Bridge(const MV& like) : FlatSpace(like.range()) {}

  static bool isFaithful(const MV& vectors) {
    return ThyraAdapter::flattensFaithfully(vectors.range());
  }
  bool fits(const MV& vectors) const { return vectors.range().get() == space().get(); }
  bool mayFit(const MV& vectors) const { return fits(vectors); }
  static bool holdsEverywhere(const MV& vectors, bool condition) {
    ThyraAdapter::SpmdBlocks blocks;
    if (!ThyraAdapter::collectBlocks(vectors.range(), blocks).is_null()) return false;
    return !Collective<int>(ThyraAdapter::commonComm(blocks)).any(!condition);
  }
  Teuchos::RCP<MV> create(int columns) const { return Thyra::createMembers(space(), columns); }

  Teuchos::RCP<const ThyraAdapter::OP> unwrap(const OP& op) const {
    using Wrapper = ThyraAdapter::Wrapped<Thyra::TpetraLinearOp>;
    if (!isTpetra() || typeid(op) != typeid(Wrapper)) return Teuchos::null;
    return dynamic_cast<const Wrapper&>(op).getConstTpetraOperator();
  }

  static std::optional<ForeignMatrix> asMatrix(const OP&) { return std::nullopt; }
};

}  // namespace BelosWeighted::Details
