#include "BelosWeighted/solver/GmresSolMgr_def.hpp"
#include "BelosWeighted/solver/Registration_def.hpp"

namespace BelosWeighted {

#define BELOSWEIGHTED_INSTANTIATE(Scalar)                                     \
  template class GmresSolMgr<Scalar>;                                         \
  template struct Details::StockManagers<Scalar, Tpetra::MultiVector<Scalar>, \
                                         Tpetra::Operator<Scalar>>;           \
  template void registerSolvers<Scalar>();                                    \
  template void replaceStockSolvers<Scalar>();
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_INSTANTIATE)
#undef BELOSWEIGHTED_INSTANTIATE

}  // namespace BelosWeighted
