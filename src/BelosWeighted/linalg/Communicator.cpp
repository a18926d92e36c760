#include "BelosWeighted/linalg/Communicator.hpp"

#include <Teuchos_CommHelpers.hpp>
#ifdef HAVE_TEUCHOS_MPI
#include <Teuchos_DefaultMpiComm.hpp>
#endif

#include <atomic>
#include <chrono>
#include <thread>
#include <vector>

namespace BelosWeighted::Details {

#ifdef HAVE_TEUCHOS_MPI
namespace {

/// MPI keeps this with a communicator, and deletes it when that is freed.
struct Attachment {
  long serialNumber;
  MPI_Comm twin = MPI_COMM_NULL;  ///< On it, our calls cannot be matched with the host's.
};

int deleteAttachment(MPI_Comm, int, void* value, void*) {
  const std::unique_ptr<Attachment> attachment(static_cast<Attachment*>(value));
  int hasEnded = 0;
  MPI_Finalized(&hasEnded);
  if (hasEnded == 0 && attachment->twin != MPI_COMM_NULL) MPI_Comm_free(&attachment->twin);
  return MPI_SUCCESS;
}

int newKey(MPI_Comm_delete_attr_function* onDelete) {
  int key = MPI_KEYVAL_INVALID;
  MPI_Comm_create_keyval(MPI_COMM_NULL_COPY_FN, onDelete, &key, nullptr);
  return key;
}

Attachment& attachmentOf(MPI_Comm comm) {
  static const int key = newKey(deleteAttachment);
  static std::atomic<long> count = 0;
  void* value = nullptr;
  int isFound = 0;
  MPI_Comm_get_attr(comm, key, &value, &isFound);
  if (isFound == 0) {
    value = new Attachment{++count};
    MPI_Comm_set_attr(comm, key, value);
  }
  return *static_cast<Attachment*>(value);
}

MPI_Comm handleOf(const Teuchos::Comm<int>& comm) {
  const auto* mpi = dynamic_cast<const Teuchos::MpiComm<int>*>(&comm);
  return mpi ? MPI_Comm(*mpi->getRawMpiComm()) : MPI_COMM_NULL;
}

}  // namespace

long serialNumberOf(MPI_Comm comm) {
  return comm == MPI_COMM_NULL ? 0 : attachmentOf(comm).serialNumber;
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

/// Each answer is a barrier that does not block. MPI cannot cancel one that never completes.
struct RollCall::State {
  MPI_Comm comm = MPI_COMM_NULL;
  std::vector<MPI_Request> answers;
};

RollCall::RollCall(const Teuchos::Comm<int>& comm) : state_(std::make_unique<State>()) {
  MPI_Comm handle = handleOf(comm);
  if (handle == MPI_COMM_NULL) return;
  MPI_Comm& twin = attachmentOf(handle).twin;
  // MPI_Comm_dup would run the callbacks of the host's own attributes.
  if (twin == MPI_COMM_NULL) MPI_Comm_split(handle, 0, 0, &twin);
  state_->comm = twin;
}

void RollCall::answer() {
  if (state_->comm != MPI_COMM_NULL) MPI_Ibarrier(state_->comm, &state_->answers.emplace_back());
}

bool RollCall::awaitAll(double seconds) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::duration<double>(seconds);
  std::vector<MPI_Request>& answers = state_->answers;
  for (int areAllIn = 0; Clock::now() < deadline; std::this_thread::yield()) {
    MPI_Testall(static_cast<int>(answers.size()), answers.data(), &areAllIn, MPI_STATUSES_IGNORE);
    if (areAllIn != 0) return true;
  }
  answers.clear();
  return false;
}

void RollCall::close() {
  std::vector<MPI_Request>& answers = state_->answers;
  if (answers.empty()) return;
  MPI_Waitall(static_cast<int>(answers.size()), answers.data(), MPI_STATUSES_IGNORE);
  answers.clear();
}

#else

long serialNumberOf(const Teuchos::Comm<int>&) {
  return 0;
}

bool callAtEndOfMpi(void (*)()) {
  return false;
}

struct RollCall::State {};

RollCall::RollCall(const Teuchos::Comm<int>&) {}
void RollCall::answer() {}
void RollCall::close() {}

bool RollCall::awaitAll(double) {
  return true;
}

#endif

RollCall::~RollCall() = default;

bool isSameOnAllRanks(const Teuchos::Comm<int>& comm, long long number) {
  const long long mine[] = {number, -number};
  long long largest[] = {number, -number};
  if (comm.getSize() > 1) Teuchos::reduceAll(comm, Teuchos::REDUCE_MAX, 2, mine, largest);
  return largest[0] == -largest[1];
}

}  // namespace BelosWeighted::Details
