#include "BelosWeighted/linalg/Communicator.hpp"

#include <Teuchos_CommHelpers.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include <atomic>
#include <cstdlib>
#include <string>

namespace BelosWeighted::Details {

#ifdef HAVE_TEUCHOS_MPI
namespace {

int deleteSerialNumber(MPI_Comm, int, void* value, void*) {
  delete static_cast<long*>(value);
  return MPI_SUCCESS;
}

int newKey(MPI_Comm_delete_attr_function* onDelete) {
  int key = MPI_KEYVAL_INVALID;
  MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, onDelete, &key, nullptr);
  return key;
}

MPI_Comm handleOf(const Teuchos::Comm<int>& comm) {
  const auto* mpi = dynamic_cast<const Teuchos::MpiComm<int>*>(&comm);
  return mpi ? MPI_Comm(*mpi->getRawMpiComm()) : MPI_COMM_NULL;
}

}  // namespace

/// MPI keeps the number with the communicator, and deletes it when that is freed.
long serialNumberOf(MPI_Comm comm) {
  if (comm == MPI_COMM_NULL) return 0;
  static const int key = newKey(deleteSerialNumber);
  static std::atomic<long> count = 0;
  void* value = nullptr;
  int isFound = 0;
  MPI_Comm_get_attr(comm, key, &value, &isFound);
  if (isFound == 0) {
    value = new long(++count);
    MPI_Comm_set_attr(comm, key, value);
  }
  return *static_cast<long*>(value);
}

long serialNumberOf(const Teuchos::Comm<int>& comm) {
  return serialNumberOf(handleOf(comm));
}

/// The standard promises that MPI_Finalize first deletes the attributes of MPI_COMM_SELF.
bool callAtEndOfMpi(void (*function)()) {
  int hasBegun = 0, hasEnded = 0;
  MPI_Initialized(&hasBegun);
  MPI_Finalized(&hasEnded);
  if (hasBegun == 0 || hasEnded != 0) return false;
  int key = newKey([](MPI_Comm, int, void* value, void*) {
    reinterpret_cast<void (*)()>(value)();
    return int(MPI_SUCCESS);
  });
  MPI_Comm_set_attr(MPI_COMM_SELF, key, reinterpret_cast<void*>(function));
  MPI_Comm_free_keyval(&key);
  return true;
}

bool hasMpiEnded() {
  int hasEnded = 0;
  MPI_Finalized(&hasEnded);
  return hasEnded != 0;
}

bool isFirstRankOfWorld() {
  int hasBegun = 0, rank = 0;
  MPI_Initialized(&hasBegun);
  if (hasBegun != 0 && !hasMpiEnded()) {
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank == 0;
  }
  for (const char* name : {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK", "SLURM_PROCID"}) {
    if (const char* value = std::getenv(name)) return std::string(value) == "0";
  }
  return true;
}

#else

bool hasMpiEnded() {
  return false;
}

bool isFirstRankOfWorld() {
  return true;
}

long serialNumberOf(const Teuchos::Comm<int>&) {
  return 0;
}

bool callAtEndOfMpi(void (*)()) {
  return false;
}

#endif

bool isSameOnAllRanks(const Teuchos::Comm<int>& comm, long long number) {
  const long long mine[] = {number, -number};
  long long largest[] = {number, -number};
  if (comm.getSize() > 1) Teuchos::reduceAll(comm, Teuchos::REDUCE_MAX, 2, mine, largest);
  return largest[0] == -largest[1];
}

}  // namespace BelosWeighted::Details
