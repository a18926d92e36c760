// All that differs between releases of Trilinos, from 13.2 on. Each difference is detected from the
// declarations themselves, since development versions lie between the release numbers.
#pragma once

#include <cstddef>
#include <type_traits>

namespace BelosWeighted::Details {

/// The Map's indices on this rank: getNodeNumElements() before 13.4, getLocalNumElements() since.
template <class Map>
std::size_t localSize(const Map& map) {
  return map.isNodeLocalElement(0) ? static_cast<std::size_t>(map.getMaxLocalIndex()) + 1 : 0;
}

template <template <class...> class Base, class Scalar, class MV, class OP, class DM, class = void>
struct DenseArgument {
  using Type = Base<Scalar, MV, OP>;
};

template <template <class...> class Base, class Scalar, class MV, class OP, class DM>
struct DenseArgument<Base, Scalar, MV, OP, DM, std::void_t<Base<Scalar, MV, OP, DM>>> {
  using Type = Base<Scalar, MV, OP, DM>;
};

/// Newer classes of Belos take the type of their small dense matrices as a fourth argument. A class
/// whose overrides name that type must not rely on its default.
template <template <class...> class Base, class Scalar, class MV, class OP, class DM>
using WithDenseMatrix = typename DenseArgument<Base, Scalar, MV, OP, DM>::Type;

/// The values of Belos::ReturnType for the causes of a failure. Older releases have one for all.
template <class ReturnType, class = void>
struct FailureCodes {
  static constexpr ReturnType iterations = ReturnType::Unconverged;
  static constexpr ReturnType restarts = ReturnType::Unconverged;
  static constexpr ReturnType nonFinite = ReturnType::Unconverged;
  static constexpr ReturnType lossOfAccuracy = ReturnType::Unconverged;
};

/// Newer ones tell them apart, and make each equal to Unconverged under ==.
template <class ReturnType>
struct FailureCodes<
    ReturnType,
    std::void_t<decltype(ReturnType::MaxItersReached), decltype(ReturnType::MaxRestartsReached),
                decltype(ReturnType::NaNDetected), decltype(ReturnType::LossOfAccuracyDetected)>> {
  static constexpr ReturnType iterations = ReturnType::MaxItersReached;
  static constexpr ReturnType restarts = ReturnType::MaxRestartsReached;
  static constexpr ReturnType nonFinite = ReturnType::NaNDetected;
  static constexpr ReturnType lossOfAccuracy = ReturnType::LossOfAccuracyDetected;
};

}  // namespace BelosWeighted::Details
