#pragma once

#include <Thyra_LinearOpDefaultBase.hpp>

#include <memory>

#include "../FlatSystem.hpp"
#include "BelosWeighted/reuse/KeptPreconditioner.hpp"
#include "SetUps.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// A kept preconditioner that a Thyra factory sets up.
///
/// The application gets the library's own operator, which it may cast, and a solve finds this
/// object through that operator's RCP. If the application makes it a part of a preconditioner of
/// its own, the solve never sees that RCP. So it then gets an operator of ours, which announces
/// itself.
class FactoryPreconditioner final : public KeptPreconditioner<MV, OP>,
                                    public FromThyra,
                                    public std::enable_shared_from_this<FactoryPreconditioner> {
 public:
  using Pointer = std::shared_ptr<FactoryPreconditioner>;

  /// `id` is the same on all ranks.
  explicit FactoryPreconditioner(long long id) : KeptPreconditioner(/*needsKey=*/true), id_(id) {}

  /// What handed this operator out, or null.
  static Pointer behind(const RCP<const ThyraOp>& op) {
    if (op.is_null()) return nullptr;
    const auto handle = Teuchos::getOptionalEmbeddedObj<ThyraOp, Handle>(op);
    const bool isValid = !handle.is_null() && handle->generation == handle->owner->generation_;
    return isValid ? handle->owner : nullptr;
  }

  long long id() const { return id_; }
  bool isIdle() const { return lease_.expired(); }
  bool fitsHere(const Recipe& recipe, const Matrix& a) const {
    return setUps_.fits(recipe) && KeptPreconditioner::fitsHere(a);
  }

  /// Collective.
  void update(const Recipe& recipe, const Matrix& a) {
    const Map& rows = *a.getRowMap();
    const bool isSameRecipe = holdsEverywhere(rows, setUps_.fits(recipe));
    const long otherSolves = std::exchange(otherSolves_, LaggedParts::solvesWithOthers());
    const bool mayBePart = generation_ > 0 && !isUsedWhole_ && otherSolves != otherSolves_;
    isPart_ = holdsEverywhere(rows, mayBePart || (isPart_ && !isUsedWhole_));
    // What was handed out before may go on serving its own matrix, which no solve has yet seen.
    if (!isWatched()) ++generation_;
    setUps_.follow(recipe, !isSameRecipe);
    follow(a, isSameRecipe && isUnsided());
  }

  const Preconditioner& original() const { return *setUps_.preconditioner(); }
  /// Whether it is one operator for either side, as all of Stratimikos' own types make.
  bool isUnsided() const { return !original().getUnspecifiedPrecOp().is_null(); }

  /// For an unsided one.
  RCP<const ThyraOp> handOut() {
    const RCP<const ThyraOp> op = isPart_ ? RCP<const ThyraOp>(new Part(*this)) : libraryOp();
    std::shared_ptr<char> lease = lease_.lock();
    if (!lease) lease_ = lease = std::make_shared<char>();
    const Handle handle{shared_from_this(), generation_, lease, op};
    return Teuchos::rcpWithEmbeddedObj(const_cast<ThyraOp*>(op.get()), handle, /*owns_mem=*/false);
  }

  /// For our solver, as the whole of its right preconditioner.
  RCP<const OP> forOurSolve() {
    isUsedWhole_ = true;
    return Teuchos::rcpWithEmbeddedObj(this, shared_from_this(), /*owns_mem=*/false);
  }

  /// For any other solve: what a build for the newest matrix gives.
  RCP<const ThyraOp> forOtherSolve() {
    isUsedWhole_ = true;
    buildIfStale();
    return libraryOp();
  }

 private:
  struct Handle {
    Pointer owner;
    long generation = 0;
    std::shared_ptr<char> lease;
    RCP<const ThyraOp> op;
  };

  /// Its handle keeps its owner alive.
  class Part : public Thyra::LinearOpDefaultBase<Scalar> {
   public:
    explicit Part(const FactoryPreconditioner& owner)
        : owner_(owner), range_(owner.libraryOp()->range()), domain_(owner.libraryOp()->domain()) {}

    RCP<const ThyraSpace> range() const override { return range_; }
    RCP<const ThyraSpace> domain() const override { return domain_; }

   protected:
    bool opSupportedImpl(Thyra::EOpTransp mode) const override {
      return owner_.libraryOp()->opSupported(mode);
    }

    void applyImpl(Thyra::EOpTransp mode, const ThyraMV& x, const Teuchos::Ptr<ThyraMV>& y,
                   Scalar alpha, Scalar beta) const override {
      owner_.prepareForApply();
      Thyra::apply(*owner_.libraryOp(), mode, x, y, alpha, beta);
    }

   private:
    const FactoryPreconditioner& owner_;
    RCP<const ThyraSpace> range_, domain_;
  };

  RCP<const ThyraOp> libraryOp() const {
    if (setUps_.preconditioner().is_null()) refuse("the preconditioner's last set-up has failed.");
    return original().getUnspecifiedPrecOp();
  }

  RCP<const OP> adapted() const {
    return isUnsided() ? adaptOperator<Scalar>(libraryOp(), bridgesOf(*libraryOp()))
                       : Teuchos::null;
  }

  RCP<const OP> buildFor(const RCP<Matrix>& a) override {
    setUps_.build(a);
    return adapted();
  }

  RCP<const OP> refreshFor(const RCP<Matrix>& a) override {
    return setUps_.refresh(a) ? adapted() : Teuchos::null;
  }

  SetUpCost cost(double ofUser) const override { return setUps_.cost(ofUser); }

  SetUps setUps_;
  long long id_;
  long generation_ = 0;
  long otherSolves_ = 0;
  std::weak_ptr<char> lease_;  ///< It lives while anyone holds what was handed out.
  bool isUsedWhole_ = false;
  bool isPart_ = false;
};

/// The same operator, unless it is a kept one that may be stale.
inline RCP<const ThyraOp> upToDate(const RCP<const ThyraOp>& op) {
  const auto kept = FactoryPreconditioner::behind(op);
  return kept ? kept->forOtherSolve() : op;
}

/// Puts a kept preconditioner in the place of the operator that it handed out as `right`.
inline void useKept(const RCP<const ThyraOp>& right, Problem& flat) {
  if (const auto kept = FactoryPreconditioner::behind(right))
    flat.setRightPrec(kept->forOurSolve());
}

/// For callers of Thyra.
inline void addSetUp(const SolveReport& report, Teuchos::ParameterList& status) {
  if (report.setUp != SetUp::ByHost) status.set("Belos Weighted/Setup", toString(report.setUp));
  if (report.advisesRebuild) status.set("Belos Weighted/Advises Rebuild", true);
}

}  // namespace BelosWeighted::Details::ThyraAdapter
