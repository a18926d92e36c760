#pragma once

#include <optional>

#include "BelosWeighted/linalg/MapRecord.hpp"
#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/policy/WeightPolicy.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"

namespace BelosWeighted::Details {

/// The transform of a manager's solves. A cosine transform is planned anew only if it must be.
template <class MV, class OP>
class PlannedTransform {
 public:
  using Map = typename MV::map_type;

  /// Null for none. Collective.
  const OP* prepare(const Settings& settings, const Teuchos::RCP<const Map>& map,
                    const OP* ofUser) {
    const TransformKind kind = usesWeights(settings) ? settings.transform : TransformKind::None;
    if (kind == TransformKind::None || kind == TransformKind::User) {
      cosines_ = Teuchos::null;
      return kind == TransformKind::User ? ofUser : nullptr;
    }
    const int blockSize = kind == TransformKind::Dct ? 0 : settings.transformBlockSize;
    const bool fits = !cosines_.is_null() && blockSize == blockSize_ && map_->matchesHere(*map) &&
                      isAlive(cosines_->getDomainMap(), *map);
    if (!holdsEverywhere(*map, fits)) {
      cosines_ = Teuchos::null;
      cosines_ = blockSize == 0 ? makeGlobalDct<MV>(map) : makeBlockDct<MV>(map, blockSize);
      blockSize_ = blockSize;
      map_.emplace(*map);
    }
    return cosines_.get();
  }

 private:
  Teuchos::RCP<const OP> cosines_;
  std::optional<MapRecord<Map>> map_;
  int blockSize_ = 0;  ///< Zero for the global transform.
};

}  // namespace BelosWeighted::Details
