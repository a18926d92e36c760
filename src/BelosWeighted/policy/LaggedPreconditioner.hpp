// Preconditioners that outlive their matrices, and the solves that decide when they are set up.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "BelosWeighted/parameters/Options.hpp"
#include "BelosWeighted/policy/PreconditionerLag.hpp"

namespace BelosWeighted::Details {

/// The decisions for one preconditioner, or for all the parts of one.
struct SharedLag : PreconditionerLag {
  std::optional<SetUp> decided;  ///< For the matrices that have come since the last solve.
};

/// It is stale if a build for the newest matrix would give another. It may be so only while solves
/// watch it, as they can stop for a build. Anyone else who applies it gets it built first.
class LaggedPreconditioner {
 public:
  LaggedPreconditioner(const LaggedPreconditioner&) = delete;
  LaggedPreconditioner& operator=(const LaggedPreconditioner&) = delete;
  virtual ~LaggedPreconditioner() = default;

 protected:
  enum class Change { None, Values, Structure };

  /// With `needsKey`, only a solve with "Preconditioner Reuse" watches it.
  explicit LaggedPreconditioner(bool needsKey) : needsKey_(needsKey) {}

  /// For a new matrix on so many ranks. Returns the step that it took. All of these are collective.
  SetUp advance(Change change, int ranks);
  /// Before each apply.
  void announce();
  void build();
  void buildIfStale();

  /// Whether a solve has watched it since the last new values.
  bool isWatched() const { return isWatched_; }

 private:
  friend class LaggedParts;

  /// Builds or refreshes it for the newest matrix. Returns the step that it took.
  virtual SetUp setUp(SetUp step) = 0;
  virtual SetUpCost cost(double ofUser) const = 0;

  SetUp take(SetUp step);

  /// Lets a solve see that this has gone.
  std::shared_ptr<LaggedPreconditioner> self_{std::make_shared<char>(), this};
  std::shared_ptr<SharedLag> lag_ = std::make_shared<SharedLag>();
  SetUp unreported_ = SetUp::Kept;
  int ranks_ = 0;
  bool needsKey_;
  bool isStale_ = false;
  bool isWatched_ = false;
};

/// Those that one solve finds in its right preconditioner, as that applies them. They are kept,
/// refreshed and built together, since the solve cannot tell which of them has aged.
class LaggedParts {
 public:
  /// While it lives, what this thread applies belongs to these parts, or to no solve for null.
  class Scope {
   public:
    explicit Scope(LaggedParts* parts);
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope();

   private:
    LaggedParts* outer_;
  };

  static LaggedParts* current();
  /// Counts this thread's solves that had the key, and a right preconditioner of another class.
  static long solvesWithOthers();

  /// `right` is the right preconditioner itself, if it is of this class. With no ranks, the solve
  /// watches nothing.
  LaggedParts(const SequenceOptions& options, int ranks, LaggedPreconditioner* right);

  bool isEmpty() const { return parts_.empty(); }
  bool isStale() const { return lag_ && lag_->isStale(); }
  /// Null while it is empty.
  PreconditionerLag* lag() const { return lag_.get(); }

  /// With false, a stale part that turns up is built before it is applied.
  void allowStale(bool allows) { allowsStale_ = allows; }
  /// Builds the stale ones too.
  void forbidStale();
  void renewIfDue();
  /// For a try that they have held back.
  void rebuild();
  /// The dearest step since the last call.
  SetUp takeSetUp();

 private:
  friend class LaggedPreconditioner;

  /// Returns false for one that this solve may not watch.
  bool add(LaggedPreconditioner& part);
  void renew(SetUp step);
  void updateCost();
  std::vector<LaggedPreconditioner*> living() const;

  const SequenceOptions& options_;
  int ranks_;
  std::vector<std::weak_ptr<LaggedPreconditioner>> parts_;
  std::shared_ptr<SharedLag> lag_;
  bool allowsStale_ = true;
  bool hasRebuilt_ = false;
};

}  // namespace BelosWeighted::Details
