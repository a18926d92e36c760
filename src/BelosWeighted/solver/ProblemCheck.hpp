#pragma once

#include <BelosLinearProblem.hpp>

#include <stdexcept>
#include <string>

#include "BelosWeighted/gmres/OperatorApplier.hpp"
#include "BelosWeighted/linalg/OperatorTypes.hpp"

namespace BelosWeighted::Details {

inline void require(bool condition, const char* complaint) {
  if (!condition) throw std::invalid_argument(std::string("BelosWeighted: ") + complaint);
}

/// Whether a Map that an operator names has, on this rank, one index for each row of x. Belos never
/// asks for these Maps, so operators name what they like: nothing, the Map of one rank's block, or
/// one with an index for each block of rows. Only a stored matrix is taken at its word.
template <class GetMap>
bool namesFittingMap(const GetMap& getMap, std::size_t rows, bool isMatrix) {
  try {
    const auto map = getMap();
    if (map.is_null()) return true;
    const auto indices = localSize(*map);
    return indices == rows || (!isMatrix && (indices == 0 || rows % indices == 0));
  } catch (const std::exception&) {
    return true;
  }
}

template <class OP>
bool actsOn(const Teuchos::RCP<const OP>& op, std::size_t rows) {
  if (op.is_null()) return true;
  const bool isMatrix = isStoredMatrix(*op);
  return namesFittingMap([&] { return op->getDomainMap(); }, rows, isMatrix) &&
         namesFittingMap([&] { return op->getRangeMap(); }, rows, isMatrix);
}

/// Throws the first complaint whose condition fails on any rank, on all of them.
inline void requireEverywhere(const Teuchos::RCP<const Teuchos::Comm<int>>& comm,
                              const std::vector<std::pair<bool, const char*>>& conditions) {
  const auto failed = std::find_if(conditions.begin(), conditions.end(),
                                   [](const auto& condition) { return !condition.first; });
  const int fromEnd = Collective<int>(comm).max(static_cast<int>(conditions.end() - failed));
  if (fromEnd > 0) require(false, conditions[conditions.size() - fromEnd].second);
}

template <class Scalar, class MV, class OP>
void requireSet(const Belos::LinearProblem<Scalar, MV, OP>& problem) {
  require(problem.isProblemSet(),
          "the linear problem is not set: give it A, x and b, then call its setProblem().");
}

/// Throws, on all ranks, unless the problem is ready and its parts fit together. Stock never asks
/// an operator for its Maps, so one that we do not know may not be ready for the question.
template <class Scalar, class MV, class OP>
void checkProblem(const Belos::LinearProblem<Scalar, MV, OP>& problem, bool asksUnknownOperators) {
  requireSet(problem);
  const MV& x = *problem.getLHS();
  const MV& b = *problem.getRHS();
  require(x.getNumVectors() == b.getNumVectors(), "x and b have different numbers of columns.");
  require(!problem.isLeftPrec() || !problem.getInitPrecResVec().is_null(),
          "call the linear problem's setProblem() after its setLeftPrec().");
  const std::size_t rows = x.getLocalLength();
  const bool isAliased =
      rows > 0 && x.getNumVectors() > 0 && readColumn(x).full == readColumn(b).full;
  const auto fits = [&](const Teuchos::RCP<const OP>& op) {
    if (isSubclassed(problem) || op.is_null()) return true;
    return !(asksUnknownOperators || isStoredMatrix(*op)) || actsOn(op, rows);
  };
  requireEverywhere(
      x.getMap()->getComm(),
      {{b.getLocalLength() == rows, "the Map of b and the Map of x differ in size on some rank."},
       {fits(problem.getOperator()),
        "the Map of x and the operator's domain or range Map differ in size on some rank."},
       {fits(problem.getLeftPrec()),
        "the Maps of the left preconditioner do not match the operator's."},
       {fits(problem.getRightPrec()),
        "the Maps of the right preconditioner do not match the operator's."},
       {!isAliased, "x and b are the same vector."}});
}

}  // namespace BelosWeighted::Details
