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

/// Finds the sequence of each solve of one manager: in the process's store, or else its own. Each
/// ends with its Map.
template <class MV>
class SequenceFinder {
 public:
  /// For the length of a solve.
  struct Found {
    std::optional<SequenceLease<MV>> lease;
    std::shared_ptr<Sequence<MV>> sequence;
    long long products = 0;  ///< With A, that the search took.
  };

  /// Collective.
  template <class Problem>
  void find(const Settings& settings, const Problem& problem, Found& found) {
    const MV& x = *problem.getLHS();
    const auto& map = *x.getMap();
    if (!settings.sequenceName.empty()) {
      found.sequence = found.lease.emplace(settings.sequenceName, x).only();
    } else if (settings.sharesSequences && settings.tolerance > 0) {  // Smoothers learn nothing.
      const Fingerprint system = fingerprintOf(problem, found.products);
      found.sequence = found.lease.emplace(nameOfCaller(settings, problem), x).mostLike(system);
    } else if (holdsEverywhere(map, own_ && own_->map.matchesHere(map))) {
      found.sequence = own_;  // All were asked: some may have solved on another communicator since.
    } else {
      own_.reset();
      found.sequence = own_ = std::make_shared<Sequence<MV>>(x);
    }
    if (found.lease) own_.reset();
    found.sequence->space.moveTo(x.getMap());
    last_ = found.sequence;
  }

  /// Null if it has gone.
  std::shared_ptr<Sequence<MV>> last() const { return last_.lock(); }

  void forget(const Settings& settings) {
    if (!settings.sequenceName.empty()) NamedStore::instance().clear(settings.sequenceName);
    if (const auto sequence = settings.sharesSequences ? last() : own_) sequence->forget();
  }

 private:
  std::shared_ptr<Sequence<MV>> own_;
  std::weak_ptr<Sequence<MV>> last_;
};

}  // namespace BelosWeighted::Details
