#include "BelosWeighted/transform/GlobalOrder.hpp"

#include <algorithm>
#include <climits>
#include <numeric>
#include <stdexcept>
#include <string>

#include "BelosWeighted/transform/Exchange.hpp"

namespace BelosWeighted::Details {
namespace {

long long reduce(MPI_Comm comm, MPI_Op operation, long long value) {
  if (comm != MPI_COMM_NULL) MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_LONG_LONG, operation, comm);
  return value;
}

long long sumOnLowerRanks(MPI_Comm comm, long long value) {
  long long sum = value;
  if (comm != MPI_COMM_NULL) MPI_Scan(&value, &sum, 1, MPI_LONG_LONG, MPI_SUM, comm);
  return sum - value;
}

/// The ends of p ranges that hold equally many indices, however unevenly those are spaced. All
/// ends are bisected together, so it takes at most 64 reductions.
std::vector<long long> evenSplit(MPI_Comm comm, std::vector<long long> indices) {
  const int p = numRanks(comm);
  if (p == 1) return {LLONG_MAX};
  std::sort(indices.begin(), indices.end());
  const long long n = reduce(comm, MPI_SUM, static_cast<long long>(indices.size()));
  std::vector<long long> low(p, reduce(comm, MPI_MIN, indices.empty() ? LLONG_MAX : indices[0]));
  std::vector<long long> high(p, reduce(comm, MPI_MAX, indices.empty() ? low[0] : indices.back()));
  const auto middle = [&](int r) { return (low[r] & high[r]) + ((low[r] ^ high[r]) >> 1); };
  std::vector<long long> counts(p);
  while (low != high) {
    for (int r = 0; r < p; ++r) {
      counts[r] = std::upper_bound(indices.begin(), indices.end(), middle(r)) - indices.begin();
    }
    MPI_Allreduce(MPI_IN_PLACE, counts.data(), p, MPI_LONG_LONG, MPI_SUM, comm);
    for (int r = 0; r < p; ++r) {
      if (counts[r] >= std::min(n, (n + p - 1) / p * (r + 1))) {
        high[r] = middle(r);
      } else {
        low[r] = middle(r) + 1;
      }
    }
  }
  return high;
}

void requireDistinct(MPI_Comm comm, const std::vector<long long>& indices,
                     const std::vector<int>& ascending) {
  const auto repeat = std::adjacent_find(ascending.begin(), ascending.end(),
                                         [&](int a, int b) { return indices[a] == indices[b]; });
  const long long first =
      reduce(comm, MPI_MIN, repeat == ascending.end() ? LLONG_MAX : indices[*repeat]);
  if (first == LLONG_MAX) return;
  throw std::invalid_argument(
      "BelosWeighted: \"Transform\" = \"DCT\" needs a one-to-one Map, but global index " +
      std::to_string(first) + " occurs more than once.");
}

}  // namespace

std::vector<long long> positionsInGlobalOrder(MPI_Comm comm,
                                              const std::vector<long long>& indices) {
  const Exchange exchange(comm, indices, evenSplit(comm, indices));
  const std::vector<long long> received = exchange.deliverKeys(indices);
  std::vector<int> ascending(received.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::sort(ascending.begin(), ascending.end(),
            [&](int a, int b) { return received[a] < received[b]; });
  requireDistinct(comm, received, ascending);

  std::vector<long long> answers(received.size()), replies(indices.size());
  long long position = sumOnLowerRanks(comm, exchange.numIncoming());
  for (const int i : ascending) answers[i] = position++;
  exchange.reply(answers.data(), replies.data());

  std::vector<long long> positions(indices.size());
  for (std::size_t i = 0; i < replies.size(); ++i) {
    positions[exchange.outgoingItems()[i]] = replies[i];
  }
  return positions;
}

}  // namespace BelosWeighted::Details
