#pragma once

#include <array>
#include <memory>
#include <sstream>

#include "BelosWeighted/policy/SequenceMatcher.hpp"
#include "BelosWeighted/sequence/Sequence.hpp"

namespace BelosWeighted::Details {

/// The stored sequences of one name on one Map.
///
/// Shared ones end with the application's Map. But some applications make an equal Map for each
/// solve, so a Map object that has served only once ends them only when an unknown Map follows it.
template <class MV>
class Family : public std::enable_shared_from_this<Family<MV>> {
 public:
  using Map = typename MV::map_type;

  explicit Family(const Map& map) : record_(map) {}

  bool matchesHere(const Map& map) const { return record_.matchesHere(map); }

  /// Whether it has lost its sequences since the last call. That need not be so on all ranks.
  bool takeRelease() { return std::exchange(wasReleased_, false); }

  /// For a name that the user has given.
  std::shared_ptr<Sequence<MV>> only(const MV& x) {
    if (!sequences_[0]) sequences_[0] = std::make_shared<Sequence<MV>>(x);
    return sequences_[0];
  }

  /// For a name that several fields may have. Collective.
  std::shared_ptr<Sequence<MV>> mostLike(const Fingerprint& system, const MV& x) {
    const SequenceMatcher::Place place = kinship_.place(system, heldByManagers(*x.getMap()));
    if (!place.isNew) return sequences_[place.sequence];
    const auto sequence = std::make_shared<Sequence<MV>>(x);
    if (place.parent) sequence->copy(*sequences_[*place.parent]);
    return sequences_[place.sequence] = sequence;
  }

  /// For each solve of a shared sequence.
  void watch(Teuchos::RCP<const Map> map) {
    if (!map.shares_resource(watched_)) {
      areMapsRemade_ = areMapsRemade_ || hasLostMap();
      watched_ = map.create_weak();
      solvesOnMap_ = 0;
    }
    if (++solvesOnMap_ != 2 || areMapsRemade_) return;
    // Teuchos drops such data when the last strong reference goes.
    const auto onEnd = [family = this->weak_from_this()](const void*) {
      if (const auto alive = family.lock()) alive->release();
    };
    std::ostringstream name;
    name << "BelosWeighted::Family " << this;
    Teuchos::set_extra_data(std::shared_ptr<const void>(nullptr, onEnd), name.str(),
                            Teuchos::inOutArg(map), Teuchos::PRE_DESTROY, false);
  }

  bool hasLostMap() const { return solvesOnMap_ > 0 && !watched_.is_valid_ptr(); }

  /// It stays in the store, and so still knows its Map.
  void release() {
    sequences_ = {};
    kinship_ = {};
    wasReleased_ = true;
  }

 private:
  SequenceMatcher::Flags heldByManagers(const Map& map) const {
    std::array<int, SequenceMatcher::mostSequences> holders = {};
    for (std::size_t i = 0; i < holders.size(); ++i) holders[i] = sequences_[i].use_count() > 1;
    Collective<int>(map.getComm()).sum(holders.data(), holders.size());
    SequenceMatcher::Flags isHeld = {};
    std::copy(holders.begin(), holders.end(), isHeld.begin());
    return isHeld;
  }

  MapRecord<Map> record_;
  std::array<std::shared_ptr<Sequence<MV>>, SequenceMatcher::mostSequences> sequences_;
  SequenceMatcher kinship_;
  Teuchos::RCP<const Map> watched_;  ///< Weak.
  int solvesOnMap_ = 0;
  bool areMapsRemade_ = false;
  bool wasReleased_ = false;
};

}  // namespace BelosWeighted::Details
