// For applications that construct a stock manager: the same names, with our solver behind them.
#pragma once

#include "BelosWeighted/solver/UnderStockName.hpp"

namespace BelosWeighted {

/// Each is what Belos' factory gives for its name after replaceStockSolvers, with the stock class'
/// constructors and members. While useStockSolvers or BELOSWEIGHTED_USE_STOCK asks for stock, a new
/// one passes every call on to the stock manager.
template <class Scalar, class MV, class OP>
class PseudoBlockGmresSolMgr
    : public Details::UnderStockName<PseudoBlockGmresSolMgr<Scalar, MV, OP>,
                                     Details::StockSolver::PseudoBlockGmres, Scalar, MV, OP> {
 public:
  using PseudoBlockGmresSolMgr::UnderStockName::UnderStockName;
};

template <class Scalar, class MV, class OP>
class BlockGmresSolMgr
    : public Details::UnderStockName<BlockGmresSolMgr<Scalar, MV, OP>,
                                     Details::StockSolver::BlockGmres, Scalar, MV, OP> {
 public:
  using BlockGmresSolMgr::UnderStockName::UnderStockName;
};

template <class Scalar, class MV, class OP, bool lapackSupportsScalar = true>
class GCRODRSolMgr
    : public Details::UnderStockName<GCRODRSolMgr<Scalar, MV, OP, lapackSupportsScalar>,
                                     Details::StockSolver::Gcrodr, Scalar, MV, OP> {
 public:
  using GCRODRSolMgr::UnderStockName::UnderStockName;
};

}  // namespace BelosWeighted
