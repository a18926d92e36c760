#pragma once

#include "BelosWeighted/solver/GmresSolMgr.hpp"

// For Belos::StatusTestFactory, whose own header has no include guard.
#include <BelosPseudoBlockGmresSolMgr.hpp>

#include "BelosWeighted/krylov/RitzExtraction.hpp"
#include "BelosWeighted/solver/ManagerState.hpp"
#include "BelosWeighted/status/ReturnCode.hpp"
#include "BelosWeighted/stock/StockSolver.hpp"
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
  const Details::StockSolver stock = state_->settings().stock;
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
  const Details::Settings settings = state_->configuration.merged(*parameters);
  const char* const key = "User Status Tests";
  if (parameters->isSublist(key) && parameters->sublist(key).numParams() > 0 &&
      !Details::disregards(settings.stock, key)) {
    using Details::Combination;
    const Combination combination = settings.userTestCombination;
    const Belos::StatusTestFactory<Scalar, MV, OP> factory;
    Teuchos::ParameterList description = parameters->sublist(key);
    state_->tests.setConvergence(factory.buildStatusTests(description),
                                 combination == Combination::Or    ? ComboType::OR
                                 : combination == Combination::And ? ComboType::AND
                                                                   : ComboType::SEQ);
    state_->tests.tagged = factory.getTaggedTests();
  }
  state_->configuration.adopt(*parameters, settings);
  state_->fallback.merge(*parameters);
  if (parameters->isParameter("Block Size")) state_->width.reset();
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
  state_->tests.setConvergence(test, comboType);
  state_->fallback.setConvergenceTest(test, comboType);
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setDebugStatusTest(const Teuchos::RCP<StatusTest>& test) {
  state_->tests.debug = test;
  state_->fallback.setDebugTest(test);
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::reset(Belos::ResetType type) {
  if ((type & Belos::Problem) && !state_->problem.is_null()) state_->problem->setProblem();
  if (type & Belos::RecycleSubspace) state_->forgetEarlierSolves();
}

template <class Scalar, class MV, class OP>
Belos::ReturnType GmresSolMgr<Scalar, MV, OP>::solve() {
  if (state_->fallback.isNeeded()) {
    if (const auto result = state_->leaveToStock()) return *result;
  } else {
    state_->fallback.standDown();
    state_->solve();
  }
  return Details::returnCodeOf<Belos::ReturnType>(getReport().reason);
}

template <class Scalar, class MV, class OP>
auto GmresSolMgr<Scalar, MV, OP>::achievedTol() const -> Magnitude {
  if (const auto* stock = state_->fallback.manager()) return stock->achievedTol();
  return state_->outcome.achievedTolerance;
}

template <class Scalar, class MV, class OP>
int GmresSolMgr<Scalar, MV, OP>::getNumIters() const {
  if (const auto* stock = state_->fallback.manager()) return stock->getNumIters();
  const Details::Settings& settings = state_->settings();
  if (settings.stock == Details::StockSolver::None) return getReport().iterations;
  return state_->outcome.iterationsOfLastBlock(settings.blockSize);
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
  const Details::Settings& settings = state_->settings();
  std::ostringstream text;
  text << "\"BelosWeighted::GmresSolMgr\": {Method: \"" << toString(state_->method)
       << "\", Scalar: " << Teuchos::TypeNameTraits<Scalar>::name()
       << ", Num Blocks: " << settings.numBlocks
       << ", Num Recycled Blocks: " << settings.numRecycled
       << ", Num Correction Blocks: " << settings.numCorrections
       << ", Convergence Tolerance: " << settings.tolerance << '}';
  return text.str();
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setWeights(const MV& weights) {
  Details::checkWeights(weights);
  state_->userWeights = {Teuchos::rcp(new MV(weights, Teuchos::Copy)), nullptr};
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setWeightCallback(const WeightCallback& callback) {
  state_->userWeights = {Teuchos::null, callback};
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setTransform(const Teuchos::RCP<const OP>& transform) {
  if (!transform.is_null()) Details::checkUnitary<MV>(*transform);
  state_->userTransform = transform;
}

template <class Scalar, class MV, class OP>
Teuchos::RCP<MV> GmresSolMgr<Scalar, MV, OP>::getRecycleSpace() const {
  if (!state_->seed.is_null()) return Teuchos::rcp(new MV(*state_->seed, Teuchos::Copy));
  const auto sequence = state_->sequenceWithRecycleSpace();
  if (!sequence) return Teuchos::null;
  auto& work = sequence->workspace();
  const auto vectors = Teuchos::rcp(new MV(work.space.map(), work.recycled.size()));
  for (int j = 0; j < work.recycled.size(); ++j) {
    work.space.copy(work.recycled.at(Details::Part::Direction, j).column(),
                    Details::writeColumn(*vectors, j));
  }
  return vectors;
}

template <class Scalar, class MV, class OP>
void GmresSolMgr<Scalar, MV, OP>::setRecycleSpace(const MV& vectors) {
  state_->seed = Teuchos::rcp(new MV(vectors, Teuchos::Copy));
}

template <class Scalar, class MV, class OP>
RitzPairs<MV> GmresSolMgr<Scalar, MV, OP>::getHarmonicRitzPairs() const {
  const auto sequence = state_->sequenceWithRecycleSpace();
  if (!sequence) return {};
  const Details::WithoutTraps traps;
  return Details::extractRitzPairs(sequence->workspace(), state_->settings().recycleTarget);
}

}  // namespace BelosWeighted
