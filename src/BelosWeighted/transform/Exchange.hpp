#pragma once

#include <mpi.h>
#include <Teuchos_Comm.hpp>

#include <vector>

namespace BelosWeighted::Details {

/// Here and in FFTW's global DCT, MPI_COMM_NULL stands for one rank without MPI.
MPI_Comm rawComm(const Teuchos::Comm<int>& comm);
int numRanks(MPI_Comm comm);

/// A fixed pattern that delivers each of a rank's items to the rank whose range holds its key, and
/// can carry replies back. Every call that moves data is collective.
class Exchange {
 public:
  /// Rank r receives the keys in (lastKeys[r - 1], lastKeys[r]]; lastKeys ascends.
  Exchange(MPI_Comm comm, const std::vector<long long>& keys,
           const std::vector<long long>& lastKeys);

  bool isLocal() const { return comm_ == MPI_COMM_NULL; }
  /// Place i of the outgoing buffer belongs to item outgoingItems()[i].
  const std::vector<int>& outgoingItems() const { return outgoingItems_; }
  int numIncoming() const { return incoming_.offsets.back(); }

  /// The keys that this rank receives, in the order of the incoming buffer.
  std::vector<long long> deliverKeys(const std::vector<long long>& keys) const;

  /// T is float, double or long long.
  template <class T>
  void deliver(const T* outgoing, T* incoming) const {
    move(outgoing, outgoing_, incoming, incoming_);
  }
  template <class T>
  void reply(const T* incoming, T* outgoing) const {
    move(incoming, incoming_, outgoing, outgoing_);
  }

 private:
  /// How a buffer divides among the ranks; offsets ends with the total.
  struct Parts {
    std::vector<int> counts, offsets;
  };

  template <class T>
  void move(const T* from, const Parts& fromParts, T* to, const Parts& toParts) const;

  MPI_Comm comm_;
  std::vector<int> outgoingItems_;
  Parts outgoing_, incoming_;
};

}  // namespace BelosWeighted::Details
