// For applications that construct a stock manager: the same names, with our solver behind them.
#pragma once

#include <BelosBlockGmresSolMgr.hpp>
#include <BelosGCRODRSolMgr.hpp>

#include "BelosWeighted/solver/OtherVectors.hpp"
#include "BelosWeighted/solver/UnderStockName.hpp"

namespace BelosWeighted {
namespace Details {

#ifdef BELOS_PSEUDO_BLOCK_GMRES_SOLMGR_HPP
template <class Scalar, class MV, class OP>
using BelosPseudoBlockGmres = Belos::PseudoBlockGmresSolMgr<Scalar, MV, OP>;
#else
/// We cannot include that header: it brings one without a guard, which a program may include too.
template <class Scalar, class MV, class OP>
struct BelosPseudoBlockGmres {
  static_assert(sizeof(MV*) == 0,
                "With this vector class, stock Belos solves. Include "
                "<BelosPseudoBlockGmresSolMgr.hpp> before <BelosWeighted.hpp>.");
};
#endif

template <class Self, class Stock, StockSolver name, class Scalar, class MV, class OP>
using StockNamed = std::conditional_t<isLeftToStock<Scalar, MV, OP>,
                                      StockForOtherVectors<Stock, name, Scalar, MV, OP>,
                                      UnderStockName<Self, name, Scalar, MV, OP>>;

}  // namespace Details

/// Each is what Belos' factory gives for its name after replaceStockSolvers, with the stock class'
/// constructors and members. While useStockSolvers or BELOSWEIGHTED_USE_STOCK asks for stock, a new
/// one passes every call on to the stock manager. With a vector class of the application's own, it
/// is the stock manager.
template <class Scalar, class MV, class OP>
class PseudoBlockGmresSolMgr
    : public Details::StockNamed<PseudoBlockGmresSolMgr<Scalar, MV, OP>,
                                 Details::BelosPseudoBlockGmres<Scalar, MV, OP>,
                                 Details::StockSolver::PseudoBlockGmres, Scalar, MV, OP> {
 public:
  using PseudoBlockGmresSolMgr::Named::Named;
};

template <class Scalar, class MV, class OP>
class BlockGmresSolMgr
    : public Details::StockNamed<BlockGmresSolMgr<Scalar, MV, OP>,
                                 Belos::BlockGmresSolMgr<Scalar, MV, OP>,
                                 Details::StockSolver::BlockGmres, Scalar, MV, OP> {
 public:
  using BlockGmresSolMgr::Named::Named;
};

template <class Scalar, class MV, class OP, bool lapackSupportsScalar = true>
class GCRODRSolMgr : public Details::StockNamed<GCRODRSolMgr<Scalar, MV, OP, lapackSupportsScalar>,
                                                Belos::GCRODRSolMgr<Scalar, MV, OP>,
                                                Details::StockSolver::Gcrodr, Scalar, MV, OP> {
 public:
  using GCRODRSolMgr::Named::Named;
};

}  // namespace BelosWeighted
