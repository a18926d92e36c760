#include "BelosWeighted/linalg/MemoryGate.hpp"

#include <Teuchos_CommHelpers.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include <algorithm>
#include <cstdlib>
#include <exception>

namespace BelosWeighted::Details {
namespace {

/// Asking costs about as much as first writing to 1% of this.
constexpr double bytesPerQuestion = 16e6;
/// The rest is left to the restart, the preconditioner and the application.
constexpr double usableShare = 0.75;

int ranksInWorld() {
  int size = 1;
#ifdef HAVE_TEUCHOS_MPI
  int isRunning = 0;
  MPI_Initialized(&isRunning);
  if (isRunning != 0) MPI_Comm_size(MPI_COMM_WORLD, &size);
#endif
  return size;
}

/// Launchers also know of the ranks outside the communicator. Collective.
int countRanksOnNode([[maybe_unused]] const Teuchos::Comm<int>& comm) {
  int count = 1;
#ifdef HAVE_TEUCHOS_MPI
  if (const auto* mpi = dynamic_cast<const Teuchos::MpiComm<int>*>(&comm)) {
    MPI_Comm node = MPI_COMM_NULL;
    MPI_Comm_split_type(*mpi->getRawMpiComm(), MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &node);
    MPI_Comm_size(node, &count);
    MPI_Comm_free(&node);
  }
#endif
  for (const char* name : {"OMPI_COMM_WORLD_LOCAL_SIZE", "MPI_LOCALNRANKS", "PALS_LOCAL_SIZE"}) {
    if (const char* value = std::getenv(name)) count = std::max(count, std::atoi(value));
  }
  return count;
}

}  // namespace

bool MemoryGate::tryTo(double bytes, const std::function<void()>& allocation) {
  const Answer mine = attempt(bytes, allocation);
  const Answer worst = worstOverRanks(mine);
  if (worst != NeedsCount) return worst == Yes;
  ranksOnNode_ = countRanksOnNode(*comm_);
  return worstOverRanks(mine == Yes ? Yes : attempt(bytes, allocation)) == Yes;
}

auto MemoryGate::attempt(double bytes, const std::function<void()>& allocation) -> Answer {
  unaskedBytes_ += bytes;
  if (unaskedBytes_ >= bytesPerQuestion) {
    const FreeMemory free = probe_();
    const int sharers = ranksOnNode_ > 0 ? ranksOnNode_ : ranksInWorld();
    if (bytes > usableShare * free.own) return No;
    if (bytes * sharers > usableShare * free.shared) return ranksOnNode_ > 0 ? No : NeedsCount;
    unaskedBytes_ = 0;
  }
  try {
    allocation();
  } catch (const std::exception&) {  // Kokkos does not throw std::bad_alloc.
    return No;
  }
  return Yes;
}

auto MemoryGate::worstOverRanks(Answer mine) const -> Answer {
  int worst = mine;
  if (comm_->getSize() > 1) {
    Teuchos::reduceAll<int, int>(*comm_, Teuchos::REDUCE_MAX, mine, Teuchos::outArg(worst));
  }
  return static_cast<Answer>(worst);
}

}  // namespace BelosWeighted::Details
