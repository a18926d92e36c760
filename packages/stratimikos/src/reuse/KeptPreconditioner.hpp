#pragma once

#include <Tpetra_Vector.hpp>

#include "../FlatSystem.hpp"
#include "BelosWeighted/linalg/Traps.hpp"
#include "BelosWeighted/sequence/LaggedPreconditioner.hpp"
#include "SetUps.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// A preconditioner M that outlives the matrix it was made for, as long as its graph and list stay.
/// While it is kept it acts as S M S, where S^2 is the old matrix's row sizes over the new one's.
class KeptPreconditioner final : public OP, public LaggedPreconditioner, public FromThyra {
 public:
  KeptPreconditioner(const RCP<PreconditionerFactory>& maker, const RCP<const Matrix>& a,
                     Thyra::ESupportSolveUse use, double usersCost)
      : setUps_(maker, use), copy_(*a), a_(a), usersCost_(usersCost), factors_(a->getRowMap()) {
    renew(SetUp::Built);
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

  /// For a matrix that fits. `mustKeep` is the application's wish.
  void update(const RCP<const Matrix>& a, const SequenceOptions& options, bool mustKeep) {
    a_ = a;
    lag().cost = setUps_.cost(usersCost_ = options.setUpCost);
    renew(choose(mustKeep));
  }

  /// The application has taken its matrix back.
  void releaseMatrix() { a_ = Teuchos::null; }

  /// A set-up that threw has left nothing to apply, and no statistics judge transposed solves.
  void prepareFor(Thyra::EOpTransp mode) {
    if (a_.is_null()) return;
    if (m_.is_null()) renew(SetUp::Built);
    if (Thyra::real_trans(mode) != Thyra::NOTRANS) buildIfStale();
  }

  RCP<const Map> getDomainMap() const override { return copy_.matrix()->getRangeMap(); }
  RCP<const Map> getRangeMap() const override { return copy_.matrix()->getDomainMap(); }
  bool hasTransposeApply() const override {
    return !m_.is_null() && original()->getUnspecifiedPrecOp()->opSupported(Thyra::TRANS);
  }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, Scalar alpha, Scalar beta) const override {
    if (m_.is_null()) refuse("the last set-up of the preconditioner has failed.");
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
  SetUp setUp(SetUp step) override {
    copy_.assign(*a_);
    m_ = Teuchos::null;
    if (step == SetUp::Refreshed && !setUps_.refresh(copy_.matrix())) step = SetUp::Built;
    if (step == SetUp::Built) setUps_.build(copy_.matrix());
    const auto op = original()->getUnspecifiedPrecOp();
    if (!op.is_null()) m_ = adaptOperator<Scalar>(op, bridgesOf(*op));
    isScaled_ = false;
    lag().cost = setUps_.cost(usersCost_);
    return step;
  }

  SetUp choose(bool mustKeep) {
    const WithoutTraps traps;
    const double change = copy_.compare(*a_, writeColumn<MV>(factors_).full);
    if (!std::isfinite(change)) return SetUp::Built;
    if (change == 0 && !lag().isStale()) return SetUp::Kept;
    const SetUp step = mustKeep ? SetUp::Kept : lag().next();
    if (step == SetUp::Kept) lag().recordSetUp(step);
    isScaled_ = change > 0;
    return step;
  }

  SetUps setUps_;
  MatrixCopy copy_;
  RCP<const OP> m_;
  bool isScaled_ = false;
  mutable RCP<MV> in_, out_;
  RCP<const Matrix> a_;
  double usersCost_;
  Tpetra::Vector<Scalar> factors_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
