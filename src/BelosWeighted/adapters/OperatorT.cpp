#include "BelosWeighted/adapters/OperatorT.hpp"

#include "BelosWeighted/solver/Registration_def.hpp"

namespace BelosWeighted {

#define BELOSWEIGHTED_INSTANTIATE(Scalar)                                   \
  template struct Details::StockManagers<BELOSWEIGHTED_OPERATOR_T(Scalar)>; \
  template void registerSolvers<BELOSWEIGHTED_OPERATOR_T(Scalar)>();        \
  template void replaceStockSolvers<BELOSWEIGHTED_OPERATOR_T(Scalar)>();
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_INSTANTIATE)
#undef BELOSWEIGHTED_INSTANTIATE

}  // namespace BelosWeighted
