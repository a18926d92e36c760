#pragma once

#include <Teuchos_ParameterList.hpp>

#include "BelosWeighted/solver/OtherVectors.hpp"
#include "BelosWeighted/solver/SupportedTypes.hpp"

namespace BelosWeighted {

/// Adds our solver names, those of BelosWeighted::Method, to Belos::SolverFactory. They may have
/// any letter case. Call it after main has started; further calls do nothing.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
typename Details::IfSupported<Scalar, MV, OP>::Void registerSolvers();

/// The one line. It calls registerSolvers(), and makes Belos::SolverFactory give "Weighted GCRODR"
/// for its names of pseudo-block, block and flexible GMRES and of GCRODR. Under those names the
/// solver reads its list, counts its iterations, prints its log and names its timers as the stock
/// manager does.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
Details::UnlessLeftToStock<Scalar, MV, OP> replaceStockSolvers();

/// With a vector class of the application's own, stock goes on solving, and the run's summary says
/// so.
template <class Scalar, class MV, class OP>
std::enable_if_t<Details::isLeftToStock<Scalar, MV, OP>> replaceStockSolvers() {
  Details::RunSummary::expect();
  Details::FactoryForOtherVectors<Scalar, MV, OP>::addOnce();
}

/// Gives these keys to every manager that is made under a stock name from now on, in place of those
/// of an earlier call. The environment variables BELOSWEIGHTED_DEFAULTS and BELOSWEIGHTED_OPTIONS
/// go before them, and an application's own list before all. A bad entry throws. All ranks must
/// agree.
void setDefaults(const Teuchos::ParameterList& list);

/// Suspends every replaceStockSolvers, or resumes them, for the solvers that are made or that
/// Stratimikos initialises from now on. The environment variable BELOSWEIGHTED_USE_STOCK=1 suspends
/// them whatever the program says. All ranks must agree.
void useStockSolvers(bool useStock);

}  // namespace BelosWeighted
