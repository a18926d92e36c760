// For applications that construct a stock manager: the same names, with our solver behind them.
#pragma once

#include <BelosBlockGmresSolMgr.hpp>
#include <BelosGCRODRSolMgr.hpp>

#include "BelosWeighted/solver/OtherVectors.hpp"
#include "BelosWeighted/solver/UnderStockName.hpp"

// The template parameters that Belos' managers have in common, and the same as arguments.
#ifdef BELOSWEIGHTED_HAVE_DENSE_ARGUMENT
#define BELOSWEIGHTED_PARAMETERS \
  class Scalar, class MV, class OP, class DM = Belos::DefaultDenseMatrix<int, Scalar>
#define BELOSWEIGHTED_ARGUMENTS Scalar, MV, OP, DM
#else
#define BELOSWEIGHTED_PARAMETERS class Scalar, class MV, class OP
#define BELOSWEIGHTED_ARGUMENTS Scalar, MV, OP
#endif

namespace BelosWeighted {
namespace Details {

#ifdef BELOS_PSEUDO_BLOCK_GMRES_SOLMGR_HPP
template <BELOSWEIGHTED_PARAMETERS>
using BelosPseudoBlockGmres = Belos::PseudoBlockGmresSolMgr<BELOSWEIGHTED_ARGUMENTS>;
#else
/// We cannot include that header: it brings one without a guard, which a program may include too.
template <BELOSWEIGHTED_PARAMETERS>
struct BelosPseudoBlockGmres {
  static_assert(sizeof(MV*) == 0,
                "With this vector class or dense matrix class, stock Belos solves. Include "
                "<BelosPseudoBlockGmresSolMgr.hpp> before <BelosWeighted.hpp>.");
};
#endif

/// Our solver takes only a Belos::LinearProblem with the default type of dense matrices.
template <BELOSWEIGHTED_PARAMETERS>
inline constexpr bool hasOtherDenseMatrix =
    !std::is_same_v<Belos::BlockGmresSolMgr<BELOSWEIGHTED_ARGUMENTS>,
                    Belos::BlockGmresSolMgr<Scalar, MV, OP>>;

template <class Self, class Stock, StockSolver name, BELOSWEIGHTED_PARAMETERS>
using StockNamed = std::conditional_t<
    isLeftToStock<Scalar, MV, OP> || hasOtherDenseMatrix<BELOSWEIGHTED_ARGUMENTS>,
    StockForOtherVectors<Stock, name>, UnderStockName<Self, name, Scalar, MV, OP>>;

}  // namespace Details

/// Stands in for Belos::PseudoBlockGmresSolMgr, with its template arguments, constructors and
/// members.
///
/// It is a GmresSolMgr, as Belos' factory gives for "GMRES" after replaceStockSolvers(). While
/// useStockSolvers() or BELOSWEIGHTED_USE_STOCK asks for stock, a new one passes every call on to
/// the stock manager. With a vector class that no adapter knows, it is the stock manager.
///
/// Where Belos' managers take a dense matrix type as their fourth argument, as in Trilinos 17, so
/// do these. With any but the default type, each is the stock manager.
template <BELOSWEIGHTED_PARAMETERS>
class PseudoBlockGmresSolMgr
    : public Details::StockNamed<PseudoBlockGmresSolMgr<BELOSWEIGHTED_ARGUMENTS>,
                                 Details::BelosPseudoBlockGmres<BELOSWEIGHTED_ARGUMENTS>,
                                 Details::StockSolver::PseudoBlockGmres, BELOSWEIGHTED_ARGUMENTS> {
 public:
  using PseudoBlockGmresSolMgr::Named::Named;
};

/// Stands in for Belos::BlockGmresSolMgr, as PseudoBlockGmresSolMgr does for its namesake.
template <BELOSWEIGHTED_PARAMETERS>
class BlockGmresSolMgr
    : public Details::StockNamed<BlockGmresSolMgr<BELOSWEIGHTED_ARGUMENTS>,
                                 Belos::BlockGmresSolMgr<BELOSWEIGHTED_ARGUMENTS>,
                                 Details::StockSolver::BlockGmres, BELOSWEIGHTED_ARGUMENTS> {
 public:
  using BlockGmresSolMgr::Named::Named;
};

/// Stands in for Belos::GCRODRSolMgr, as PseudoBlockGmresSolMgr does for its namesake.
template <BELOSWEIGHTED_PARAMETERS, bool lapackSupportsScalar = true>
class GCRODRSolMgr
    : public Details::StockNamed<GCRODRSolMgr<BELOSWEIGHTED_ARGUMENTS, lapackSupportsScalar>,
                                 Belos::GCRODRSolMgr<BELOSWEIGHTED_ARGUMENTS>,
                                 Details::StockSolver::Gcrodr, BELOSWEIGHTED_ARGUMENTS> {
 public:
  using GCRODRSolMgr::Named::Named;
};

}  // namespace BelosWeighted

#undef BELOSWEIGHTED_PARAMETERS
#undef BELOSWEIGHTED_ARGUMENTS
