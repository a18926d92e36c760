#pragma once

#include <Tpetra_Vector.hpp>

#include "../FlatSystem.hpp"
#include "BelosWeighted/linalg/Traps.hpp"
#include "BelosWeighted/restart/Upkeep.hpp"
#include "SetUps.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// A preconditioner M that outlives the matrix it was made for, as long as its graph and list stay.
/// While it is kept it acts as S M S, where S^2 is the old matrix's row sizes over the new one's.
class KeptPreconditioner : public OP, public Renewable, public FromThyra {
 public:
  KeptPreconditioner(const RCP<PreconditionerFactory>& maker, const RCP<const Matrix>& a,
                     Thyra::ESupportSolveUse use, double usersCost)
      : setUps_(maker, use), copy_(*a), a_(a), usersCost_(usersCost), factors_(a->getRowMap()) {
    KeptPreconditioner::renew(SetUp::Built);
  }

  /// Whether it is one operator for either side, as all of Stratimikos' own types make.
  bool isUnsided() const { return !m_.is_null(); }
  RCP<const Preconditioner> original() const { return setUps_.preconditioner(); }

  /// Collective.
  bool fits(const PreconditionerFactory& maker, const Matrix& a,
            Thyra::ESupportSolveUse use) const {
    const bool fitsHere =
        !original().is_null() && setUps_.areThoseOf(maker, use) && copy_.fitsHere(a);
    return holdsEverywhere(*a.getRowMap(), fitsHere);
  }

  /// For a matrix that fits. `mustKeep` is the host's wish.
  void update(const RCP<const Matrix>& a, const SolveSettings& settings, bool mustKeep) {
    a_ = a;
    choice.cost = setUps_.cost(usersCost_ = settings.setUpCost);
    const SetUp step = choose(mustKeep);
    if (step != SetUp::Kept) renew(step);
  }

  /// The host has taken its matrix back.
  void releaseMatrix() { a_ = Teuchos::null; }

  void renew(SetUp step) const override {
    copy_.assign(*a_);
    m_ = Teuchos::null;
    if (step == SetUp::Refreshed && !setUps_.refresh(copy_.matrix())) step = SetUp::Built;
    if (step == SetUp::Built) setUps_.build(copy_.matrix());
    const auto op = original()->getUnspecifiedPrecOp();
    if (!op.is_null()) m_ = adaptOperator<Scalar>(op, bridgesOf(*op));
    isScaled_ = false;
    choice.cost = setUps_.cost(usersCost_);
    choice.recordSetUp(unreported = step);
  }

  RCP<const Map> getDomainMap() const override { return copy_.matrix()->getRangeMap(); }
  RCP<const Map> getRangeMap() const override { return copy_.matrix()->getDomainMap(); }
  bool hasTransposeApply() const override {
    return !m_.is_null() && original()->getUnspecifiedPrecOp()->opSupported(Thyra::TRANS);
  }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    // No record judges transposed solves.
    if (m_.is_null() || (mode != Teuchos::NO_TRANS && choice.isStale())) renew(SetUp::Built);
    if (!isScaled_) return m_->apply(x, y, mode, alpha, beta);
    if (in_.is_null() || in_->getNumVectors() != x.getNumVectors()) {
      in_ = Teuchos::rcp(new MV(getDomainMap(), x.getNumVectors()));
      out_ = Teuchos::rcp(new MV(getRangeMap(), x.getNumVectors()));
    }
    in_->elementWiseMultiply(1, factors_, x, 0);
    m_->apply(*in_, *out_);
    y.elementWiseMultiply(alpha, factors_, *out_, beta);
  }

 private:
  SetUp choose(bool mustKeep) {
    const WithoutTraps traps;
    const double change = copy_.compare(*a_, writeColumn<MV>(factors_).full);
    if (!std::isfinite(change)) return SetUp::Built;
    if (change == 0 && !choice.isStale()) return SetUp::Kept;
    const SetUp step = mustKeep ? SetUp::Kept : choice.next();
    if (step == SetUp::Kept) choice.recordSetUp(step);
    isScaled_ = change > 0;
    return step;
  }

  // The solver sees its preconditioner as constant, and may still renew it.
  mutable SetUps setUps_;
  mutable MatrixCopy copy_;
  mutable RCP<const OP> m_;
  mutable bool isScaled_ = false;
  mutable RCP<MV> in_, out_;
  RCP<const Matrix> a_;
  double usersCost_;
  Tpetra::Vector<Scalar> factors_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
