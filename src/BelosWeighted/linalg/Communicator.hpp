// What we must know of a communicator beyond its Teuchos object, which may outlive it.
#pragma once

#include <Teuchos_Comm.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <mpi.h>
#endif

#include <memory>

namespace BelosWeighted::Details {

/// A number that this rank gives to no other MPI communicator, even if that gets the handle of one
/// that has been freed. It is 0 for one without MPI, and needs no communication.
long serialNumberOf(const Teuchos::Comm<int>& comm);
#ifdef HAVE_TEUCHOS_MPI
long serialNumberOf(MPI_Comm comm);
#endif

/// Collective.
bool isSameOnAllRanks(const Teuchos::Comm<int>& comm, long long number);

/// Has MPI_Finalize begin with this call. Returns false if MPI is not running.
bool callAtEndOfMpi(void (*function)());

/// Tells a rank whether all the others have come as far, without making them wait for it.
class RollCall {
 public:
  /// Collective.
  explicit RollCall(const Teuchos::Comm<int>& comm);
  ~RollCall();

  /// All ranks call it at the same points. It does not block.
  void answer();

  /// Whether all ranks give as many answers as this one within that time.
  bool awaitAll(double seconds);

  /// For when all are known to have answered, as after an all-reduce.
  void close();

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace BelosWeighted::Details
