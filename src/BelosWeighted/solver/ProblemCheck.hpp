#pragma once

#include <BelosLinearProblem.hpp>

#include <stdexcept>
#include <string>

#include "BelosWeighted/linalg/VectorSpace.hpp"

namespace BelosWeighted::Details {

inline void require(bool condition, const char* complaint) {
  if (!condition) throw std::invalid_argument(std::string("BelosWeighted: ") + complaint);
}

/// Only the local sizes must agree: Ifpack2's incomplete factorisations name the Map of one rank's
/// block as theirs.
template <class OP, class Map>
bool actsOn(const Teuchos::RCP<const OP>& op, const Map& map) {
  if (op.is_null()) return true;
  const bool fits = op->getDomainMap()->getMaxLocalIndex() == map.getMaxLocalIndex() &&
                    op->getRangeMap()->getMaxLocalIndex() == map.getMaxLocalIndex();
  return !Collective<int>(map.getComm()).any(!fits);
}

/// Throws, on all ranks, unless the problem is ready and its parts fit together.
template <class Scalar, class MV, class OP>
void checkProblem(const Belos::LinearProblem<Scalar, MV, OP>& problem) {
  require(problem.isProblemSet(),
          "the linear problem is not set: give it A, x and b, then call its setProblem().");
  const MV& x = *problem.getLHS();
  const MV& b = *problem.getRHS();
  const OP& a = *problem.getOperator();
  require(x.getNumVectors() == b.getNumVectors(), "x and b have different numbers of columns.");
  require(x.getMap()->isSameAs(*a.getDomainMap()),
          "the Map of x is not the operator's domain Map.");
  require(b.getMap()->isSameAs(*a.getRangeMap()), "the Map of b is not the operator's range Map.");
  require(x.getMap()->isCompatible(*b.getMap()),
          "the operator is not square on each rank: its domain and range Maps differ in size.");
  require(actsOn(problem.getLeftPrec(), *x.getMap()),
          "the Maps of the left preconditioner do not match the operator's.");
  require(actsOn(problem.getRightPrec(), *x.getMap()),
          "the Maps of the right preconditioner do not match the operator's.");
  require(!problem.isLeftPrec() || !problem.getInitPrecResVec().is_null(),
          "call the linear problem's setProblem() after its setLeftPrec().");

  const bool isAliased =
      x.getLocalLength() > 0 && x.getNumVectors() > 0 && readColumn(x).full == readColumn(b).full;
  require(!Collective<int>(x.getMap()->getComm()).any(isAliased), "x and b are the same vector.");
}

}  // namespace BelosWeighted::Details
