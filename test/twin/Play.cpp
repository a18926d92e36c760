#include "twin/Play.hpp"

#include <Teuchos_DefaultMpiComm.hpp>

#include <cfenv>
#include <cstdlib>

#include "solve/Multigrid.hpp"
#include "solve/Preconditioners.hpp"
#include "support/KokkosEvents.hpp"
#include "twin/Route.hpp"

namespace twin {
namespace {

constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;

void setTraps([[maybe_unused]] bool areOn) {
  std::feclearexcept(FE_ALL_EXCEPT);
#ifdef __GLIBC__
  areOn && !std::getenv("TWIN_NO_TRAPS") ? feenableexcept(traps) : fedisableexcept(traps);
#endif
}

/// A way that this build lacks gives way to the factory.
std::unique_ptr<Route> makeRoute(const Scenario& scenario, Stage& stage) {
#ifdef TWIN_HAS_REUSE
  if (scenario.reuse != Reuse::None) return reuseRoute(scenario, stage);
#endif
#ifdef TWIN_HAS_STRATIMIKOS
  if (scenario.way == Way::Stratimikos) return stratimikosRoute(scenario, stage);
#endif
#ifdef TWIN_HAS_EPETRA
  if (scenario.way == Way::Epetra) return epetraRoute(scenario, stage);
#endif
  return tpetraRoute(scenario, stage);
}

/// Ifpack2's or MueLu's preconditioner, or null. Neither can take a singular matrix.
RCP<const OP> setUp(Preconditioner kind, const Episode& episode, const Stage& stage) {
  if (kind < Preconditioner::Ilu) return Teuchos::null;
  Rows a = stage.a;
  for (auto& row : a) row[0].second += row[0].second == 0 ? 1 : isSingular(episode) ? 0.05 : 0;
  [[maybe_unused]] const auto matrix = tests::distribute(a, stage.map);
#ifdef WGMRES_HAVE_MUELU
  // A smoothed prolongator would rest on a random vector, and so differ between the two sides.
  Teuchos::ParameterList list;
  list.set("multigrid algorithm", "unsmoothed").set("coarse: max size", 60);
  if (kind == Preconditioner::Multigrid && a.size() > 100)
    return wgmres::makeMultigrid(matrix, list);
#endif
#ifdef WGMRES_HAVE_IFPACK2
  if (a.size() > 4) return wgmres::makeIlu<double>(matrix);
#endif
  return Teuchos::null;
}

/// Owns its communicator and its Map alone, and destroys each as soon as it has the next.
class Application {
 public:
  explicit Application(const Scenario& scenario)
      : scenario_(scenario), route_(makeRoute(scenario, stage_)) {}
  Application(const Application&) = delete;
  Application& operator=(const Application&) = delete;

  ~Application() {
    route_.reset();
    stage_.library = Teuchos::null;
    if (handle_ != MPI_COMM_NULL) MPI_Comm_free(&handle_);
  }

  void perform(const Episode& episode, Scene& scene, bool hasTraps) {
    if (!prepare(episode)) return;
    const auto b = tests::scatter(stage_.map, scene.b), x = tests::scatter(stage_.map, scene.guess);
    stage_.calls = {};
    stage_.fault = episode.fault;
    stage_.looseness = 0;
    vectors_.peakBytes = 0;
    setTraps(hasTraps);
    try {
      scene.hasConverged = route_->solve(b, x);
      scene.iterations = route_->iterations();
    } catch (const std::exception& error) {
      scene.exception = error.what();
    }
    scene.wouldTrap = std::fetestexcept(traps) != 0;
    setTraps(false);
    stage_.fault = InjectedFault::None;
    scene.calls = stage_.calls;
    for (int j = 0; j < episode.columns; ++j) scene.x[j] = tests::gather(*x, j);
    scene.peakVectors = vectors_.peakBytes / (8.0 * std::max<int>(x->getLocalLength(), 1));
    const auto* report = route_->report();
    if (report && scene.exception.empty()) scene.report = *report;
  }

