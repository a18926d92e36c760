// Moves host data and errors between ranks. Every function is collective.
#pragma once

#include <Teuchos_Comm.hpp>

#include <functional>
#include <string>

#include "input/Sparse.hpp"

namespace wgmres {

using Comm = Teuchos::Comm<int>;

/// Runs `work`. If it throws on any rank, throws an InputError with that message on every rank.
void together(const Comm& comm, const std::function<void()>& work);
/// The same, but only rank 0 runs `work`.
void onRoot(const Comm& comm, const std::function<void()>& work);

/// Every rank gets the root's value.
long long broadcast(const Comm& comm, long long value);
std::string broadcast(const Comm& comm, std::string text, int root = 0);
double sumOverRanks(const Comm& comm, double value);

/// Rank 0 passes the whole; each rank gets its next `localCount` rows or values.
SparseRows scatter(const Comm& comm, SparseRows whole, std::size_t localCount);
Values scatter(const Comm& comm, Values whole, std::size_t localCount);
/// Rank 0 gets the values of all ranks, in rank order.
Values gather(const Comm& comm, Values local);

}  // namespace wgmres
