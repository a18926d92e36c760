// Copies between Thyra vectors and flat Tpetra ones. Tpetra blocks are copied on the device.
#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <Thyra_ProductMultiVectorBase.hpp>
#include <Thyra_SpmdVectorBase.hpp>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "BelosWeighted/adapters/thyra/FlatMap.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using SpmdVector = Thyra::SpmdVectorBase<Scalar>;
using FlatVector = Tpetra::Vector<Scalar>;

/// Calls visit(SpmdVector&) on each innermost block of column j. Source is ThyraMV, const or not.
template <class Source, class Visit>
void forEachBlock(Source& source, Thyra::Ordinal j, const Visit& visit) {
  constexpr bool isConst = std::is_const_v<Source>;
  using Product = Thyra::ProductMultiVectorBase<Scalar>;
  if (auto* product = dynamic_cast<std::conditional_t<isConst, const Product, Product>*>(&source)) {
    for (int k = 0; k < product->productSpace()->numBlocks(); ++k) {
      if constexpr (isConst) {
        forEachBlock<Source>(*product->getMultiVectorBlock(k), j, visit);
      } else {
        forEachBlock<Source>(*product->getNonconstMultiVectorBlock(k), j, visit);
      }
    }
    return;
  }
  const auto column = source.col(j);
  using Block = std::conditional_t<isConst, const SpmdVector, SpmdVector>;
  if (auto* block = dynamic_cast<Block*>(column.get())) {
    visit(*block);
  } else if (dynamic_cast<const Product*>(column.get()) != nullptr) {
    forEachBlock<Source>(*column, 0, visit);
  } else {
    refuse("it solves for Tpetra and other SPMD vectors, and for products of them, but " +
           column->description() + " is none of these.");
  }
}

template <class Vector, class Access>
auto deviceEntries(Vector& vector, size_t offset, size_t length, Access access) {
  return Kokkos::subview(vector.getLocalViewDevice(access), std::make_pair(offset, offset + length),
                         0);
}

inline void readBlock(const SpmdVector& block, FlatVector& flat, size_t offset, size_t length) {
  if (length == 0) return;
  if (const auto* wrapper = dynamic_cast<const Wrapped<Thyra::TpetraVector>*>(&block)) {
    Kokkos::deep_copy(
        deviceEntries(flat, offset, length, Tpetra::Access::ReadWrite),
        deviceEntries(*wrapper->getConstTpetraVector(), 0, length, Tpetra::Access::ReadOnly));
    return;
  }
  const auto from = block.getLocalSubVector();
  const auto to = flat.getLocalViewHost(Tpetra::Access::ReadWrite);
  for (size_t i = 0; i < length; ++i) to(offset + i, 0) = from[i];
}

inline void writeBlock(const FlatVector& flat, size_t offset, size_t length, SpmdVector& block) {
  if (length == 0) return;
  if (auto* wrapper = dynamic_cast<Wrapped<Thyra::TpetraVector>*>(&block)) {
    Kokkos::deep_copy(
        deviceEntries(*wrapper->getTpetraVector(), 0, length, Tpetra::Access::ReadWrite),
        deviceEntries(flat, offset, length, Tpetra::Access::ReadOnly));
    return;
  }
  const auto from = flat.getLocalViewHost(Tpetra::Access::ReadOnly);
  const auto to = block.getNonconstLocalSubVector();
  for (size_t i = 0; i < length; ++i) to[i] = from(offset + i, 0);
}

inline void broadcastBlock(const Teuchos::Comm<int>& comm, SpmdVector& block) {
  const auto entries = block.getNonconstLocalSubVector();
  Teuchos::broadcast<int, Scalar>(comm, 0, entries.subDim(), entries.values().get());
}

/// Whether a flat vector has room for this block once. On a replicated Map it does on every rank.
inline bool isHeldByRankZero(const SpmdVector& block, const Map& map) {
  return map.isDistributed() && isReplicated(*block.spmdSpace(), *map.getComm());
}

inline size_t lengthIn(const Map& map, const SpmdVector& block) {
  const auto space = block.spmdSpace();
  return map.isDistributed() ? flatLength(*space, *map.getComm()) : space->localSubDim();
}

inline void copyToFlat(const ThyraMV& source, MV& flat) {
  for (size_t j = 0; j < flat.getNumVectors(); ++j) {
    const auto column = flat.getVectorNonConst(j);
    size_t offset = 0;
    forEachBlock(source, j, [&](const SpmdVector& block) {
      const size_t length = lengthIn(*flat.getMap(), block);
      readBlock(block, *column, offset, length);
      offset += length;
    });
  }
}

inline void copyFromFlat(const MV& flat, ThyraMV& target) {
  const Map& map = *flat.getMap();
  for (size_t j = 0; j < flat.getNumVectors(); ++j) {
    const auto column = flat.getVector(j);
    size_t offset = 0;
    forEachBlock(target, j, [&](SpmdVector& block) {
      const size_t length = lengthIn(map, block);
      writeBlock(*column, offset, length, block);
      offset += length;
      if (isHeldByRankZero(block, map)) broadcastBlock(*map.getComm(), block);
    });
  }
}

}  // namespace BelosWeighted::Details::ThyraAdapter
