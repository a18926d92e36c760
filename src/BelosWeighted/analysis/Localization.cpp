#include "BelosWeighted/analysis/Localization_def.hpp"

namespace BelosWeighted {

#define BELOSWEIGHTED_INSTANTIATE(Scalar) BELOSWEIGHTED_LOCALIZATION(template, Scalar)
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_INSTANTIATE)
#undef BELOSWEIGHTED_INSTANTIATE

}  // namespace BelosWeighted
