#pragma once

#include <optional>

#include "BelosWeighted/sequence/Fingerprints.hpp"
#include "BelosWeighted/sequence/SequenceLease.hpp"

namespace BelosWeighted::Details {

/// Finds the sequence of each solve of one manager. One with a name lies in the process's store.
/// Otherwise the manager keeps its own for as long as the Map stays, and under "Share Sequences"
/// takes that over from an earlier manager.
template <class MV>
class SequenceFinder {
 public:
  using Map = typename MV::map_type;

  /// For the length of a solve.
  struct Found {
    Found() = default;
    Found(const Found&) = delete;
    Found& operator=(const Found&) = delete;
    ~Found() {
      if (!idleMap.is_null()) sequence->moveTo(idleMap);
    }

    std::optional<SequenceLease<MV>> lease;
    std::shared_ptr<Sequence<MV>> sequence;
    /// A copy for a shared sequence to rest on, which must not keep the application's Map alive.
    Teuchos::RCP<const Map> idleMap;
    long long products = 0;  ///< With A, that the search took.
  };

  SequenceFinder() = default;
  SequenceFinder(const SequenceFinder&) = delete;
  SequenceFinder& operator=(const SequenceFinder&) = delete;
  ~SequenceFinder() { drop(); }

  /// `caller` tells managers that may share apart. Collective.
  void find(const SequenceOptions& options, const std::string& caller, const ProblemOf<MV>& problem,
            Found& found) {
    const MV& x = *problem.getLHS();
    const Map& map = *x.getMap();

    if (!options.sequenceName.empty()) {
      drop();
      found.sequence = found.lease.emplace(options.sequenceName, map).family()->only(x);
    } else {
      // All are asked: some may have solved on another communicator since.
      if (!holdsEverywhere(map, own_ && own_->matchesHere(map))) drop();
      if (!own_ && options.sharesSequences) {
        takeOver(caller, problem, found.products);
        sharesOnlyRepeats_ = options.sharesOnlyRepeats;
        if (sharesOnlyRepeats_) own_->keepOnlyRepeats();
      }
      if (!own_) own_ = std::make_shared<Sequence<MV>>(x);
      found.sequence = own_;
    }
    if (const auto family = family_.lock()) {
      family->watch(x.getMap());
      found.idleMap = Teuchos::rcp(new Map(map));
    }
    found.sequence->moveTo(x.getMap());
    last_ = found.sequence;
  }

  /// Null if it has gone.
  std::shared_ptr<Sequence<MV>> last() const { return last_.lock(); }

  void forget(const std::string& name) {
    if (!name.empty()) NamedStore::instance().clear(name);
    if (own_) own_->forget();
  }

 private:
  void drop() {
    if (std::exchange(sharesOnlyRepeats_, false)) own_->keepOnlyRepeats();
    own_.reset();
    family_.reset();
  }

  void takeOver(const std::string& caller, const ProblemOf<MV>& problem, long long& products) {
    const MV& x = *problem.getLHS();
    const Fingerprint system = fingerprintOf(problem, products);
    const SequenceLease<MV> lease(caller, *x.getMap());
    own_ = lease.family()->mostLike(system, x);
    family_ = lease.family();
  }

  std::shared_ptr<Sequence<MV>> own_;
  std::weak_ptr<Family<MV>> family_;  ///< That will hand it on.
  std::weak_ptr<Sequence<MV>> last_;
  bool sharesOnlyRepeats_ = false;
};

}  // namespace BelosWeighted::Details
