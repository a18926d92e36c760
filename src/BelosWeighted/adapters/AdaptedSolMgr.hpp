#pragma once

#include <memory>
#include <optional>
#include <string>
#include <utility>

#include "BelosWeighted/adapters/AdaptedSystem.hpp"
#include "BelosWeighted/adapters/ForwardedTests.hpp"
#include "BelosWeighted/dropin/StockFallback.hpp"
#include "BelosWeighted/dropin/SummaryOfSolve.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"

namespace BelosWeighted::Details {

/// The members of GmresSolMgr, which describes them, for the types of an adapter. The Tpetra
/// manager does the work, on the vectors' flat forms.
template <class Scalar, class MV, class OP>
class AdaptedSolMgr : public Belos::SolverManager<Scalar, MV, OP> {
 public:
  using Magnitude = typename Teuchos::ScalarTraits<Scalar>::magnitudeType;
  using Problem = Belos::LinearProblem<Scalar, MV, OP>;
  using StatusTest = Belos::StatusTest<Scalar, MV, OP>;
  using ComboType = typename Belos::StatusTestCombo<Scalar, MV, OP>::ComboType;
  using WeightCallback = std::function<void(const MV& residual, MV& weights)>;

  explicit AdaptedSolMgr(Method method = Method::WeightedGmres)
      : method_(method), flat_(method), fallback_(StockSolver::None) {}

  AdaptedSolMgr(const Teuchos::RCP<Problem>& problem,
                const Teuchos::RCP<Teuchos::ParameterList>& parameters,
                Method method = Method::WeightedGmres)
      : AdaptedSolMgr(method) {
    problem_ = problem;
    AdaptedSolMgr::setParameters(parameters);
  }

  explicit AdaptedSolMgr(StockSolver replaced)
      : method_(Method::WeightedGcrodr), flat_(replaced), fallback_(replaced) {}

  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> clone() const override {
    using Manager = GmresSolMgr<Scalar, MV, OP>;
    return Teuchos::rcp(isUnderStockName() ? new Manager(fallback_.replaced())
                                           : new Manager(method_));
  }

  void setProblem(const Teuchos::RCP<Problem>& problem) override { problem_ = problem; }

  const Problem& getProblem() const override {
    require(!problem_.is_null(), "no problem is set: call setProblem() first.");
    return *problem_;
  }

  void setParameters(const Teuchos::RCP<Teuchos::ParameterList>& parameters) override {
    flat_.setParameters(parameters);
    if (!parameters.is_null()) fallback_.merge(*parameters);
  }

  Teuchos::RCP<const Teuchos::ParameterList> getValidParameters() const override {
    return flat_.getValidParameters();
  }
  Teuchos::RCP<const Teuchos::ParameterList> getCurrentParameters() const override {
    return flat_.getCurrentParameters();
  }

  void setUserConvStatusTest(const Teuchos::RCP<StatusTest>& test,
                             const ComboType& comboType = ComboType::SEQ) override {
    flat_.setUserConvStatusTest(adapt(test), static_cast<typename Inner::ComboType>(comboType));
    fallback_.setConvergenceTest(test, comboType);
  }

  void setDebugStatusTest(const Teuchos::RCP<StatusTest>& test) override {
    flat_.setDebugStatusTest(adapt(test));
    fallback_.setDebugTest(test);
  }

  void reset(Belos::ResetType type) override {
    if ((type & Belos::Problem) && !problem_.is_null()) problem_->setProblem();
    if (!(type & Belos::RecycleSubspace)) return;
    flat_.reset(Belos::RecycleSubspace);
    fallback_.forgetRecycleSpace();
  }

  Belos::ReturnType solve() override {
    requireSet(getProblem());
    const MV& x = *problem_->getLHS();
    choice_ = fallback_.choose(x, /*isExcluded=*/isUnderStockName() && !Bridge<MV>::isFaithful(x));
    if (choice_ == ManagerChoice::OnlyStock ||
        (choice_ != ManagerChoice::Ours && runsStockOnOwnTypes())) {
      summarizeStockSolve(whyStock(fallback_.replaced(), choice_));
      const bool isIndependent =
          flat_.getCurrentParameters()->template get<bool>("Independent Solves");
      return solveMetered(*this, [&] { return fallback_.solve(problem_, isIndependent); });
    }
    if (choice_ != ManagerChoice::Ours)
      StockManagers<Scalar, Flat, FlatOperatorOf<MV>>::registerOnce();
    fallback_.standDown();
    adoptSpaceOf(x);
    if (isTransformPending_) flat_.setTransform(adaptOperator<Scalar>(transform_, bridges_));
    isTransformPending_ = false;
    return solveAdapted();
  }

  Magnitude achievedTol() const override {
    return fallback_.manager() ? fallback_.manager()->achievedTol() : flat_.achievedTol();
  }
  int getNumIters() const override {
    return fallback_.manager() ? fallback_.manager()->getNumIters() : flat_.getNumIters();
  }
  bool isLOADetected() const override {
    return fallback_.manager() ? fallback_.manager()->isLOADetected() : flat_.isLOADetected();
  }
  std::string description() const override {
    return fallback_.manager() ? fallback_.manager()->description() : flat_.description();
  }
  const SolveReport& getReport() const {
    return fallback_.manager() ? fallback_.report() : flat_.getReport();
  }

