// What we must know of a communicator beyond its Teuchos object, which may outlive it.
#pragma once

#include <Teuchos_Comm.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <mpi.h>
#endif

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

bool hasMpiEnded();

/// After the end of MPI, as the launcher's environment has it.
bool isFirstRankOfWorld();

}  // namespace BelosWeighted::Details
