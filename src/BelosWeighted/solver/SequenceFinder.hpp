#pragma once

#include <optional>
#include <sstream>

#include "BelosWeighted/parameters/Settings.hpp"
#include "BelosWeighted/sequence/Fingerprints.hpp"
#include "BelosWeighted/sequence/SequenceLease.hpp"

namespace BelosWeighted::Details {

/// What tells one caller of Belos from another, as a name that no user would choose. Tolerances and
/// limits are left out, since hosts change those from solve to solve.
template <class Problem>
std::string nameOfCaller(const Settings& s, const Problem& problem) {
  const auto timer = problem.getTimers()[0];
  // Stock's GCRODR recycles from one solve to the next whatever their widths, and so must we.
  const int columns = s.stock == StockSolver::Gcrodr ? 0 : problem.getRHS()->getNumVectors();
  std::ostringstream name;
  name << '\n' << s.timerLabel << '\n' << (timer.is_null() ? "" : timer->name());
  for (const int trait :
       {int(s.stock), s.numBlocks, s.numRecycled, s.numCorrections, s.numStoredSolutions,
        int(s.isFlexible), int(s.weighting), int(s.transform), int(problem.isLeftPrec()),
        int(problem.isRightPrec()), columns}) {
    name << ' ' << trait;
  }
  return name.str();
}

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
      if (!idleMap.is_null()) sequence->space.moveTo(idleMap);
    }

    std::optional<SequenceLease<MV>> lease;
    std::shared_ptr<Sequence<MV>> sequence;
    /// A copy for a shared sequence to rest on, which must not keep the application's Map alive.
    Teuchos::RCP<const Map> idleMap;
    long long products = 0;  ///< With A, that the search took.
  };

  /// Collective.
  template <class Problem>
  void find(const Settings& settings, const Problem& problem, Found& found) {
    const MV& x = *problem.getLHS();
    const Map& map = *x.getMap();
    const bool shares = settings.sharesSequences && settings.tolerance > 0;  // No smoother does.
    if (!settings.sequenceName.empty()) {
      drop();
      found.sequence = found.lease.emplace(settings.sequenceName, map).family()->only(x);
    } else {
      // All are asked: some may have solved on another communicator since.
      if (!holdsEverywhere(map, own_ && own_->map.matchesHere(map))) drop();
      if (!own_ && shares) takeOver(settings, problem, found.products);
      if (!own_) own_ = std::make_shared<Sequence<MV>>(x);
      found.sequence = own_;
    }
    if (const auto family = family_.lock()) {
      family->watch(x.getMap());
      found.idleMap = Teuchos::rcp(new Map(map));
    }
    found.sequence->space.moveTo(x.getMap());
    last_ = found.sequence;
  }

  /// Null if it has gone.
  std::shared_ptr<Sequence<MV>> last() const { return last_.lock(); }

  void forget(const Settings& settings) {
    if (!settings.sequenceName.empty()) NamedStore::instance().clear(settings.sequenceName);
    if (own_) own_->forget();
  }

 private:
  void drop() {
    own_.reset();
    family_.reset();
  }

  template <class Problem>
  void takeOver(const Settings& settings, const Problem& problem, long long& products) {
    const MV& x = *problem.getLHS();
    const Fingerprint system = fingerprintOf(problem, products);
    const SequenceLease<MV> lease(nameOfCaller(settings, problem), *x.getMap());
    own_ = lease.family()->mostLike(system, x);
    family_ = lease.family();
  }

  std::shared_ptr<Sequence<MV>> own_;
  std::weak_ptr<Family<MV>> family_;  ///< That will hand it on.
  std::weak_ptr<Sequence<MV>> last_;
};

}  // namespace BelosWeighted::Details
