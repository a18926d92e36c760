#pragma once

namespace BelosWeighted::Details {

/// Forward maps a vector to its coefficients; Backward is the adjoint of that.
enum class TransformDirection { Forward, Backward };

}  // namespace BelosWeighted::Details