 private:
  /// Returns false on a rank that is left out.
  bool prepare(const Episode& episode) {
    const Rows before = std::exchange(stage_.a, matrixOf(episode));
    Change change = episode.change;
    if (before.size() != stage_.a.size()) change = std::max(change, Change::NewMap);
    if (change >= Change::NewMap || before != stage_.a) stage_.library = Teuchos::null;
    if (before.empty() || change == Change::NewCommunicator) split(episode.idleRanks);
    if (handle_ == MPI_COMM_NULL) return false;
    if (change >= Change::NewMap) {
      map_ = std::make_unique<Map>(stage_.a.size(), 0, comm_);
      stage_.map = Teuchos::rcpFromRef(*map_);
    }
    if (stage_.library.is_null() && scenario_.reuse == Reuse::None)
      stage_.library = setUp(scenario_.preconditioner, episode, stage_);
    // Stock's GCRODR, and Stratimikos' operator, keep vectors on their first Map.
    const bool isBound = scenario_.solver == "GCRODR" || scenario_.way == Way::Stratimikos;
    const bool needsManager = !std::exchange(hasManager_, true) || change == Change::NewManager;
    if (needsManager || (isBound && change >= Change::NewMap)) route_->makeManager();
    if (change >= Change::NewOperators) {
      ++stage_.generation;
      route_->makeOperators();
    } else if (before != stage_.a) {
      route_->refill();
    }
    if (change == Change::Reset) route_->reset(Belos::Problem);
    if (change == Change::Forget) route_->reset(Belos::RecycleSubspace);
    return true;
  }

  /// Every other time the old one goes first, so that the new one can get its handle.
  void split(int idleRanks) {
    const auto world = Tpetra::getDefaultComm();
    const bool isIdle = world->getRank() >= std::max(world->getSize() - idleRanks, 1);
    MPI_Comm old = handle_;
    if (++splits_ % 2 == 1 && old != MPI_COMM_NULL) MPI_Comm_free(&old);
    MPI_Comm_split(MPI_COMM_WORLD, isIdle ? MPI_UNDEFINED : 0, 0, &handle_);
    if (old != MPI_COMM_NULL) MPI_Comm_free(&old);
    if (!isIdle) comm_ = rcp(new Teuchos::MpiComm<int>(handle_));
  }

  const Scenario& scenario_;
  tests::KokkosEvents vectors_{"MV::DualView"};
  Stage stage_;
  MPI_Comm handle_ = MPI_COMM_NULL;
  RCP<const Teuchos::Comm<int>> comm_;
  std::unique_ptr<Map> map_;
  std::unique_ptr<Route> route_;
  bool hasManager_ = false;
  int splits_ = 0;
};

Scene pose(const Episode& episode, const Columns& last) {
  const std::size_t n = episode.width * episode.height;
  Scene scene;
  for (int j = 0; j < episode.columns; ++j) {
    const bool hasLast = j < int(last.size()) && last[j].size() == n && tests::norm(last[j]) < 1e20;
    Column guess(n);
    if (episode.guess == Guess::Last && hasLast) guess = last[j];
    if (episode.guess == Guess::Random) guess = tests::randomVector(n, 1000 + episode.time + j);
    scene.b.push_back(rhsOf(episode, j, guess));
    scene.guess.push_back(guess);
  }
  if (episode.fault == InjectedFault::NanInRhs) scene.b[0][0] = NAN;
  scene.x = scene.guess;
  return scene;
}

/// The first rank is never left out, and tells the others.
void share(Scene& scene) {
  for (Column& x : scene.x) MPI_Bcast(x.data(), x.size(), MPI_DOUBLE, 0, MPI_COMM_WORLD);
  MPI_Bcast(&scene.iterations, 1, MPI_INT, 0, MPI_COMM_WORLD);
  MPI_Allreduce(MPI_IN_PLACE, &scene.wouldTrap, 1, MPI_CXX_BOOL, MPI_LOR, MPI_COMM_WORLD);
}

Scenes play(const Scenario& scenario, const Scenes* script) {
  BelosWeighted::replaceStockSolvers<double>();
  BelosWeighted::useStockSolvers(script == nullptr);
  BelosWeighted::clearSequences();
  Application application(scenario);
  Scenes scenes;
  const Scenes& earlier = script ? *script : scenes;
  for (std::size_t i = 0; i < scenario.episodes.size(); ++i) {
    Scene scene = pose(scenario.episodes[i], i > 0 ? earlier[i - 1].x : Columns());
    application.perform(scenario.episodes[i], scene, script && !earlier[i].wouldTrap);
    share(scene);
    scenes.push_back(std::move(scene));
  }
  return scenes;
}

}  // namespace

Scenes playOnStock(const Scenario& scenario) {
  return play(scenario, nullptr);
}

Scenes playOnOurs(const Scenario& scenario, const Scenes& script) {
  return play(scenario, &script);
}

}  // namespace twin
