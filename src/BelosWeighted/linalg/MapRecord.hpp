#pragma once

#include "BelosWeighted/linalg/Collective.hpp"

namespace BelosWeighted::Details {

/// Recognises a Map of an earlier solve without touching it. Its owner may have destroyed it, or
/// freed its communicator, which Map::isSameAs would use.
template <class Map>
class MapRecord {
 public:
  explicit MapRecord(const Map& map) : copy_(map), communicator_(serialNumberOf(*map.getComm())) {}

  /// The same indices on this rank, and the same communicator.
  bool matchesHere(const Map& map) const {
    return communicator_ == serialNumberOf(*map.getComm()) &&
           map.getGlobalNumElements() == copy_.getGlobalNumElements() &&
           map.isDistributed() == copy_.isDistributed() && map.locallySameAs(copy_);
  }

 private:
  Map copy_;  ///< It shares the indices with the original.
  long communicator_;
};

/// For a Map of an earlier solve: it is the present one, or we share its ownership.
template <class Map>
bool isAlive(const Teuchos::RCP<const Map>& earlier, const Map& present) {
  return earlier.get() == &present ||
         (earlier.has_ownership() && earlier->getComm().has_ownership());
}

/// Whether the condition holds on all of the Map's ranks.
template <class Map>
bool holdsEverywhere(const Map& map, bool condition) {
  return !Collective<int>(map.getComm()).any(!condition);
}

}  // namespace BelosWeighted::Details
