#pragma once

#include <BelosIteration.hpp>
#include <Teuchos_TimeMonitor.hpp>

#include <functional>
#include <memory>
#include <optional>

#include "BelosWeighted/gmres/StatusProblem.hpp"
#include "BelosWeighted/gmres/Workspace.hpp"
#include "BelosWeighted/ortho/DelayedGramSchmidt.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"

namespace BelosWeighted::Details {

template <class MV>
std::unique_ptr<Orthogonalizer<MV>> makeOrthogonalizer(const GmresOptions& options) {
  using Scalar = typename MV::scalar_type;
  using OP = OperatorOf<MV>;
  const Orthogonalization kind = options.orthogonalization;
  const MagnitudeOf<Scalar> constant = options.orthogonalizationConstant;
  if (kind == Orthogonalization::Dcgs2) return std::make_unique<DelayedGramSchmidt<MV>>();
  if (kind == Orthogonalization::Icgs) return std::make_unique<ICGSOrthoManager<Scalar, MV, OP>>();
  if (kind == Orthogonalization::Imgs) return std::make_unique<IMGSOrthoManager<Scalar, MV, OP>>();
  return std::make_unique<DGKSOrthoManager<Scalar, MV, OP>>(constant > 0 ? constant : 0.5);
}

/// The steps of one restart cycle, which minimise ||r||_W. Belos' status tests can watch them.
template <class MV>
class GmresIteration : public Belos::Iteration<typename MV::scalar_type, MV, OperatorOf<MV>> {
 public:
  using Scalar = typename MV::scalar_type;
  using Real = MagnitudeOf<Scalar>;

  /// For the problem's current system. `endsAfterStep` is asked after each Krylov step.
  GmresIteration(SystemOperator<MV>& op, Workspace<MV>& work, const GmresOptions& options,
                 Teuchos::Time& orthoTimer, std::function<bool()> endsAfterStep)
      : op_(op),
        arnoldi_(work.arnoldi()),
        deflation_(work.deflation()),
        vectors_(work.vectors()),
        problem_(op.problem(), arnoldi_.shape().isFlexible),
        orthogonalizer_(makeOrthogonalizer<MV>(options)),
        orthoTimer_(orthoTimer),
        endsAfterStep_(std::move(endsAfterStep)) {}

  /// Starts from the residual in the basis' first vector, in the present weights. A cycle that
  /// keeps M v for all its Krylov vectors v needs no further apply of M for its update.
  void initialize(int mostPreconditioned) {
    {
      const Teuchos::TimeMonitor timing(orthoTimer_);
      arnoldi_.start(deflation_.recycleSpace(), *orthogonalizer_,
                     deflation_.augmentation().size() == 0 ? mostPreconditioned : 0);
    }
    restingNorm_.reset();
    hasEnded_ = false;
    extend(false);
    hasStarted_ = !metNonFinite();
  }

  /// Takes Krylov steps until the cycle is full, breaks down, or is told to end.
  void iterate() override {
    while (prepareStep()) {
      op_.apply(input(), output(), preconditioned());
      finishStep();
    }
  }

  /// A step in parts, so that several cycles can share an apply and an all-reduce. This one
  /// returns false if there is to be no further step.
  bool prepareStep() {
    if (!hasEnded()) hasEnded_ = !arnoldi_.makeRoomForStep();
    return !hasEnded();
  }

  const Vector<MV>& input() const { return arnoldi_.newest(); }
  const Vector<MV>& output() const { return arnoldi_.incoming(); }
  const Vector<MV>* preconditioned() const {
    return arnoldi_.hasPreconditioned() ? &arnoldi_.preconditioned(arnoldi_.krylov()) : nullptr;
  }

  void measureAhead() { orthogonalizer_->measureAhead(arnoldi_.frame(), output().column()); }

  void finishStep() {
    extend(true);
    if (metNonFinite()) return;
    iterations_ += op_.appliesPerStep();
    hasEnded_ =
        endsAfterStep_() || arnoldi_.krylov() >= arnoldi_.shape().krylovBeside(arnoldi_.recycled());
  }

