#pragma once

#include <memory>
#include <vector>

#include "BelosWeighted/krylov/Lockstep.hpp"
#include "BelosWeighted/krylov/Restart.hpp"
#include "BelosWeighted/linalg/MapRecord.hpp"
#include "BelosWeighted/policy/TrackRecord.hpp"
#include "BelosWeighted/sequence/GuessProjection.hpp"
#include "BelosWeighted/sequence/RecentSolves.hpp"

namespace BelosWeighted::Details {

/// All that outlives a solve on one Map: what was learnt, and the storage for the next.
template <class MV>
struct Sequence {
  explicit Sequence(const MV& like) : map(*like.getMap()), space(like) {
    workspaces.push_back(std::make_unique<Workspace<MV>>(space));
  }

  /// The one that holds the recycle space between solves.
  Workspace<MV>& workspace() const { return *workspaces.front(); }

  void forget() {
    workspace().forgetRecycleSpace();
    forgetSolutions();
    record = {};
  }

  void forgetSolutions() {
    solutions.clear();
    recent.clear();
    projection.forgetRows();
  }

  /// What another has learnt, apart from its recycle space. Collective.
  void copy(const Sequence& other) {
    record = other.record;
    solutions.copy(other.solutions);
    recent.copy(other.recent);
  }

  /// Drops all that an exception or a NaN may have tainted. The solutions come from solves that
  /// converged, and stay.
  void wipe() {
    workspaces.resize(1);
    workspace().wipe();
    lockstep.clear();
    solutions.releaseImages();
    projection.expire();
  }

  MapRecord<typename MV::map_type> map;
  VectorSpace<MV> space;  ///< Its Map may be used only once the present solve has moved it there.
  /// One for each right-hand side that advances together with others.
  std::vector<std::unique_ptr<Workspace<MV>>> workspaces;
  Lockstep<MV> lockstep{space};
  SolutionSpace<MV> solutions{space};
  GuessProjection<MV> projection{space, solutions};
  RecentSolves<MV> recent{space};
  TrackRecord record;
  bool isRecycleSpaceWanted = true;  ///< By a solve like the last.
};

}  // namespace BelosWeighted::Details