  const Belos::StatusTestResNorm<Scalar, MV, OP>* getResidualStatusTest() const {
    auto* inner = const_cast<InnerResidualTest*>(flat_.getResidualStatusTest());
    if (inner == nullptr || fallback_.manager()) return nullptr;
    const auto showStatus = [](InnerResidualTest& test, auto&) { return test.getStatus(); };
    if (!residualTest_) residualTest_.emplace(Teuchos::rcpFromRef(*inner), showStatus);
    return &*residualTest_;
  }

  void setWeights(const MV& weights) { flat_.setWeights(*Bridge<MV>(weights).read(weights)); }

  void setWeightCallback(const WeightCallback& callback) {
    if (!callback) return flat_.setWeightCallback(nullptr);
    flat_.setWeightCallback([this, callback](const Flat& residual, Flat& weights) {
      bridges_->call(residual, weights, true, callback);
    });
  }

  /// The next solve checks that it is unitary, since not every operator can name its space.
  void setTransform(const Teuchos::RCP<const OP>& transform) {
    transform_ = transform;
    isTransformPending_ = true;
  }

  Teuchos::RCP<MV> getRecycleSpace() const {
    return bridges_ ? bridges_->unflatten(flat_.getRecycleSpace()) : Teuchos::null;
  }

  void setRecycleSpace(const MV& vectors) {
    adoptSpaceOf(vectors);
    flat_.setRecycleSpace(*bridges_->in.read(vectors));
  }

  RitzPairs<MV> getHarmonicRitzPairs() const {
    if (!bridges_) return {};
    const RitzPairs<Flat> pairs = flat_.getHarmonicRitzPairs();
    return {pairs.values, bridges_->unflatten(pairs.vectors), pairs.residualNorms};
  }

 protected:
  using Flat = FlatOf<MV>;
  using Inner = GmresSolMgr<Scalar, Flat, FlatOperatorOf<MV>>;

  Inner& flat() { return flat_; }

  /// For the present solve.
  ManagerChoice choice() const { return choice_; }

  /// Where stock's manager is chosen: whether it works on the user's vectors, or inside the flat
  /// manager, which can follow it with a second try. Whichever has begun a Block GMRES goes on with
  /// it, since earlier solves may have lowered its block size.
  virtual bool runsStockOnOwnTypes() const {
    if (fallback_.manager()) return true;
    return choice_ == ManagerChoice::Stock &&
           !(bridges_ && fallback_.replaced() == StockSolver::BlockGmres);
  }

  /// The problem is that of flat().
  virtual Belos::ReturnType solveFlat(const Teuchos::RCP<typename Inner::Problem>&,
                                      const std::shared_ptr<const Bridges<MV>>&) {
    return flat_.solve();
  }

  /// After each solve. The flat problem may view the user's memory, and so must not outlast it.
  virtual void releaseFlatProblem() { flat_.setProblem(Teuchos::null); }

 private:
  using InnerResidualTest = Belos::StatusTestResNorm<Scalar, Flat, FlatOperatorOf<MV>>;

  bool isUnderStockName() const { return fallback_.replaced() != StockSolver::None; }

  Teuchos::RCP<typename Inner::StatusTest> adapt(const Teuchos::RCP<StatusTest>& test) {
    return forwardTest<Flat, FlatOperatorOf<MV>>(
        test, [this](StatusTest& part, auto& inner) { return system_->check(part, inner); });
  }

  /// All ranks are asked, since some may have solved on another communicator in between.
  void adoptSpaceOf(const MV& vectors) {
    const bool mayFit = bridges_ && bridges_->in.mayFit(vectors);
    if (Bridge<MV>::holdsEverywhere(vectors, mayFit) && bridges_->in.fits(vectors)) return;
    bridges_ = std::make_shared<const Bridges<MV>>(vectors);
    isTransformPending_ = true;
  }

  Belos::ReturnType solveAdapted() {
    const auto finish = [this] {
      releaseFlatProblem();
      std::exchange(system_, nullptr)->finish();
    };
    AdaptedSystem<Scalar, MV, OP> system(*problem_, bridges_);
    system_ = &system;
    flat_.setProblem(system.flat());
    Belos::ReturnType result = Belos::Unconverged;
    try {
      result = solveFlat(system.flat(), bridges_);
    } catch (...) {
      finish();
      throw;
    }
    finish();
    return result;
  }

  Method method_;
  Inner flat_;
  StockFallback<Scalar, MV, OP> fallback_;
  ManagerChoice choice_ = ManagerChoice::Ours;
  Teuchos::RCP<Problem> problem_;
  std::shared_ptr<const Bridges<MV>> bridges_;
  AdaptedSystem<Scalar, MV, OP>* system_ = nullptr;  ///< During a solve.
  Teuchos::RCP<const OP> transform_;
  bool isTransformPending_ = false;
  mutable std::optional<ForwardedResidualTest<Scalar, MV, OP, InnerResidualTest>> residualTest_;
};

}  // namespace BelosWeighted::Details