  /// Searches the earlier cycles' updates, whose images are known.
  void augment() {
    const KeptVectors<MV>& updates = deflation_.augmentation();
    for (int j = 0; j < updates.size() && state_ == Extension::Independent; ++j) {
      if (!arnoldi_.makeRoom(arnoldi_.recycled(), arnoldi_.krylov() + j + 2)) return;
      op_.space().copy(updates.at(Part::Image, j).column(), output().column());
      extend(false);
    }
  }

  /// Between cycles there is no pending update, and the residual is the recomputed one.
  void rest(Real residualNorm) { restingNorm_ = residualNorm; }
  /// Has Belos' residual tests judge afresh.
  void renumber() { problem_.renumber(); }

  bool hasStarted() const { return hasStarted_; }
  bool hasEnded() const { return hasEnded_ || state_ != Extension::Independent; }
  bool metNonFinite() const { return state_ == Extension::NonFinite; }
  Real initialWeightedNorm() const { return arnoldi_.initialNorm(); }
  Real weightedNorm() const { return arnoldi_.leastSquares().residualNorm(); }

  /// ||r||_2. With weights it costs a read of the basis and an all-reduce, once for each step.
  Real residualNorm() const {
    if (restingNorm_) return *restingNorm_;
    if (!arnoldi_.isWeighted()) return weightedNorm();
    if (formedNorm_) return *formedNorm_;
    std::vector<Scalar> h(arnoldi_.size() + 1);
    arnoldi_.residualCoefficients(h.data());
    op_.space().combine(arnoldi_.imageColumns(), h.data(), {vectors_.residual.column()});
    return formedNorm_.emplace(
        op_.space().norm(vectors_.residual.column(), vectors_.scratch.column()));
  }

  /// The change of x so far, before the right preconditioner has acted, unless it is flexible.
  const Vector<MV>& formUpdate() const {
    Vector<MV>& update = vectors_.update;
    if (!update) update = op_.space().newVector();
    update.sync();  // The last caller may have left a newer copy on the host.
    std::vector<Scalar> y(arnoldi_.size());
    arnoldi_.leastSquares().solve(y.data());
    const bool isFlexible = arnoldi_.shape().isFlexible;
    op_.space().combine(
        deflation_.searchColumns(isFlexible ? Part::Preconditioned : Part::Direction), y.data(),
        {update.column()});
    if (isFlexible || !(op_.transform() || op_.appliesPerStep() > 1)) return update;
    op_.fromBasis(op_.applyPolynomial(update), vectors_.scratch);
    op_.space().copy(vectors_.scratch.column(), update.column());
    return update;
  }

  Teuchos::RCP<const MV> getNativeResiduals(std::vector<Real>* norms) const override {
    if (norms) norms->assign(1, residualNorm());
    return Teuchos::null;
  }
  Teuchos::RCP<MV> getCurrentUpdate() const override {
    return restingNorm_ ? Teuchos::RCP<MV>() : formUpdate().tpetra();
  }
  const ProblemOf<MV>& getProblem() const override { return problem_.get(); }
  int getNumIters() const override { return iterations_; }
  void resetNumIters(int iterations) override { iterations_ = iterations; }
  void initialize() override { initialize(0); }
  bool isInitialized() override { return hasStarted_; }
  int getBlockSize() const override { return 1; }
  void setBlockSize(int blockSize) override {
    if (blockSize != 1) throw std::invalid_argument("BelosWeighted: the block size must be 1.");
  }

 private:
  void extend(bool isKrylovStep) {
    const Teuchos::TimeMonitor timing(orthoTimer_);
    formedNorm_.reset();
    state_ = arnoldi_.extend(*orthogonalizer_, isKrylovStep);
  }

  SystemOperator<MV>& op_;
  Arnoldi<MV>& arnoldi_;
  Deflation<MV>& deflation_;
  WorkVectors<MV>& vectors_;
  StatusProblem<Scalar, MV, OperatorOf<MV>> problem_;
  std::unique_ptr<Orthogonalizer<MV>> orthogonalizer_;
  Teuchos::Time& orthoTimer_;
  std::function<bool()> endsAfterStep_;

  Extension state_ = Extension::Dependent;
  bool hasStarted_ = false;
  bool hasEnded_ = false;
  int iterations_ = 0;
  std::optional<Real> restingNorm_;
  mutable std::optional<Real> formedNorm_;
};

}  // namespace BelosWeighted::Details
