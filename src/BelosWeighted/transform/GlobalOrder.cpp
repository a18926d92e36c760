#include "BelosWeighted/transform/GlobalOrder.hpp"

#include <Teuchos_CommHelpers.hpp>

#include <algorithm>
#include <climits>
#include <numeric>
#include <stdexcept>
#include <string>

#ifdef HAVE_TEUCHOS_MPI
#include "BelosWeighted/transform/Exchange.hpp"
#endif

namespace BelosWeighted::Details {
namespace {

using Comm = Teuchos::Comm<int>;
using Indices = std::vector<long long>;

long long reduce(const Comm& comm, Teuchos::EReductionType operation, long long value) {
  long long result = 0;
  Teuchos::reduceAll(comm, operation, value, Teuchos::outArg(result));
  return result;
}

long long sumOnLowerRanks(const Comm& comm, long long value) {
  long long sum = 0;
  Teuchos::scan(comm, Teuchos::REDUCE_SUM, value, Teuchos::outArg(sum));
  return sum - value;
}

void requireDistinct(const Comm& comm, const Indices& indices, const std::vector<int>& ascending) {
  const auto repeat = std::adjacent_find(ascending.begin(), ascending.end(),
                                         [&](int a, int b) { return indices[a] == indices[b]; });
  const long long first =
      reduce(comm, Teuchos::REDUCE_MIN, repeat == ascending.end() ? LLONG_MAX : indices[*repeat]);
  if (first == LLONG_MAX) return;
  throw std::invalid_argument(
      "BelosWeighted: \"Transform\" = \"DCT\" needs a one-to-one Map, but global index " +
      std::to_string(first) + " occurs more than once.");
}

/// For indices that all lie above those of the lower ranks.
Indices positionsInRankOrder(const Comm& comm, const Indices& indices) {
  std::vector<int> ascending(indices.size());
  std::iota(ascending.begin(), ascending.end(), 0);
  std::sort(ascending.begin(), ascending.end(),
            [&](int a, int b) { return indices[a] < indices[b]; });
  requireDistinct(comm, indices, ascending);
  Indices positions(indices.size());
  long long position = sumOnLowerRanks(comm, static_cast<long long>(indices.size()));
  for (const int i : ascending) positions[i] = position++;
  return positions;
}

#ifdef HAVE_TEUCHOS_MPI
/// The ends of p ranges that hold equally many indices, however unevenly those are spaced. All
/// ends are bisected together, so it takes at most 64 reductions.
Indices evenSplit(const Comm& comm, Indices indices) {
  const int p = comm.getSize();
  std::sort(indices.begin(), indices.end());
  const long long n = reduce(comm, Teuchos::REDUCE_SUM, static_cast<long long>(indices.size()));
  Indices low(p, reduce(comm, Teuchos::REDUCE_MIN, indices.empty() ? LLONG_MAX : indices[0]));
  Indices high(p, reduce(comm, Teuchos::REDUCE_MAX, indices.empty() ? low[0] : indices.back()));
  const auto middle = [&](int r) { return (low[r] & high[r]) + ((low[r] ^ high[r]) >> 1); };
  Indices mine(p), counts(p);
  while (low != high) {
    for (int r = 0; r < p; ++r) {
      mine[r] = std::upper_bound(indices.begin(), indices.end(), middle(r)) - indices.begin();
    }
    Teuchos::reduceAll(comm, Teuchos::REDUCE_SUM, p, mine.data(), counts.data());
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

Indices positionsThroughExchange(const Comm& comm, const Indices& indices) {
  const Exchange exchange(rawComm(comm), indices, evenSplit(comm, indices));
  const Indices answers = positionsInRankOrder(comm, exchange.deliverKeys(indices));
  Indices replies(indices.size()), positions(indices.size());
  exchange.reply(answers.data(), replies.data());
  for (std::size_t i = 0; i < replies.size(); ++i) {
    positions[exchange.outgoingItems()[i]] = replies[i];
  }
  return positions;
}
#endif

}  // namespace

Indices positionsInGlobalOrder(const Comm& comm, const Indices& indices) {
#ifdef HAVE_TEUCHOS_MPI
  if (comm.getSize() > 1) return positionsThroughExchange(comm, indices);
#endif
  return positionsInRankOrder(comm, indices);
}

}  // namespace BelosWeighted::Details
