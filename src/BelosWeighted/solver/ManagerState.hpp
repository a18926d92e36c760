#pragma once

#include <memory>

#include "BelosWeighted/ortho/DelayedGramSchmidt.hpp"
#include "BelosWeighted/ortho/OrthoManagers.hpp"
#include "BelosWeighted/parameters/Configuration.hpp"
#include "BelosWeighted/solver/ProblemCheck.hpp"
#include "BelosWeighted/restart/RestartLoop.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"

namespace BelosWeighted::Details {

/// What a manager keeps between solves, and the setting up of each solve.
template <class Scalar, class MV, class OP>
struct ManagerState {
  using Real = MagnitudeOf<Scalar>;

  explicit ManagerState(Method method)
      : method(method), configuration(method, std::is_same_v<Real, float>) {}

  void solve() {
    outcome = {};
    checkInput();
    Output<Scalar, MV, OP> output(settings(), tests, toString(method),
                                  problem->getRHS()->getNumVectors());
    {
      const Teuchos::TimeMonitor timing(timer("GmresSolMgr total solve time"));
      prepareWorkspace();
      prepareTransform();
      try {
        solveColumns(output);
      } catch (...) {
        work->space.ranks().forgetFailure();
        work->wipe();
        throw;
      }
    }
    output.timings(*work->space.map()->getComm());
  }

  const Settings& settings() const { return configuration.settings(); }

  Method method;
  Configuration configuration;
  Teuchos::RCP<Belos::LinearProblem<Scalar, MV, OP>> problem;
  UserTests<Scalar, MV, OP> tests;
  UserWeights<MV> userWeights;
  Teuchos::RCP<const OP> userTransform;
  Teuchos::RCP<const MV> seed;  ///< Recycled vectors from the user, until the next solve.
  std::unique_ptr<Workspace<MV>> work;
  Outcome outcome;

 private:
  Teuchos::Time& timer(const char* name) const {
    return *Teuchos::TimeMonitor::getNewCounter(settings().timerLabel + ": BelosWeighted::" + name);
  }

  void checkInput() const {
    require(!problem.is_null(), "no problem is set: call setProblem() before solve().");
    checkProblem(*problem);
    const auto& map = *problem->getLHS()->getMap();
    if (settings().weighting == Weighting::User && !userWeights.callback) {
      require(!userWeights.fixed.is_null(),
              "\"Weighting\" is \"User\": call setWeights() or setWeightCallback() first.");
      require(userWeights.fixed->getMap()->isSameAs(map),
              "the Map of the weights is not that of x.");
    }
    if (settings().transform == TransformKind::User) {
      require(!userTransform.is_null(), "\"Transform\" is \"User\": call setTransform() first.");
      require(actsOn(userTransform, map), "the Maps of the transform do not match that of x.");
    }
    require(seed.is_null() || seed->getMap()->isSameAs(map),
            "the Map of the seeded recycle space is not that of x; reset(Belos::RecycleSubspace) "
            "clears it.");
  }

  CycleShape cycleShape() const {
    const auto rows = std::clamp<Tpetra::global_size_t>(problem->getLHS()->getGlobalLength(), 1,
                                                        std::numeric_limits<int>::max());
    const int size = static_cast<int>(rows);
    const Settings& s = settings();
    return {std::min(s.numRecycled, size - 1),
            std::min({s.numBlocks, size, std::max(s.maximumIterations, 1)}),
            std::min({s.numCorrections, size - 1, s.maximumIterations}),
            usesWeights(s),
            s.isFlexible && problem->isRightPrec(),
            s.isBasisReduced};
  }

  void prepareWorkspace() {
    const MV& x = *problem->getLHS();
    if (!work || !work->space.map()->isSameAs(*x.getMap())) {
      work.reset();
      cosineTransform_ = Teuchos::null;
      work = std::make_unique<Workspace<MV>>(x);
    }
    work->resize(cycleShape());
    RecycleSpace<MV>& recycled = work->recycled;
    if (!settings().isOperatorUnchanged) recycled.setHasImages(false);
    if (seed.is_null()) return;
    recycled.setSize(std::min<int>(seed->getNumVectors(), recycled.capacity()));
    recycled.setHasImages(false);
    recycled.setProjection({});
    for (int j = 0; j < recycled.size(); ++j) {
      work->space.copy(readColumn(*seed, j), recycled.at(Part::Direction, j).column());
    }
    seed = Teuchos::null;
  }

  /// Plans a cosine transform, unless the last solve's plan fits.
  void prepareTransform() {
    const TransformKind kind = settings().transform;
    if (kind == TransformKind::None || kind == TransformKind::User || !work->shape.isWeighted) {
      cosineTransform_ = Teuchos::null;
      return;
    }
    const int blockSize = kind == TransformKind::Dct ? 0 : settings().transformBlockSize;
    if (!cosineTransform_.is_null() && blockSize == plannedBlockSize_) return;
    const auto& map = work->space.map();
    cosineTransform_ = blockSize == 0 ? makeGlobalDct<MV>(map) : makeBlockDct<MV>(map, blockSize);
    plannedBlockSize_ = blockSize;
  }

  std::unique_ptr<Orthogonalizer<MV>> makeOrthogonalizer() const {
    const Real constant = settings().orthogonalizationConstant;
    switch (settings().orthogonalization) {
      case Orthogonalization::Icgs:
        return std::make_unique<ICGSOrthoManager<Scalar, MV, OP>>();
      case Orthogonalization::Imgs:
        return std::make_unique<IMGSOrthoManager<Scalar, MV, OP>>();
      case Orthogonalization::Dgks:
        return std::make_unique<DGKSOrthoManager<Scalar, MV, OP>>(constant > 0 ? constant : 0.5);
      case Orthogonalization::Dcgs2:
        break;
    }
    return std::make_unique<DelayedGramSchmidt<MV>>();
  }

  void solveColumns(Output<Scalar, MV, OP>& output) {
    SystemOperator<MV, OP> op(work->space, *problem, work->scratch);
    StatusProblem<Scalar, MV, OP> current(*problem, work->shape.isFlexible);
    const auto orthogonalizer = makeOrthogonalizer();
    const bool isUsers = settings().transform == TransformKind::User && work->shape.isWeighted;
    const SolveContext<Scalar, MV, OP> context{
        settings(),      current,
        *work,           op,
        *orthogonalizer, isUsers ? userTransform.get() : cosineTransform_.get(),
        userWeights,     tests,
        output,          timer("Orthogonalization")};

    Outcome result = Outcome::ofNoColumns();
    tests.reset();
    for (int column = 0; column < int(problem->getRHS()->getNumVectors()); ++column) {
      current.select(column);
      RestartLoop(context, column).solve(result);
    }
    // Between solves the recycle space is in the plain basis, whatever the next transform is.
    work->corrections.setSize(0);
    switchBasis<MV, OP>(*work, op, nullptr);
    work->space.ranks().rethrowIfAnyFailed();

    result.report.operatorApplies = op.applies();
    outcome = result;
  }

  Teuchos::RCP<const OP> cosineTransform_;
  int plannedBlockSize_ = 0;  ///< Zero for the global transform.
};

}  // namespace BelosWeighted::Details
