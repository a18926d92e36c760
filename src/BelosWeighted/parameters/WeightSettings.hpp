#pragma once

namespace BelosWeighted::Details {

/// The default of "Transform Block Size".
inline constexpr int defaultTransformBlockSize = 512;

enum class Weighting { Residual, Random, None, User, Auto };

struct WeightSettings {
  Weighting weighting = Weighting::None;
  double power = 0;
  double floor = 0;
  double randomMinimum = 0;
  double randomMaximum = 0;
  int randomSeed = 0;
  bool guard = false;
};

}  // namespace BelosWeighted::Details
