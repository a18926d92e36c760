#pragma once

#include <Tpetra_Vector.hpp>

#include <optional>

#include "BelosWeighted/linalg/OperatorTypes.hpp"
#include "BelosWeighted/linalg/Traps.hpp"
#include "BelosWeighted/policy/LaggedPreconditioner.hpp"
#include "BelosWeighted/reuse/MatrixCopy.hpp"
#include "BelosWeighted/summary/Meters.hpp"

namespace BelosWeighted::Details {

/// A preconditioner M that outlives the matrix it was made for, as long as the graph stays. While
/// it is kept it acts as S M S, where S^2 is the old matrix's row sizes over the new one's.
template <class MV, class OP>
class KeptPreconditioner : public OP, public LaggedPreconditioner {
 public:
  using Scalar = typename MV::scalar_type;
  using Map = typename MV::map_type;
  using Matrix = MatrixFor<Tpetra::CrsMatrix, OP>;

  Teuchos::RCP<const Map> getDomainMap() const override { return copy().rangeMap(); }
  Teuchos::RCP<const Map> getRangeMap() const override { return copy().domainMap(); }
  bool hasTransposeApply() const override { return !m_.is_null() && m_->hasTransposeApply(); }

  void apply(const MV& x, MV& y, Teuchos::ETransp mode = Teuchos::NO_TRANS,
             Scalar alpha = Scalar(1), Scalar beta = Scalar(0)) const override {
    prepareForApply();
    if (!isScaled_) return m_->apply(x, y, mode, alpha, beta);
    if (in_.is_null() || in_->getNumVectors() != x.getNumVectors()) {
      in_ = Teuchos::rcp(new MV(getDomainMap(), x.getNumVectors()));
      out_ = Teuchos::rcp(new MV(getRangeMap(), x.getNumVectors()));
    }
    in_->elementWiseMultiply(Scalar(1), *factors_, x, Scalar(0));
    m_->apply(*in_, *out_, mode);
    y.elementWiseMultiply(alpha, *factors_, *out_, beta);
  }

 protected:
  using LaggedPreconditioner::LaggedPreconditioner;

  bool fitsHere(const Matrix& a) const { return copy_ && !m_.is_null() && copy_->fitsHere(a); }

  /// Builds, refreshes or keeps it for this matrix; with `mayReuse` false on any rank, it builds.
  SetUp follow(const Matrix& a, bool mayReuse) {
    SetUpMeter meter;
    const bool fits = holdsEverywhere(*a.getRowMap(), mayReuse && fitsHere(a));
    const Change change = fits ? takeValues(a) : takeStructure(a);
    isScaled_ = change == Change::Values && isScalable_;
    const SetUp step = advance(change, a.getComm()->getSize());
    if (step == SetUp::Kept) meter.count(step);
    return step;
  }

  /// An apply is const to its caller, though it may set the preconditioner up first.
  void prepareForApply() const {
    copy();
    auto& self = const_cast<KeptPreconditioner&>(*this);
    if (m_.is_null()) self.build();
    self.announce();
  }

  const MatrixCopy<Matrix>& copy() const {
    if (copy_) return *copy_;
    throw std::invalid_argument("BelosWeighted: the preconditioner has no matrix: call update().");
  }

 private:
  virtual Teuchos::RCP<const OP> buildFor(const Teuchos::RCP<Matrix>& a) = 0;
  /// For the matrix of the last build, with new values. Null, on all ranks, asks for a build.
  virtual Teuchos::RCP<const OP> refreshFor(const Teuchos::RCP<Matrix>& a) = 0;

  SetUp setUp(SetUp step) final {
    SetUpMeter meter;
    const LaggedParts::Scope outsideOfSolves(nullptr);
    const bool refreshes = step == SetUp::Refreshed && !m_.is_null() && cost(0).hasRefresh();
    m_ = Teuchos::null;
    isScaled_ = false;
    if (refreshes) m_ = refreshFor(copy_->refill());
    if (m_.is_null()) {
      step = SetUp::Built;
      m_ = buildFor(copy_->renew());
    }
    meter.count(step);
    return step;
  }

  Change takeValues(const Matrix& a) {
    const WithoutTraps traps;
    copy_->takeValues(a);
    const double changes =
        copy_->compare(factors_->getLocalViewDevice(Tpetra::Access::OverwriteAll));
    return !std::isfinite(changes) ? Change::Structure
           : changes > 0           ? Change::Values
                                   : Change::None;
  }

  Change takeStructure(const Matrix& a) {
    m_ = Teuchos::null;
    in_ = out_ = Teuchos::null;
    copy_.emplace(a);
    const Map& rows = *a.getRowMap();
    isScalable_ = holdsEverywhere(
        rows, rows.locallySameAs(*a.getDomainMap()) && rows.locallySameAs(*a.getRangeMap()));
    factors_.emplace(a.getRowMap(), /*zeroOut=*/false);
    return Change::Structure;
  }

  SetUpCost cost(double ofUser) const override = 0;

  std::optional<MatrixCopy<Matrix>> copy_;
  Teuchos::RCP<const OP> m_;  ///< Null after a set-up that threw.
  std::optional<MatrixFor<Tpetra::Vector, OP>> factors_;
  bool isScalable_ = false;
  bool isScaled_ = false;
  mutable Teuchos::RCP<MV> in_, out_;
};

}  // namespace BelosWeighted::Details
