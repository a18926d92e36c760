#include "input/Ranks.hpp"

#include <Teuchos_CommHelpers.hpp>

#include <algorithm>
#include <numeric>

#include "input/InputError.hpp"

namespace wgmres {
namespace {

using Offsets = std::vector<std::size_t>;

/// Where each rank's share starts, and the total.
Offsets sharesOf(const Comm& comm, std::size_t localCount) {
  Offsets starts(comm.getSize() + 1, 0);
  comm.gatherAll(sizeof localCount, reinterpret_cast<const char*>(&localCount),
                 static_cast<int>(sizeof localCount) * comm.getSize(),
                 reinterpret_cast<char*>(&starts[1]));
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  return starts;
}

/// MPI counts bytes in an int, so long arrays go in pieces.
template <class T>
void transfer(const Comm& comm, int from, int to, T* data, std::size_t count) {
  constexpr std::size_t piece = (std::size_t{1} << 30) / sizeof(T);
  for (std::size_t done = 0; done < count; done += piece) {
    const auto bytes = static_cast<int>(std::min(piece, count - done) * sizeof(T));
    char* start = reinterpret_cast<char*>(data + done);
    if (comm.getRank() == from) {
      comm.send(bytes, start, to);
    } else {
      comm.receive(from, bytes, start);
    }
  }
}

template <class T>
void scatterInPlace(const Comm& comm, std::vector<T>& data, const Offsets& starts) {
  const int rank = comm.getRank();
  for (int to = 1; rank == 0 && to < comm.getSize(); ++to) {
    transfer(comm, 0, to, data.data() + starts[to], starts[to + 1] - starts[to]);
  }
  data.resize(starts[rank + 1] - starts[rank]);
  if (rank != 0) transfer(comm, 0, rank, data.data(), data.size());
}

void gatherInPlace(const Comm& comm, std::vector<double>& data, const Offsets& starts) {
  if (comm.getRank() != 0) return transfer(comm, comm.getRank(), 0, data.data(), data.size());
  data.resize(starts.back());
  for (int from = 1; from < comm.getSize(); ++from) {
    transfer(comm, from, 0, data.data() + starts[from], starts[from + 1] - starts[from]);
  }
}

}  // namespace

void together(const Comm& comm, const std::function<void()>& work) {
  std::string message;
  int failedRank = comm.getRank();
  try {
    work();
    failedRank = comm.getSize();
  } catch (const std::bad_alloc&) {
    message = "out of memory";
  } catch (const std::exception& error) {
    message = error.what();
  }
  int first = 0;
  Teuchos::reduceAll<int, int>(comm, Teuchos::REDUCE_MIN, 1, &failedRank, &first);
  if (first < comm.getSize()) throw InputError(broadcast(comm, message, first));
}

void onRoot(const Comm& comm, const std::function<void()>& work) {
  together(comm, [&] {
    if (comm.getRank() == 0) work();
  });
}

long long broadcast(const Comm& comm, long long value) {
  comm.broadcast(0, sizeof value, reinterpret_cast<char*>(&value));
  return value;
}

std::string broadcast(const Comm& comm, std::string text, int root) {
  auto length = static_cast<int>(text.size());
  comm.broadcast(root, sizeof length, reinterpret_cast<char*>(&length));
  text.resize(length);
  comm.broadcast(root, length, text.data());
  return text;
}

double sumOverRanks(const Comm& comm, double value) {
  double sum = 0;
  Teuchos::reduceAll<int, double>(comm, Teuchos::REDUCE_SUM, 1, &value, &sum);
  return sum;
}

Values scatter(const Comm& comm, Values whole, std::size_t localCount) {
  const Offsets starts = sharesOf(comm, localCount);
  whole.isComplex = broadcast(comm, whole.isComplex) != 0;
  scatterInPlace(comm, whole.real, starts);
  if (whole.isComplex) scatterInPlace(comm, whole.imaginary, starts);
  return whole;
}

SparseRows scatter(const Comm& comm, SparseRows whole, std::size_t localCount) {
  Offsets& lengths = whole.offsets;
  std::adjacent_difference(lengths.begin(), lengths.end(), lengths.begin());
  lengths.erase(lengths.begin());
  scatterInPlace(comm, lengths, sharesOf(comm, localCount));
  lengths.insert(lengths.begin(), 0);
  std::partial_sum(lengths.begin(), lengths.end(), whole.offsets.begin());
  scatterInPlace(comm, whole.columns, sharesOf(comm, whole.offsets.back()));
  whole.values = scatter(comm, std::move(whole.values), whole.offsets.back());
  return whole;
}

Values gather(const Comm& comm, Values local) {
  const Offsets starts = sharesOf(comm, local.size());
  gatherInPlace(comm, local.real, starts);
  if (local.isComplex) gatherInPlace(comm, local.imaginary, starts);
  return local;
}

}  // namespace wgmres
