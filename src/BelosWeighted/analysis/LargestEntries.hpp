#pragma once

#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_MultiVector.hpp>

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace BelosWeighted::Details {

/// Keeps the p largest of some non-negative values, padded with zeros, in descending order.
inline void keepLargest(std::vector<double>& values, std::size_t p) {
  values.resize(std::max(values.size(), p), 0.0);
  std::partial_sort(values.begin(), values.begin() + p, values.end(), std::greater<>());
  values.resize(p);
}

/// The share of ||y||^2 in the p largest entries of y. Its one column is y; or its two columns
/// are the real and imaginary parts. Each rank sends only its own p largest.
template <class MV>
double shareInLargestEntries(const MV& y, int p) {
  using Traits = Teuchos::ScalarTraits<typename MV::scalar_type>;
  std::vector<double> squares(y.getLocalLength(), 0.0);
  for (std::size_t j = 0; j < y.getNumVectors(); ++j) {
    const auto column = y.getData(j);
    for (std::size_t i = 0; i < squares.size(); ++i) {
      const auto magnitude = static_cast<double>(Traits::magnitude(column[i]));
      squares[i] += magnitude * magnitude;
    }
  }
  double total = std::accumulate(squares.begin(), squares.end(), 0.0);
  keepLargest(squares, p);
  if (y.isDistributed()) {
    const auto comm = y.getMap()->getComm();
    const double local = total;
    Teuchos::reduceAll(*comm, Teuchos::REDUCE_SUM, local, Teuchos::outArg(total));
    std::vector<double> candidates(squares.size() * comm->getSize());
    Teuchos::gatherAll(*comm, p, squares.data(), static_cast<int>(candidates.size()),
                       candidates.data());
    squares = std::move(candidates);
    keepLargest(squares, p);
  }
  return std::min(1.0, std::accumulate(squares.begin(), squares.end(), 0.0) / total);
}

}  // namespace BelosWeighted::Details
