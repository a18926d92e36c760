#pragma once

#include <memory>
#include <string>

#include "BelosWeighted/sequence/NamedStore.hpp"
#include "BelosWeighted/sequence/Sequence.hpp"

namespace BelosWeighted::Details {

/// Holds the sequence of a "Sequence Name" for the length of one solve.
template <class MV>
class SequenceLease {
 public:
  /// Finds the sequence with this name and the Map of x, or starts one. Collective.
  SequenceLease(const std::string& name, const MV& x) {
    const auto fits = [&](const NamedStore::Entry& entry) {
      return *entry.type == typeid(Sequence<MV>) &&
             static_cast<Sequence<MV>*>(entry.object.get())->map.matchesHere(*x.getMap());
    };
    entry_ = NamedStore::instance().lease(name, fits);
    if (!isAgreed(x.getMap()->getComm())) {
      if (entry_) NamedStore::instance().remove(entry_);
      entry_ =
          NamedStore::instance().add(name, typeid(Sequence<MV>), std::make_shared<Sequence<MV>>(x));
    }
  }

  SequenceLease(const SequenceLease&) = delete;
  SequenceLease& operator=(const SequenceLease&) = delete;
  ~SequenceLease() { NamedStore::instance().giveBack(entry_); }

  std::shared_ptr<Sequence<MV>> sequence() const {
    return std::static_pointer_cast<Sequence<MV>>(entry_->object);
  }

 private:
  /// Ranks that also solve on other communicators evict at other times. So all must have found a
  /// sequence, and one of the same age.
  bool isAgreed(const Teuchos::RCP<const Teuchos::Comm<int>>& comm) const {
    const long long age = entry_ ? entry_->uses : -1;
    const long long mine[] = {age, -age};
    long long largest[2] = {};
    Teuchos::reduceAll(*comm, Teuchos::REDUCE_MAX, 2, mine, largest);
    return largest[0] == -largest[1] && largest[0] >= 0;
  }

  std::shared_ptr<NamedStore::Entry> entry_;
};

}  // namespace BelosWeighted::Details
