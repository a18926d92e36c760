// The Tpetra::Map of a flattened Thyra space: on each rank, its blocks' entries follow one another.
#pragma once

#include <Teuchos_DefaultSerialComm.hpp>
#include <Thyra_ProductVectorSpaceBase.hpp>
#include <Thyra_SpmdVectorSpaceBase.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include <algorithm>
#include <vector>

#include "BelosWeighted/adapters/thyra/Types.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using SpmdSpace = Thyra::SpmdVectorSpaceBase<Scalar>;
using SpmdBlocks = std::vector<RCP<const SpmdSpace>>;

/// Appends the innermost blocks of a space. Returns the first that is not SPMD, or null.
inline RCP<const ThyraSpace> collectBlocks(const RCP<const ThyraSpace>& space, SpmdBlocks& blocks) {
  if (const auto spmd = Teuchos::rcp_dynamic_cast<const SpmdSpace>(space); !spmd.is_null()) {
    blocks.push_back(spmd);
    return Teuchos::null;
  }
  const auto* product = dynamic_cast<const Thyra::ProductVectorSpaceBase<Scalar>*>(space.get());
  if (product == nullptr) return space;
  for (int k = 0; k < product->numBlocks(); ++k) {
    const auto block = product->getBlock(k);
    if (block.is_null()) return space;  // Other ranks hold it, as in a clustered space.
    if (auto other = collectBlocks(block, blocks); !other.is_null()) return other;
  }
  return Teuchos::null;
}

inline bool canFlatten(const RCP<const ThyraSpace>& space) {
  SpmdBlocks blocks;
  return collectBlocks(space, blocks).is_null();
}

inline int rankCount(const SpmdSpace& block) {
  return block.getComm().is_null() ? 1 : block.getComm()->getSize();
}

/// The communicator that all blocks share, apart from serial ones.
inline RCP<const Teuchos::Comm<int>> commonComm([[maybe_unused]] const SpmdBlocks& blocks) {
#ifdef HAVE_TEUCHOS_MPI
  RCP<const Teuchos::MpiComm<int>> common;
  for (const auto& block : blocks) {
    if (rankCount(*block) == 1) continue;
    const auto raw =
        dynamic_cast<const Teuchos::MpiComm<Thyra::Ordinal>&>(*block->getComm()).getRawMpiComm();
    if (common.is_null()) common = Teuchos::rcp(new Teuchos::MpiComm<int>(raw));
    int relation = MPI_UNEQUAL;
    MPI_Comm_compare(*raw, *common->getRawMpiComm(), &relation);
    if (relation != MPI_IDENT && relation != MPI_CONGRUENT) {
      refuse("the blocks of a product space must share one communicator.");
    }
  }
  if (!common.is_null()) return common;
#endif
  return Teuchos::rcp(new Teuchos::SerialComm<int>);
}

/// Whether the space can be flattened without a change of its norm.
inline bool flattensFaithfully(const RCP<const ThyraSpace>& space) {
  SpmdBlocks blocks;
  if (space.is_null() || !collectBlocks(space, blocks).is_null()) return false;
  try {
    commonComm(blocks);
  } catch (const std::exception&) {
    return false;
  }
  return std::all_of(blocks.begin(), blocks.end(),
                     [](const auto& block) { return block->isEuclidean(); });
}

/// Whether each of several ranks has the whole block, as for the border of a bordered system.
inline bool isReplicated(const SpmdSpace& block, const Teuchos::Comm<int>& comm) {
  return comm.getSize() > 1 && (rankCount(block) == 1 || block.isLocallyReplicated());
}

/// How many of the block's entries this rank has in a flat vector. Rank 0 has a replicated block.
inline size_t flatLength(const SpmdSpace& block, const Teuchos::Comm<int>& comm) {
  return isReplicated(block, comm) && comm.getRank() != 0 ? 0 : block.localSubDim();
}

inline RCP<const Map> makeFlatMap(const RCP<const ThyraSpace>& space) {
  SpmdBlocks blocks;
  if (const auto other = collectBlocks(space, blocks); !other.is_null()) {
    refuse("it solves on Tpetra and other SPMD vector spaces, and on products of them, but " +
           other->description() + " is none of these.");
  }
  const auto comm = commonComm(blocks);
  size_t length = 0;
  for (const auto& block : blocks) length += flatLength(*block, *comm);
  const auto sumOfLengths = Teuchos::OrdinalTraits<Tpetra::global_size_t>::invalid();
  return Teuchos::rcp(new Map(sumOfLengths, length, 0, comm));
}

}  // namespace BelosWeighted::Details::ThyraAdapter
