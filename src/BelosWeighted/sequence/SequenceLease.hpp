#pragma once

#include <array>
#include <memory>
#include <string>

#include "BelosWeighted/policy/Kinship.hpp"
#include "BelosWeighted/sequence/NamedStore.hpp"
#include "BelosWeighted/sequence/Sequence.hpp"

namespace BelosWeighted::Details {

/// Holds the stored sequences of one name for the length of one solve.
template <class MV>
class SequenceLease {
 public:
  /// Finds those with this name and the Map of x, or starts one. Collective.
  SequenceLease(const std::string& name, const MV& x) : x_(x) {
    const auto fits = [&](const NamedStore::Entry& entry) {
      return *entry.type == typeid(Family) &&
             familyIn(entry).sequences[0]->map.matchesHere(*x.getMap());
    };
    entry_ = NamedStore::instance().lease(name, fits);
    if (isAgreed(x.getMap()->getComm())) return;
    if (entry_) NamedStore::instance().remove(entry_);
    const auto family = std::make_shared<Family>();
    family->sequences[0] = std::make_shared<Sequence<MV>>(x);
    entry_ = NamedStore::instance().add(name, typeid(Family), family);
  }

  SequenceLease(const SequenceLease&) = delete;
  SequenceLease& operator=(const SequenceLease&) = delete;
  ~SequenceLease() { NamedStore::instance().giveBack(entry_); }

  /// For a name that the user has given.
  std::shared_ptr<Sequence<MV>> only() const { return familyIn(*entry_).sequences[0]; }

  /// For a name that several fields may have. Collective.
  std::shared_ptr<Sequence<MV>> mostLike(const Fingerprint& system) const {
    Family& family = familyIn(*entry_);
    const Kinship::Place place = family.kinship.place(system);
    auto& sequence = family.sequences[place.sequence];
    if (!place.parent) return sequence;
    sequence = std::make_shared<Sequence<MV>>(x_);
    sequence->record = family.sequences[*place.parent]->record;
    sequence->solutions.copy(family.sequences[*place.parent]->solutions);
    return sequence;
  }

 private:
  struct Family {
    std::array<std::shared_ptr<Sequence<MV>>, Kinship::mostSequences> sequences;
    Kinship kinship;
  };

  static Family& familyIn(const NamedStore::Entry& entry) {
    return *static_cast<Family*>(entry.object.get());
  }

  /// Ranks that also solve on other communicators evict at other times. So all must have found an
  /// entry, and one of the same age.
  bool isAgreed(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) const {
    return isSameOnAllRanks(*comm, entry_ ? entry_->uses : -1) && entry_;
  }

  const MV& x_;
  std::shared_ptr<NamedStore::Entry> entry_;
};

}  // namespace BelosWeighted::Details
