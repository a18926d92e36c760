#pragma once

namespace BelosWeighted::Details {

/// Which harmonic Ritz values the recycle space keeps.
enum class RecycleTarget { SmallestMagnitude, LargestMagnitude, SmallestRealPart };

}  // namespace BelosWeighted::Details
