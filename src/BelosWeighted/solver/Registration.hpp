#pragma once

#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

namespace BelosWeighted {

/// Adds "Weighted GMRES" and "Weighted GCRODR", in any letter case, to Belos::SolverFactory.
/// Call it after main has started; further calls do nothing.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
void registerSolvers();

}  // namespace BelosWeighted
