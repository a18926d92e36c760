#pragma once

#include <Teuchos_Comm.hpp>

#include <vector>

namespace BelosWeighted::Details {

/// For each of this rank's indices, how many indices on all ranks are smaller. It is collective,
/// takes O(n / p + p) memory a rank, and throws on every rank if an index occurs twice.
std::vector<long long> positionsInGlobalOrder(const Teuchos::Comm<int>& comm,
                                              const std::vector<long long>& indices);

}  // namespace BelosWeighted::Details
