#include "BelosWeighted/transform/CosineTransforms_def.hpp"

namespace BelosWeighted::Details {

#define BELOSWEIGHTED_INSTANTIATE(Scalar) BELOSWEIGHTED_COSINE_TRANSFORMS(template, Scalar)
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_INSTANTIATE)
#undef BELOSWEIGHTED_INSTANTIATE

}  // namespace BelosWeighted::Details
