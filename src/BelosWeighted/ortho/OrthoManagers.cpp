#include "BelosWeighted/ortho/OrthoManagers_def.hpp"

namespace BelosWeighted::Details {

#define BELOSWEIGHTED_INSTANTIATE(Scalar)                                  \
  template class WeightedOrthoManager<Scalar, Tpetra::MultiVector<Scalar>, \
                                      Tpetra::Operator<Scalar>>;
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_INSTANTIATE)
#undef BELOSWEIGHTED_INSTANTIATE

}  // namespace BelosWeighted::Details
