#pragma once

#include <memory>
#include <string>

#include "BelosWeighted/sequence/Family.hpp"
#include "BelosWeighted/sequence/NamedStore.hpp"

namespace BelosWeighted::Details {

/// Holds the stored sequences of one name, so that no other solve finds them.
template <class MV>
class SequenceLease {
 public:
  /// Finds those with this name and this Map, or starts them. Collective.
  SequenceLease(const std::string& name, const typename MV::map_type& map) {
    NamedStore& store = NamedStore::instance();
    entry_ = store.lease(name, [&](const NamedStore::Entry& entry) {
      return familyIn(entry) && familyIn(entry)->matchesHere(map);
    });
    if (isAgreed(*map.getComm())) return;
    if (entry_) store.remove(entry_);
    store.forEach([&](const NamedStore::Entry& entry) {
      const auto other = familyIn(entry);
      if (other && other->hasLostMap() && !other->matchesHere(map)) other->release();
    });
    entry_ = store.add(name, typeid(Family<MV>), std::make_shared<Family<MV>>(map));
  }

  SequenceLease(const SequenceLease&) = delete;
  SequenceLease& operator=(const SequenceLease&) = delete;
  ~SequenceLease() { NamedStore::instance().giveBack(entry_); }

  std::shared_ptr<Family<MV>> family() const { return familyIn(*entry_); }

 private:
  /// Null for another type of vector.
  static std::shared_ptr<Family<MV>> familyIn(const NamedStore::Entry& entry) {
    if (*entry.type != typeid(Family<MV>)) return nullptr;
    return std::static_pointer_cast<Family<MV>>(entry.object);
  }

  /// Ranks that also solve on other communicators evict at other times. So all must have found an
  /// entry, and one with the same past.
  bool isAgreed(const Teuchos::Comm<int>& comm) const {
    const long long past = entry_ ? 2 * entry_->uses + family()->takeRelease() : -1;
    return isSameOnAllRanks(comm, past) && entry_;
  }

  std::shared_ptr<NamedStore::Entry> entry_;
};

}  // namespace BelosWeighted::Details
