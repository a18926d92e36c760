#pragma once

#include <BelosSolverManager.hpp>
#include <BelosStatusTestResNorm.hpp>
#include <BelosTpetraAdapter.hpp>
#include <Tpetra_MultiVector.hpp>
#include <Tpetra_Operator.hpp>

#include <functional>
#include <memory>
#include <string>

#include "BelosWeighted/Config.hpp"
#include "BelosWeighted/gmres/RitzPairs.hpp"
#include "BelosWeighted/solver/Method.hpp"
#include "BelosWeighted/solver/SolveReport.hpp"
#include "BelosWeighted/solver/SupportedTypes.hpp"

namespace BelosWeighted {
namespace Details {

template <class Scalar, class MV, class OP>
struct ManagerState;
enum class StockSolver;

}  // namespace Details

/// Restarted GMRES in a weighted inner product, with optional deflation and recycling.
///
/// MV and OP are a Tpetra::MultiVector and a Tpetra::Operator, or the types of an adapter. The
/// library is precompiled for Tpetra's default ordinals and node, in those of `double`, `float` and
/// `std::complex<double>` that Tpetra has. For other Tpetra types, include
/// `<BelosWeighted_def.hpp>` too. The scalar must be one that Teuchos' LAPACK wrappers support.
///
/// Call solve(), and every function that takes or returns vectors, on all ranks of the
/// communicator.
template <class Scalar, class MV = Tpetra::MultiVector<Scalar>, class OP = Tpetra::Operator<Scalar>>
class GmresSolMgr : public Belos::SolverManager<Scalar, MV, OP> {
  using Checked = typename Details::IfSupported<Scalar, MV, OP>::Void;

 public:
  /// The type of norms and tolerances.
  using Magnitude = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;
  /// The system, with its preconditioners and its guess.
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  /// A test that can end a solve.
  using StatusTest = Belos::StatusTest<Scalar, MV, OP>;
  /// How a user's test joins the residual test: SEQ, AND or OR.
  using ComboType = typename Belos::StatusTestCombo<Scalar, MV, OP>::ComboType;
  /// Fills `weights` with positive real numbers, given the residual in the weighted basis.
  using WeightCallback = std::function<void(const MV& residual, MV& weights)>;

  /// With the defaults of that solver name, and no problem.
  explicit GmresSolMgr(Method method = Method::WeightedGmres);
  /// The same, followed by setProblem() and setParameters().
  GmresSolMgr(const Teuchos::RCP<Problem>& problem,
              const Teuchos::RCP<Teuchos::ParameterList>& parameters,
              Method method = Method::WeightedGmres);
  /// For replaceStockSolvers(), and not for applications.
  explicit GmresSolMgr(Details::StockSolver replaced);
  ~GmresSolMgr() override;

  /// As in Belos, a new manager of the same kind with default parameters and no problem.
  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> clone() const override;

  /// Keeps what earlier solves have taught, for as long as the Map stays the same.
  void setProblem(const Teuchos::RCP<Problem>& problem) override;
  /// Throws std::invalid_argument if none is set.
  const Problem& getProblem() const override;

  /// Merges into the current parameters and keeps the recycle space. A list with a bad entry
  /// throws and changes nothing.
  void setParameters(const Teuchos::RCP<Teuchos::ParameterList>& parameters) override;
  /// Every key, with its default under this solver name.
  Teuchos::RCP<const Teuchos::ParameterList> getValidParameters() const override;
  /// Every key, with the value in force.
  Teuchos::RCP<const Teuchos::ParameterList> getCurrentParameters() const override;

  /// Adds a convergence test of your own. A null test removes the previous one.
  void setUserConvStatusTest(const Teuchos::RCP<StatusTest>& test,
                             const ComboType& comboType = ComboType::SEQ) override;
  /// A test that watches each iteration, and ends the solve if it passes.
  void setDebugStatusTest(const Teuchos::RCP<StatusTest>& test) override;

  /// Belos::Problem recomputes the initial residual; Belos::RecycleSubspace clears that space.
  void reset(Belos::ResetType type) override;

  /// Returns Converged only after it has recomputed b - A x.
  Belos::ReturnType solve() override;

  /// The largest scaled true residual norm among the columns of the solution returned.
  Magnitude achievedTol() const override;
  /// The sum over the columns; under a stock name, the count of the last block of columns.
  int getNumIters() const override;
  /// Whether the true residual stopped following the one that the cycles predict.
  bool isLOADetected() const override;
  /// Why the last solve ended, what it cost, and which techniques it used.
  const SolveReport& getReport() const;
  /// The tolerance, the status and each column's scaled residual, preconditioned on the left if the
  /// problem is. Null before the first solve, and after one that stock Belos did.
  const Belos::StatusTestResNorm<Scalar, MV, OP>* getResidualStatusTest() const;
  /// One line, with the solver name, the sizes of a cycle and the tolerance.
  std::string description() const override;

  /// For "Weighting" = "User": copies one column of positive real weights, fixed for all cycles.
  /// The solver divides them by the largest, and raises them to "Minimum Weight".
  void setWeights(const MV& weights);
  /// For "Weighting" = "User": asks for new weights before each weighted cycle. The residual that
  /// the callback gets is the left-preconditioned one.
  void setWeightCallback(const WeightCallback& callback);
  /// For "Transform" = "User": a unitary operator that maps a vector to its coefficients in the
  /// basis to weight in. Its apply with Teuchos::CONJ_TRANS must map them back, which is
  /// checked on one vector.
  void setTransform(const Teuchos::RCP<const OP>& transform);

  /// A copy of the recycled vectors, or null if there are none. With a right preconditioner M
  /// they belong to the operator A M.
  Teuchos::RCP<MV> getRecycleSpace() const;
  /// Seeds the next solve with a copy of these vectors, up to "Num Recycled Blocks" + 1 of them.
  void setRecycleSpace(const MV& vectors);
  /// The harmonic Ritz pairs in the recycle space that the last solve left.
  RitzPairs<MV> getHarmonicRitzPairs() const;

 private:
  std::unique_ptr<Details::ManagerState<Scalar, MV, OP>> state_;
};

#define BELOSWEIGHTED_DECLARE(Scalar) extern template class GmresSolMgr<Scalar>;
BELOSWEIGHTED_FOR_EACH_SCALAR(BELOSWEIGHTED_DECLARE)
#undef BELOSWEIGHTED_DECLARE

}  // namespace BelosWeighted
