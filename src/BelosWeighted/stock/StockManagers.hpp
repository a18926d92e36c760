#pragma once

#include <BelosSolverManager.hpp>
#include <BelosStatusTestResNorm.hpp>
#include <Tpetra_MultiVector_fwd.hpp>
#include <Tpetra_Operator_fwd.hpp>

#include "BelosWeighted/Config.hpp"

namespace BelosWeighted::Details {

/// What needs the stock managers' own headers. Ours leave those out, as one has no include guard.
template <class Scalar, class MV, class OP>
struct StockManagers {
  /// Lets makeStock work for a host that has never made a factory.
  static void registerOnce();
  /// Null unless it is pseudo-block GMRES, which alone shows its test.
  static const Belos::StatusTestResNorm<Scalar, MV, OP>* residualTestOf(
      const Belos::SolverManager<Scalar, MV, OP>& manager);
};

#define BELOSWEIGHTED_DECLARE(Scalar)                                       \
  extern template struct StockManagers<Scalar, Tpetra::MultiVector<Scalar>, \
                                       Tpetra::Operator<Scalar>>;
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted::Details
