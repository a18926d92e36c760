#pragma once

#include <BelosIteration.hpp>
#include <Teuchos_TimeMonitor.hpp>

#include <functional>
#include <memory>
#include <optional>

#include "BelosWeighted/krylov/Workspace.hpp"
#include "BelosWeighted/ortho/Orthogonalizer.hpp"

namespace BelosWeighted::Details {

/// One restart cycle: minimises ||r||_W over [recycled | Krylov | corrections].
template <class Scalar, class MV, class OP>
class Cycle : public Belos::Iteration<Scalar, MV, OP> {
 public:
  using Real = MagnitudeOf<Scalar>;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;

  /// `endsAfterStep` is asked after each Krylov step.
  Cycle(const Problem& problem, Workspace<MV>& work, SystemOperator<MV, OP>& op,
        std::unique_ptr<Orthogonalizer<MV>> orthogonalizer, std::function<bool()> endsAfterStep,
        Teuchos::Time& orthoTimer)
      : problem_(problem),
        work_(work),
        op_(op),
        orthogonalizer_(std::move(orthogonalizer)),
        endsAfterStep_(std::move(endsAfterStep)),
        orthoTimer_(orthoTimer) {}

  /// The next cycle keeps M v for as long as it has at most this many Krylov vectors v, and then
  /// needs no further apply of M for its update. A flexible cycle always keeps them.
  void keepPreconditioned(int most) { mostKept_ = most; }

  /// Starts from the residual in basis.first(), in the workspace's present weights.
  void initialize() override {
    auto& recycled = work_.recycled;
    work_.reserveDense(recycled.size() + 2);
    {
      const Teuchos::TimeMonitor timing(orthoTimer_);
      recycled.factorGram(work_.weights.data(), orthogonalizer_->needsOrthonormalBasis(),
                          work_.factor);
    }
    work_.basis.restart(recycled.columns(Part::Image));
    if (work_.shape.isFlexible) mostKept_ = work_.shape.krylov;
    const bool isAllKrylov = recycled.size() + work_.corrections.size() == 0;
    search_ = {recycled.size(), 0, work_.shape.isFlexible || (mostKept_ > 0 && isAllKrylov)};
    restingNorm_.reset();
    hasEnded_ = false;
    absorbIncoming();
    hasStarted_ = state_ != Extension::NonFinite;
    if (hasStarted_) initialNorm_ = norm2(column_.data(), search_.recycled + 1);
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
    if (hasEnded_ || state_ != Extension::Independent) return false;
    if (search_.krylov >= mostKept_) search_.hasPreconditioned = false;
    const int kept = search_.hasPreconditioned ? search_.krylov + 1 : 0;
    if (work_.makeRoom(search_.krylov + 2, kept, mostKept_)) return true;
    if (!work_.shape.isFlexible && kept > 0) {
      search_.hasPreconditioned = false;
      return prepareStep();
    }
    hasEnded_ = true;
    return false;
  }

  const Vector<MV>& input() const { return work_.basis.newest(); }
  const Vector<MV>& output() const { return work_.basis.incoming(); }
  const Vector<MV>* preconditioned() const {
    return search_.hasPreconditioned ? &work_.preconditioned[search_.krylov] : nullptr;
  }

  void measureAhead() { orthogonalizer_->measureAhead(frame(), output().column()); }

  void finishStep() {
    absorbIncoming();
    if (state_ == Extension::NonFinite) return;
    ++search_.krylov;
    iterations_ += op_.appliesPerStep();
    hasEnded_ = endsAfterStep_() || search_.krylov >= work_.shape.krylov;
  }

  /// Searches the earlier cycles' updates, whose images are known.
  void searchCorrections() {
    for (int j = 0; j < work_.corrections.size() && state_ == Extension::Independent; ++j) {
      if (!work_.makeRoom(search_.krylov + j + 2)) return;
      work_.space.copy(work_.corrections.at(Part::Image, j).column(), output().column());
      absorbIncoming();
    }
  }

  /// Between cycles there is no pending update, and the residual is the recomputed one.
  void rest(Real residualNorm) { restingNorm_ = residualNorm; }

  const SearchSpace& searchSpace() const { return search_; }
  bool hasStarted() const { return hasStarted_; }
  bool hasEnded() const { return hasEnded_ || state_ != Extension::Independent; }
  bool metNonFinite() const { return state_ == Extension::NonFinite; }
  Real initialWeightedNorm() const { return initialNorm_; }
  Real weightedNorm() const { return work_.leastSquares.residualNorm(); }

