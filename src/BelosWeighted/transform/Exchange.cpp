#include "BelosWeighted/transform/Exchange.hpp"

#include <Teuchos_DefaultMpiComm.hpp>

#include <algorithm>
#include <climits>
#include <numeric>
#include <stdexcept>

namespace BelosWeighted::Details {
namespace {

MPI_Datatype mpiType(const float*) {
  return MPI_FLOAT;
}
MPI_Datatype mpiType(const double*) {
  return MPI_DOUBLE;
}
MPI_Datatype mpiType(const long long*) {
  return MPI_LONG_LONG;
}

std::vector<int> offsetsOf(const std::vector<int>& counts) {
  std::vector<int> offsets(counts.size() + 1, 0);
  std::partial_sum(counts.begin(), counts.end(), offsets.begin() + 1);
  return offsets;
}

void requireIntCountEverywhere(MPI_Comm comm, long long count) {
  if (comm != MPI_COMM_NULL) MPI_Allreduce(MPI_IN_PLACE, &count, 1, MPI_LONG_LONG, MPI_MAX, comm);
  if (count > INT_MAX) {
    throw std::length_error(
        "BelosWeighted: \"Transform\" = \"DCT\" would put 2^31 entries or more on one rank. Use "
        "more ranks, or \"Block DCT\".");
  }
}

}  // namespace

MPI_Comm rawComm(const Teuchos::Comm<int>& comm) {
  if (comm.getSize() == 1) return MPI_COMM_NULL;
  return *dynamic_cast<const Teuchos::MpiComm<int>&>(comm).getRawMpiComm();
}

int numRanks(MPI_Comm comm) {
  int size = 1;
  if (comm != MPI_COMM_NULL) MPI_Comm_size(comm, &size);
  return size;
}

Exchange::Exchange(MPI_Comm comm, const std::vector<long long>& keys,
                   const std::vector<long long>& lastKeys)
    : comm_(comm) {
  requireIntCountEverywhere(comm, static_cast<long long>(keys.size()));
  const auto owner = [&](long long key) {
    return std::lower_bound(lastKeys.begin(), lastKeys.end(), key) - lastKeys.begin();
  };
  outgoing_.counts.assign(lastKeys.size(), 0);
  for (const long long key : keys) ++outgoing_.counts[owner(key)];
  outgoing_.offsets = offsetsOf(outgoing_.counts);

  std::vector<int> next = outgoing_.offsets;
  outgoingItems_.resize(keys.size());
  for (int i = 0; i < static_cast<int>(keys.size()); ++i)
    outgoingItems_[next[owner(keys[i])]++] = i;

  auto& counts = incoming_.counts = outgoing_.counts;
  if (!isLocal())
    MPI_Alltoall(outgoing_.counts.data(), 1, MPI_INT, counts.data(), 1, MPI_INT, comm);
  requireIntCountEverywhere(comm, std::accumulate(counts.begin(), counts.end(), 0LL));
  incoming_.offsets = offsetsOf(counts);
}

std::vector<long long> Exchange::deliverKeys(const std::vector<long long>& keys) const {
  std::vector<long long> outgoing(keys.size()), incoming(numIncoming());
  for (std::size_t i = 0; i < keys.size(); ++i) outgoing[i] = keys[outgoingItems_[i]];
  deliver(outgoing.data(), incoming.data());
  return incoming;
}

template <class T>
void Exchange::move(const T* from, const Parts& fromParts, T* to, const Parts& toParts) const {
  if (isLocal()) {
    std::copy_n(from, fromParts.offsets.back(), to);
    return;
  }
  MPI_Alltoallv(from, fromParts.counts.data(), fromParts.offsets.data(), mpiType(from), to,
                toParts.counts.data(), toParts.offsets.data(), mpiType(from), comm_);
}

template void Exchange::move(const float*, const Parts&, float*, const Parts&) const;
template void Exchange::move(const double*, const Parts&, double*, const Parts&) const;
template void Exchange::move(const long long*, const Parts&, long long*, const Parts&) const;

}  // namespace BelosWeighted::Details
