// What the global transform needs to know of a Tpetra::Map.
#pragma once

#include <Teuchos_DefaultSerialComm.hpp>

#include <numeric>
#include <vector>

#include "BelosWeighted/Compatibility.hpp"
#include "BelosWeighted/transform/GlobalOrder.hpp"

namespace BelosWeighted::Details {

/// The communicator that the entries are spread over; a serial one if each rank has them all.
template <class Map>
Teuchos::RCP<const Teuchos::Comm<int>> spreadOver(const Map& map) {
  if (map.isDistributed() && map.getComm()->getSize() > 1) return map.getComm();
  return Teuchos::rcp(new Teuchos::SerialComm<int>);
}

/// The place of each local entry when the whole vector is sorted by global index.
template <class Map>
std::vector<long long> globalPositions(const Map& map) {
  std::vector<long long> indices(localSize(map));
  if (map.isContiguous()) {
    if (indices.empty()) return indices;
    std::iota(indices.begin(), indices.end(), map.getMinGlobalIndex() - map.getMinAllGlobalIndex());
    return indices;
  }
  for (std::size_t i = 0; i < indices.size(); ++i) indices[i] = map.getGlobalElement(i);
  return positionsInGlobalOrder(*spreadOver(map), indices);
}

}  // namespace BelosWeighted::Details