  /// ||r||_2. With weights it costs a read of the basis and an all-reduce, once for each step.
  Real residualNorm() const {
    if (restingNorm_) return *restingNorm_;
    if (!work_.weights.data()) return weightedNorm();
    if (!formedNorm_) {
      search_.residualCoefficients(work_, column_.data());
      work_.space.combine(search_.imageColumns(work_), column_.data(), {work_.residual.column()});
      formedNorm_ = work_.space.norm(work_.residual.column(), work_.scratch.column());
    }
    return *formedNorm_;
  }

  Teuchos::RCP<const MV> getNativeResiduals(std::vector<Real>* norms) const override {
    if (norms) norms->assign(1, residualNorm());
    return Teuchos::null;
  }

  /// As Belos expects, the update that getProblem()'s right preconditioner has yet to act on.
  Teuchos::RCP<MV> getCurrentUpdate() const override {
    if (restingNorm_) return Teuchos::null;
    if (!work_.update) work_.update = work_.space.newVector();
    work_.update.sync();  // The last caller may have left a newer copy on the host.
    work_.leastSquares.solve(column_.data());
    const bool isFlexible = work_.shape.isFlexible;
    work_.space.combine(search_.columns(work_, isFlexible ? Part::Preconditioned : Part::Direction),
                        column_.data(), {work_.update.column()});
    if (!isFlexible && (op_.transform() || op_.appliesPerStep() > 1)) {
      op_.fromBasis(op_.applyPolynomial(work_.update), work_.scratch);
      work_.space.copy(work_.scratch.column(), work_.update.column());
    }
    return work_.update.tpetra();
  }

  const Problem& getProblem() const override { return problem_; }
  int getNumIters() const override { return iterations_; }
  void resetNumIters(int iterations) override { iterations_ = iterations; }
  int getBlockSize() const override { return 1; }
  bool isInitialized() override { return hasStarted_; }
  void setBlockSize(int blockSize) override {
    if (blockSize != 1) throw std::invalid_argument("BelosWeighted: the block size must be 1.");
  }

 private:
  Frame<MV> frame() const {
    return {work_.space, work_.weights.data(), work_.basis.columns(), &work_.factor,
            search_.recycled};
  }

  /// Orthogonalises the incoming vector, and brings the least-squares problem up to date.
  void absorbIncoming() {
    const Teuchos::TimeMonitor timing(orthoTimer_);
    formedNorm_.reset();
    Basis<MV>& basis = work_.basis;
    const int j = basis.size();
    std::fill_n(work_.factor[j], j, Scalar(0));
    work_.factor(j, j) = Scalar(1);
    column_.resize(work_.factor.numCols());
    state_ =
        orthogonalizer_->extend(frame(), output().column(), basis.next(), work_.coefficients[j]);
    if (state_ == Extension::NonFinite) return;
    basis.append();
    if (j > search_.recycled) enterColumn(j - 1);  // Its column of R has just been revised.
    enterColumn(j);
  }

  /// Passes vector j to the least-squares problem, in the orthonormal basis P R^-1.
  void enterColumn(int j) {
    std::copy_n(work_.coefficients[j], j + 1, column_.begin());
    multiplyUpper(work_.factor, j + 1, column_.data());
    if (j == search_.recycled) {
      work_.leastSquares.start(work_.factor, j, column_.data());
    } else {
      work_.leastSquares.setColumn(j - 1, column_.data());
    }
  }

  const Problem& problem_;
  Workspace<MV>& work_;
  SystemOperator<MV, OP>& op_;
  std::unique_ptr<Orthogonalizer<MV>> orthogonalizer_;
  std::function<bool()> endsAfterStep_;
  Teuchos::Time& orthoTimer_;

  SearchSpace search_;
  Extension state_ = Extension::Dependent;
  bool hasStarted_ = false;
  bool hasEnded_ = false;
  int mostKept_ = 0;
  int iterations_ = 0;
  Real initialNorm_ = 0;
  std::optional<Real> restingNorm_;

  mutable std::vector<Scalar> column_;
  mutable std::optional<Real> formedNorm_;
};

}  // namespace BelosWeighted::Details
