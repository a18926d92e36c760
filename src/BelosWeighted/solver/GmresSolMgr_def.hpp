#pragma once

#include "BelosWeighted/solver/GmresSolMgr.hpp"

// For Belos::StatusTestFactory, whose own header has no include guard.
#include <BelosPseudoBlockGmresSolMgr.hpp>

#include "BelosWeighted/solver/ManagerState.hpp"
#include "BelosWeighted/transform/Unitarity.hpp"

namespace BelosWeighted {

template <class Scalar, class MV, class OP>
GmresSolMgr<Scalar, MV, OP>::GmresSolMgr(Method method)
    : state_(std::make_unique<Details::ManagerState<Scalar, MV, OP>>(method)) {}

template <class Scalar, class MV, class OP>
GmresSolMgr<Scalar, MV, OP>::GmresSolMgr(const Teuchos::RCP<Problem>& problem,
                                         const Teuchos::RCP<Teuchos::ParameterList>& parameters,
                                         Method method)
    : GmresSolMgr(method) {
  GmresSolMgr::setProblem(problem);
  GmresSolMgr::setParameters(parameters);
}

template <class Scalar, class MV, class OP>
GmresSolMgr<Scalar, MV, OP>::GmresSolMgr(Details::StockSolver replaced)
    : state_(std::make_unique<Details::ManagerState<Scalar, MV, OP>>(Method::WeightedGcrodr,
                                                                     replaced)) {}

template <class Scalar, class MV, class OP>
GmresSolMgr<Scalar, MV, OP>::~GmresSolMgr() = default;

template <class Scalar, class MV, class OP>
Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> GmresSolMgr<Scalar, MV, OP>::clone() const {
  const Details::StockSolver stock = state_->listed().stock;
  if (stock != Details::StockSolver::None) return Teuchos::rcp(new GmresSolMgr(stock));
  return Teuchos::rcp(new GmresSolMgr(state_->method));
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setProblem(const Teuchos::RCP<Problem>& problem) {
  state_->problem = problem;
}

template <class Scalar, class MV, class OP>
auto GmresSolMgr<Scalar, MV, OP>::getProblem() const -> const Problem& {
  Details::require(!state_->problem.is_null(), "no problem is set: call setProblem() first.");
  return *state_->problem;
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setParameters(
    const Teuchos::RCP<Teuchos::ParameterList>& parameters) {
  if (parameters.is_null()) return;
  const Details::ManagerSettings settings = state_->configuration.merged(*parameters);
  const char* const key = "User Status Tests";
  if (parameters->isSublist(key) && parameters->sublist(key).numParams() > 0 &&
      !Details::disregards(settings.stock, key)) {
    using Details::Combination;
    const Combination combination = settings.userTestCombination;
    const Belos::StatusTestFactory<Scalar, MV, OP> factory;
    Teuchos::ParameterList description = parameters->sublist(key);
    state_->user.tests.setConvergence(factory.buildStatusTests(description),
                                      combination == Combination::Or    ? ComboType::OR
                                      : combination == Combination::And ? ComboType::AND
                                                                        : ComboType::SEQ);
    state_->user.tests.tagged = factory.getTaggedTests();
  }
  state_->configuration.adopt(*parameters, settings);
  state_->fallback.merge(*parameters);
}

template <class Scalar, class MV, class OP>
Teuchos::RCP<const Teuchos::ParameterList> GmresSolMgr<Scalar, MV, OP>::getValidParameters() const {
  return state_->configuration.validList();
}

template <class Scalar, class MV, class OP>
Teuchos::RCP<const Teuchos::ParameterList> GmresSolMgr<Scalar, MV, OP>::getCurrentParameters()
    const {
  return state_->configuration.currentList();
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setUserConvStatusTest(const Teuchos::RCP<StatusTest>& test,
                                                        const ComboType& comboType) {
  state_->user.tests.setConvergence(test, comboType);
  state_->fallback.setConvergenceTest(test, comboType);
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setDebugStatusTest(const Teuchos::RCP<StatusTest>& test) {
  state_->user.tests.debug = test;
  state_->fallback.setDebugTest(test);
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::reset(Belos::ResetType type) {
  if ((type & Belos::Problem) && !state_->problem.is_null()) state_->problem->setProblem();
  if (type & Belos::RecycleSubspace) state_->forgetEarlierSolves();
}

template <class Scalar, class MV, class OP>
Belos::ReturnType GmresSolMgr<Scalar, MV, OP>::solve() {
  if (state_->problem.is_null()) return state_->solve();
  return Details::solveMetered(*this, [&] { return state_->solve(); });
}

template <class Scalar, class MV, class OP>
auto GmresSolMgr<Scalar, MV, OP>::achievedTol() const -> Magnitude {
  if (const auto* stock = state_->fallback.manager()) return stock->achievedTol();
  return state_->outcome.achievedTolerance;
}

template <class Scalar, class MV, class OP>
int GmresSolMgr<Scalar, MV, OP>::getNumIters() const {
  if (const auto* stock = state_->fallback.manager()) return stock->getNumIters();
  const Details::ManagerSettings& settings = state_->listed();
  if (settings.stock == Details::StockSolver::None) return getReport().iterations;
  // The count of the last block of columns, which ends with its slowest.
  const std::vector<int>& counts = state_->outcome.iterations;
  const int first = std::max<int>(counts.size() - 1, 0) / settings.blockSize * settings.blockSize;
  return counts.empty() ? 0 : *std::max_element(counts.begin() + first, counts.end());
}

template <class Scalar, class MV, class OP>
bool GmresSolMgr<Scalar, MV, OP>::isLOADetected() const {
  if (const auto* stock = state_->fallback.manager()) return stock->isLOADetected();
  return state_->outcome.lostAccuracy;
}

template <class Scalar, class MV, class OP>
const SolveReport& GmresSolMgr<Scalar, MV, OP>::getReport() const {
  return state_->fallback.manager() ? state_->fallback.report() : state_->outcome.report;
}

template <class Scalar, class MV, class OP>
const Belos::StatusTestResNorm<Scalar, MV, OP>* GmresSolMgr<Scalar, MV, OP>::getResidualStatusTest()
    const {
  const bool hasSolved = state_->outcome.report.reason != StopReason::NotSolved;
  return hasSolved ? state_->residualTest.get() : nullptr;
}

template <class Scalar, class MV, class OP>
std::string GmresSolMgr<Scalar, MV, OP>::description() const {
  if (const auto* stock = state_->fallback.manager()) return stock->description();
  const Details::ManagerSettings& settings = state_->listed();
  std::ostringstream text;
  text << "\"BelosWeighted::GmresSolMgr\": {Method: \"" << toString(state_->method)
       << "\", Scalar: " << Teuchos::TypeNameTraits<Scalar>::name()
       << ", Num Blocks: " << settings.numBlocks
       << ", Num Recycled Blocks: " << settings.numRecycled
       << ", Num Correction Blocks: " << settings.numAugmentation
       << ", Convergence Tolerance: " << settings.tolerance << '}';
  return text.str();
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setWeights(const MV& weights) {
  Details::checkWeights(weights);
  state_->user.weights = {Teuchos::rcp(new MV(weights, Teuchos::Copy)), nullptr};
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setWeightCallback(const WeightCallback& callback) {
  state_->user.weights = {Teuchos::null, callback};
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setTransform(const Teuchos::RCP<const OP>& transform) {
  if (!transform.is_null()) Details::checkUnitary<MV>(*transform);
  state_->userTransform = transform;
}

template <class Scalar, class MV, class OP>
Teuchos::RCP<MV> GmresSolMgr<Scalar, MV, OP>::getRecycleSpace() const {
  if (!state_->seed.is_null()) return Teuchos::rcp(new MV(*state_->seed, Teuchos::Copy));
  const auto sequence = state_->sequences.last();
  const Details::WithoutTraps traps;
  return sequence ? sequence->recycleSpace() : Teuchos::null;
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setRecycleSpace(const MV& vectors) {
  state_->seed = Teuchos::rcp(new MV(vectors, Teuchos::Copy));
}

template <class Scalar, class MV, class OP>
RitzPairs<MV> GmresSolMgr<Scalar, MV, OP>::getHarmonicRitzPairs() const {
  const auto sequence = state_->sequences.last();
  const Details::WithoutTraps traps;
  return sequence ? sequence->ritzPairs(state_->listed().recycleTarget) : RitzPairs<MV>();
}

}  // namespace BelosWeighted
