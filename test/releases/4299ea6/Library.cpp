// The manager, its parameters, the orthogonalization managers and the localisation measure.
#include <BelosWeighted.hpp>

#include <BelosSolverFactory_Tpetra.hpp>
#include <BelosStatusTestGenResNorm.hpp>
#include <BelosStatusTestMaxIters.hpp>
#include <Belos_Details_Tpetra_registerLinearSolverFactory.hpp>
#include <Teuchos_XMLParameterListHelpers.hpp>
#include <Teuchos_YamlParameterListHelpers.hpp>
#include <Trilinos_Details_LinearSolver.hpp>
#include <Trilinos_Details_LinearSolverFactory.hpp>

#include <limits>
#include <map>
#include <sstream>
#include <vector>

#include "Support.hpp"

namespace Release {

using BelosWeighted::Method;
using BelosWeighted::StopReason;
using Manager = BelosWeighted::GmresSolMgr<double>;
using Dense = Teuchos::SerialDenseMatrix<int, double>;

constexpr Method methods[] = {Method::WeightedGmres, Method::WeightedGcrodr};

/// Counts the columns that it is applied to.
struct CountingOperator : OP {
  explicit CountingOperator(const RCP<const OP>& counted) : inner(counted) {}
  RCP<const Map> getDomainMap() const override { return inner->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return inner->getRangeMap(); }
  bool hasTransposeApply() const override { return true; }
  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    applies += static_cast<long long>(x.getNumVectors());
    inner->apply(x, y, mode, alpha, beta);
  }

  RCP<const OP> inner;
  mutable long long applies = 0;
};

/// A system, and a manager that knows nothing from earlier solves.
struct Trial {
  explicit Trial(Method method = Method::WeightedGmres, const RCP<const OP>& matrix = convection(),
                 int columns = 1)
      : A(matrix),
        b(rough(columns)),
        x(rcp(new MV(b->getMap(), columns))),
        problem(rcp(new Manager::Problem(A, x, b))),
        solver(problem, Teuchos::parameterList(), method) {}

  template <class Value>
  Trial& set(const std::string& key, const Value& value) {
    const auto list = Teuchos::parameterList();
    list->set(key, value);
    solver.setParameters(list);
    return *this;
  }

  /// Short cycles of the published method, so that weights and restarts come into play.
  Trial& restartOften() { return set("Num Blocks", 5).set("Stagnation Guard", false); }

  StopReason solve() {
    problem->setProblem();
    const bool converged = solver.solve() == Belos::Converged;
    EXPECT(converged == (solver.getReport().reason == StopReason::Converged));
    return solver.getReport().reason;
  }

  double residual() const { return relativeResidual(*A, *x, *b); }
  bool solves(double tolerance = 1e-8) {
    return solve() == StopReason::Converged && residual() <= slack * tolerance;
  }

  RCP<const OP> A;
  RCP<MV> b;
  RCP<MV> x;
  RCP<Manager::Problem> problem;
  Manager solver;
};

double distance(const MV& u, const MV& v) {
  MV difference(u, Teuchos::Copy);
  difference.update(-1, v, 1);
  return norm(difference);
}

void names() {
  EXPECT(BelosWeighted::toString(Method::WeightedGmres) == "Weighted GMRES");
  EXPECT(BelosWeighted::toString(Method::WeightedGcrodr) == "Weighted GCRODR");
  const std::map<StopReason, std::string> reasons = {
      {StopReason::NotSolved, "not_solved"},
      {StopReason::Converged, "converged"},
      {StopReason::MaximumIterations, "maximum_iterations"},
      {StopReason::MaximumRestarts, "maximum_restarts"},
      {StopReason::Stagnation, "stagnation"},
      {StopReason::LossOfAccuracy, "loss_of_accuracy"},
      {StopReason::NonFinite, "non_finite"},
      {StopReason::StatusTest, "status_test"}};
  for (const auto& [reason, name] : reasons) {
    EXPECT(toString(reason) == name && !explain(reason).empty());
  }
}

void expectSolves(Belos::SolverManager<double, MV, OP>& solver) {
  const Trial trial;
  trial.problem->setProblem();
  solver.setProblem(trial.problem);
  EXPECT(&solver.getProblem() == trial.problem.get());
  EXPECT(solver.solve() == Belos::Converged && trial.residual() <= slack * 1e-8);
  EXPECT(isNear(solver.achievedTol(), trial.residual()));
  EXPECT(solver.getNumIters() > 0 && !solver.isLOADetected() && !solver.description().empty());
}

void construction() {
  Manager byDefault;
  EXPECT(byDefault.getReport().reason == StopReason::NotSolved);
  expectSolves(byDefault);
  BelosWeighted::GmresSolMgr<double, MV, OP> named(Method::WeightedGcrodr);
  expectSolves(named);
  Trial trial;
  expectSolves(*trial.set("Convergence Tolerance", 0.5).solver.clone());
}

void factories() {
  BelosWeighted::registerSolvers<double>();
  BelosWeighted::registerSolvers<double, MV, OP>();
  Belos::Details::Tpetra::registerLinearSolverFactory();
  for (const char* name : {"Weighted GMRES", "Weighted GCRODR", "weighted gcrodr"}) {
    context = name;
    const auto made = Belos::SolverFactory<double, MV, OP>().create(name, Teuchos::parameterList());
    EXPECT(dynamic_cast<Manager*>(made.get()) != nullptr);
    expectSolves(*made);
    const Trial trial;
    const auto solver = Trilinos::Details::getLinearSolver<MV, OP, double>("Belos", name);
    solver->setMatrix(trial.A);
    solver->symbolic();
    solver->numeric();
    solver->solve(*trial.x, *trial.b);
    EXPECT(trial.residual() <= slack * 1e-8);
  }
}

void report() {
  const auto counter = rcp(new CountingOperator(convection()));
  Trial trial(Method::WeightedGmres, counter);
  trial.restartOften().set("Record History", true).problem->setProblem();
  counter->applies = 0;
  EXPECT(trial.solver.solve() == Belos::Converged);
  const BelosWeighted::SolveReport report = trial.solver.getReport();
  EXPECT(report.operatorApplies == counter->applies);
  EXPECT(report.iterations == trial.solver.getNumIters());
  EXPECT(report.restarts > 0 && report.iterations <= 5 * (report.restarts + 1));
  const std::vector<double>& history = report.history.at(0);
  EXPECT(static_cast<int>(history.size()) == report.iterations + 1);
  EXPECT(isNear(history.at(0), 1) && isNear(history.back(), trial.residual()));
}

void columnsAndPreconditioners() {
  for (const Method method : methods) {
    for (const std::string side : {"none", "left", "right", "split", "flexible"}) {
      context = toString(method) + ", " + side;
      Trial trial(method, convection(), 3);
      const auto M = diagonal(0.5, -0.002);
      if (side == "left" || side == "split") trial.problem->setLeftPrec(M);
      if (side != "none" && side != "left") trial.problem->setRightPrec(M);
      trial.set("Flexible Gmres", side == "flexible").set("Record History", true);
      EXPECT(trial.solves() && isNear(trial.solver.achievedTol(), trial.residual()));
      EXPECT(trial.solver.getReport().history.size() == 3);
    }
  }
}

void stopReasons() {
  for (const Method method : methods) {
    Trial limited(method);
    EXPECT(limited.set("Maximum Iterations", 4).solve() == StopReason::MaximumIterations);
    EXPECT(limited.solver.getNumIters() <= 4 && limited.residual() <= 1);
    EXPECT(isNear(limited.solver.achievedTol(), limited.residual()));
    EXPECT(limited.set("Maximum Iterations", 1000).solver.solve() == Belos::Converged);
    EXPECT(limited.residual() <= slack * 1e-8);

    Trial restarted(method);
    restarted.set("Num Blocks", 2).set("Maximum Restarts", 1);
    EXPECT(restarted.solve() == StopReason::MaximumRestarts);
    EXPECT(restarted.solver.getReport().restarts <= 1);

    EXPECT(Trial(method, diagonal(0, 0)).solve() == StopReason::Stagnation);

    Trial strict(method);
    strict.set("Convergence Tolerance", 1e-30).set("Maximum Iterations", 20000);
    EXPECT(strict.solve() == StopReason::LossOfAccuracy && strict.solver.isLOADetected());
    EXPECT(strict.residual() < 1e-12);

    Trial poisoned(method);
    poisoned.b->putScalar(std::numeric_limits<double>::quiet_NaN());
    EXPECT(poisoned.solve() == StopReason::NonFinite && std::isfinite(norm(*poisoned.x)));

    Trial homogeneous(method);
    homogeneous.b->putScalar(0);
    homogeneous.x->putScalar(1);
    EXPECT(homogeneous.solve() == StopReason::Converged && norm(*homogeneous.x) == 0);
  }
}

RCP<Manager::StatusTest> residualTest(double tolerance) {
  using Test = Belos::StatusTestGenResNorm<double, MV, OP>;
  const auto test = rcp(new Test(tolerance));
  test->defineResForm(Test::Explicit, Belos::TwoNorm);
  return test;
}

void statusTests() {
  Trial sequence;
  sequence.set("Convergence Tolerance", 0.1).solver.setUserConvStatusTest(residualTest(1e-9));
  EXPECT(sequence.solves(1e-9));

  Trial both;
  both.solver.setUserConvStatusTest(residualTest(0.1), Manager::ComboType::AND);
  EXPECT(both.solves());

  Trial either;
  either.solver.setUserConvStatusTest(residualTest(1e-3), Manager::ComboType::OR);
  EXPECT(either.set("Convergence Tolerance", 0.0).solves(1e-3));

  Trial debugged;
  debugged.solver.setDebugStatusTest(rcp(new Belos::StatusTestMaxIters<double, MV, OP>(3)));
  debugged.solver.setUserConvStatusTest(residualTest(0));
  EXPECT(debugged.solve() == StopReason::StatusTest);
  debugged.solver.setDebugStatusTest(Teuchos::null);
  debugged.solver.setUserConvStatusTest(Teuchos::null);
  EXPECT(debugged.solves());
}

void statusTestsFromLists() {
  for (const std::string combination : {"SEQ", "AND", "OR"}) {
    context = combination;
    const auto list = Teuchos::getParametersFromXmlFile("status-tests.xml");
    list->set("User Status Tests Combo Type", combination);
    list->set("Convergence Tolerance", combination == "OR" ? 0.0 : 0.1);
    Trial trial;
    trial.solver.setParameters(list);
    EXPECT(trial.solves(1e-9));
  }
}

/// The iterate after a few short cycles.
template <class Change>
MV iterateWith(Change change) {
  Trial trial;
  change(trial.restartOften().set("Maximum Iterations", 15));
  EXPECT(trial.solve() == StopReason::MaximumIterations);
  return *trial.x;
}

bool agree(const MV& u, const MV& v) {
  return distance(u, v) <= 1e-9 * norm(v);
}

void weightKeysTakeEffect() {
  const MV plain = iterateWith([](Trial& t) { t.set("Weighting", "None"); });
  const MV weighted = iterateWith([](Trial& t) { t.set("Weighting", "Residual"); });
  EXPECT(!agree(weighted, plain));
  EXPECT(agree(iterateWith([](Trial& t) { t.set("Weight Power", 0); }), plain));
  EXPECT(agree(iterateWith([](Trial& t) { t.set("Minimum Weight", 1.0); }), plain));
  const auto random = [](int seed, double lowest) {
    return iterateWith([=](Trial& t) {
      t.set("Weighting", "Random").set("Random Seed", seed).set("Random Weight Maximum", 2.0);
      t.set("Random Weight Minimum", lowest);
    });
  };
  EXPECT(agree(random(1, 0.1), random(1, 0.1)));
  EXPECT(!agree(random(1, 0.1), random(2, 0.1)));
  EXPECT(agree(random(1, 2), plain));
  const auto blocks = [](int size) {
    return iterateWith(
        [=](Trial& t) { t.set("Transform", "Block DCT").set("Transform Block Size", size); });
  };
  EXPECT(agree(blocks(1), weighted));
  EXPECT(!agree(blocks(16), weighted));
  EXPECT(!agree(iterateWith([](Trial& t) { t.set("Transform", "DCT"); }), weighted));
}

void userWeightsAndTransform() {
  const auto weights = rough(1, 1.1);
  int calls = 0;
  const Manager::WeightCallback callback = [&](const MV& residual, MV& result) {
    EXPECT(residual.getGlobalLength() == order && norm(residual) > 0);
    result.assign(*weights);
    ++calls;
  };
  const MV fixed =
      iterateWith([&](Trial& t) { t.set("Weighting", "User").solver.setWeights(*weights); });
  const MV asked =
      iterateWith([&](Trial& t) { t.set("Weighting", "User").solver.setWeightCallback(callback); });
  EXPECT(calls > 1 && agree(fixed, asked));
  EXPECT(!agree(fixed, iterateWith([](Trial& t) { t.set("Weighting", "None"); })));

  const auto rotations = rcp(new CountingOperator(tridiagonal([](Index i, Index j) {
    return i / 2 != j / 2 ? 0 : i == j ? 0.6 : i < j ? 0.8 : -0.8;
  })));
  Trial trial;
  trial.restartOften().set("Transform", "User").solver.setTransform(rotations);
  rotations->applies = 0;
  EXPECT(trial.solves() && rotations->applies >= trial.solver.getNumIters());
}

void everyWord() {
  const std::map<std::string, std::vector<std::string>> words = {
      {"Recycle Target", {"Smallest Magnitude", "Largest Magnitude", "Smallest Real Part"}},
      {"Orthogonalization", {"DCGS2", "ICGS", "IMGS", "DGKS", "TSQR", "Simple", "icgs"}},
      {"Basis Precision", {"Full", "Single"}},
      {"Weighting", {"Residual", "Random", "None", "User", "Auto"}},
      {"Transform", {"None", "DCT", "Block DCT", "User", "Auto"}}};
  for (const Method method : methods) {
    for (const auto& [key, values] : words) {
      for (const std::string& value : values) {
        context = toString(method).append(", ").append(key).append(" = ").append(value);
        Trial trial(method);
        if (value == "User" && key == "Weighting") trial.solver.setWeights(*rough(1, 2));
        if (value == "User" && key == "Transform") trial.solver.setTransform(diagonal(-1, 0));
        EXPECT(trial.set("Num Blocks", 10).set(key, value).solves());
      }
    }
  }
}

void everyScaling() {
  for (const std::string key : {"Implicit Residual Scaling", "Explicit Residual Scaling"}) {
    Trial start;
    start.x->putScalar(100);
    const double initial = norm(residualOf(*start.A, *start.x, *start.b));
    const std::map<std::string, double> scales = {
        {"Norm of Initial Residual", initial},
        {"Norm of Preconditioned Initial Residual", initial},
        {"Norm of RHS", norm(*start.b)},
        {"None", 1},
        {"User Provided", 0.01}};
    for (const auto& [word, scale] : scales) {
      context = std::string(key).append(" = ").append(word);
      Trial trial;
      trial.x->putScalar(100);
      trial.set(key, word).set("User Defined Residual Scaling", 0.01);
      trial.set("Explicit Residual Test", key == "Explicit Residual Scaling");
      EXPECT(trial.set("Convergence Tolerance", 1e-6).solve() == StopReason::Converged);
      const double scaled = norm(residualOf(*trial.A, *trial.x, *trial.b)) / scale;
      EXPECT(scaled <= slack * 1e-6 && isNear(trial.solver.achievedTol(), scaled));
    }
  }
}

void parameterFiles() {
  for (const Method method : methods) {
    for (const std::string file : {"valid-gmres.xml", "valid-gcrodr.xml", "current-gmres.xml",
                                   "current-gcrodr.xml", "saved.xml", "every-key.yaml"}) {
      context = toString(method) + ", " + file;
      const bool isYaml = file == "every-key.yaml";
      Trial trial(method);
      trial.solver.setParameters(isYaml ? Teuchos::getParametersFromYamlFile(file)
                                        : Teuchos::getParametersFromXmlFile(file));
      const double tolerance = file.rfind("valid", 0) == 0 ? 1e-8 : 1e-10;
      EXPECT(trial.solves(tolerance));
      EXPECT(trial.solver.getCurrentParameters()->get<double>("Convergence Tolerance") ==
             tolerance);
    }
  }
}

void listsKeepTheirKeysAndTypes() {
  const auto released = Teuchos::getParametersFromXmlFile("valid-gcrodr.xml");
  for (const Method method : methods) {
    Trial trial(method);
    trial.set("Num Blocks", 7).set("Weight Power", 2);
    const auto current = trial.solver.getCurrentParameters();
    EXPECT(current->get<int>("Num Blocks") == 7 && current->get<double>("Weight Power") == 2);
    for (const auto& list : {trial.solver.getValidParameters(), current}) {
      for (const auto& item : *released) {
        context = item.first;
        const auto& type = list->getEntry(item.first).getAny().type();
        EXPECT(item.first == "Output Stream" || type == item.second.getAny().type());
      }
      Trial copy(method);
      copy.solver.setParameters(Teuchos::parameterList(*list));
      EXPECT(copy.solves());
    }
  }
}

std::string printed(int verbosity, Belos::OutputType style) {
  std::ostringstream text;
  Trial trial;
  trial.restartOften().set("Output Stream", Teuchos::rcpFromRef<std::ostream>(text));
  trial.set("Verbosity", verbosity).set("Output Style", static_cast<int>(style));
  EXPECT(trial.set("Output Frequency", 10).set("Timer Label", "Released").solves());
  return text.str();
}

void output() {
  EXPECT(printed(Belos::Errors, Belos::General).empty());
  for (const auto style : {Belos::General, Belos::Brief, Belos::User}) {
    EXPECT(!printed(Belos::StatusTestDetails, style).empty() || !isRoot());
  }
  for (const auto verbosity : {Belos::IterationDetails, Belos::FinalSummary}) {
    EXPECT(!printed(verbosity, Belos::General).empty() || !isRoot());
  }
  const std::string timings = printed(Belos::TimingDetails, Belos::General);
  EXPECT(timings.find("Released") != std::string::npos || !isRoot());
}

void recycling() {
  Trial trial(Method::WeightedGcrodr);
  EXPECT(trial.solver.getRecycleSpace().is_null());
  EXPECT(trial.set("Num Blocks", 8).set("Num Recycled Blocks", 4).solves());
  const RCP<MV> space = trial.solver.getRecycleSpace();
  EXPECT(!space.is_null() && space->getNumVectors() >= 1 && space->getNumVectors() <= 5);
  if (space.is_null()) return;

  trial.b->assign(*rough(1, 3));
  trial.x->putScalar(0);
  trial.set("Operator Unchanged", true).solver.reset(Belos::Problem);
  EXPECT(trial.solver.solve() == Belos::Converged && trial.residual() <= slack * 1e-8);

  trial.A = diagonal(1, 1);
  trial.problem->setOperator(trial.A);
  trial.x->putScalar(0);
  EXPECT(trial.set("Operator Unchanged", false).solves());
  trial.solver.reset(Belos::RecycleSubspace);
  EXPECT(trial.solver.getRecycleSpace().is_null());

  Trial seeded(Method::WeightedGcrodr);
  seeded.solver.setRecycleSpace(*space);
  EXPECT(seeded.solver.getRecycleSpace()->getNumVectors() == space->getNumVectors());
  EXPECT(seeded.solves());
}

void ritzPairs() {
  for (const std::string target :
       {"Smallest Magnitude", "Smallest Real Part", "Largest Magnitude"}) {
    context = target;
    Trial trial(Method::WeightedGcrodr, diagonal(1, 1));
    trial.set("Num Blocks", 10).set("Num Recycled Blocks", 4).set("Weighting", "None");
    EXPECT(trial.set("Num Correction Blocks", 0).set("Recycle Target", target).solves());
    const BelosWeighted::RitzPairs<MV> pairs = trial.solver.getHarmonicRitzPairs();
    const std::complex<double> best = pairs.values.at(0);
    EXPECT(isNear(best.real(), target == "Largest Magnitude" ? order : 1, 0.1));
    EXPECT(pairs.vectors->getNumVectors() == pairs.values.size());
    EXPECT(pairs.residualNorms.size() == pairs.values.size());
    const auto y = pairs.vectors->getVector(0);
    MV scaled(*y, Teuchos::Copy);
    scaled.scale(best.real());
    EXPECT(isNear(norm(*y), 1));
    EXPECT(std::abs(norm(residualOf(*trial.A, *y, scaled)) - pairs.residualNorms.at(0)) < 1e-6);
  }
}

/// x_i* diag(w) y_j
double product(const MV& x, int i, const MV& w, const MV& y, int j) {
  MV weighted(w.getMap(), 1);
  weighted.elementWiseMultiply(1, *w.getVector(0), *y.getVector(j), 0);
  return x.getVector(i)->dot(*weighted.getVector(0));
}

void expectOrthogonalizes(const Belos::MatOrthoManager<double, MV, OP>& ortho, const MV& w) {
  const auto V = rough(2);
  const auto R = rcp(new Dense(2, 2));
  EXPECT(ortho.normalize(*V, R) == 2);
  EXPECT(isNear(product(*V, 1, w, *V, 1), 1, 1e-10) && isNear(product(*V, 0, w, *V, 1), 0));
  EXPECT(isNear((*R)(0, 1), product(*V, 0, w, *rough(2), 1), 1e-8));
  EXPECT(ortho.orthonormError(*V) < 1e-12 && ortho.orthonormError(*rough(2)) > 1);

  const auto bases = Teuchos::tuple<RCP<const MV>>(V);
  const Teuchos::Array<RCP<Dense>> C(1, rcp(new Dense(2, 1)));
  const auto x = rough(1, 1);
  const double component = product(*V, 0, w, *x, 0);
  ortho.project(*x, C, bases);
  EXPECT(isNear((*C[0])(0, 0), component, 1e-8) && isNear(product(*V, 0, w, *x, 0), 0));
  EXPECT(ortho.orthogError(*V, *x) < 1e-12);

  const auto y = rough(1, 2);
  EXPECT(ortho.projectAndNormalize(*y, Teuchos::null, C, rcp(new Dense(1, 1)), bases) == 1);
  EXPECT(isNear(product(*y, 0, w, *y, 0), 1, 1e-10) && isNear(product(*V, 1, w, *y, 0), 0));
}

template <class Ortho>
void expectOrthoManager(Ortho&& ortho) {
  MV ones(makeMap(), 1);
  ones.putScalar(1);
  EXPECT(ortho.getOp().is_null());
  expectOrthogonalizes(ortho, ones);
  const auto w = rough(1, 1.5);
  ortho.setWeights(*w);
  ortho.setLabel("Released");
  ortho.setParameterList(Teuchos::parameterList(*ortho.getValidParameters()));
  EXPECT(ortho.getLabel() == "Released" && !ortho.getOp().is_null());
  expectOrthogonalizes(ortho, *w);

  const auto V = rough(2);
  const auto U = rough(1, 1);
  const RCP<MV> none;
  EXPECT(ortho.normalize(*V, none, rcp(new Dense(2, 2))) == 2);
  const Teuchos::Array<RCP<Dense>> C(1, rcp(new Dense(2, 1)));
  ortho.project(*U, none, C, Teuchos::tuple<RCP<const MV>>(V));
  EXPECT(ortho.orthonormError(*V, none) < 1e-12 && ortho.orthogError(*V, none, *U) < 1e-12);
}

void orthoManagers() {
  expectOrthoManager(BelosWeighted::ICGSOrthoManager<double>());
  expectOrthoManager(BelosWeighted::IMGSOrthoManager<double, MV, OP>());
  expectOrthoManager(BelosWeighted::DGKSOrthoManager<double>());
  expectOrthoManager(BelosWeighted::DGKSOrthoManager<double>(0.7));
}

void localization() {
  const auto A = diagonal(1, 1);
  const BelosWeighted::Localization<double> found =
      BelosWeighted::estimateLocalization<double>(A, 3);
  EXPECT(found.converged && found.iterations > 0 && found.transform == "DCT");
  EXPECT(isNear(found.plain, 1) && found.transformed > 0.1 && found.transformed < 0.3);
  EXPECT(found.eigenvalues.size() == 3 && found.residualNorms.size() == 3);
  for (int j = 0; j < 3; ++j) {
    EXPECT(isNear(found.eigenvalues.at(j).real(), j + 1, 1e-5));
    EXPECT(found.residualNorms.at(j) <= slack * 1e-6 * (j + 1));
  }

  BelosWeighted::LocalizationOptions options;
  options.tolerance = 1e-9;
  options.maximumIterations = 5000;
  options.seed = 7;
  const auto tight = BelosWeighted::estimateLocalization<double, MV>(A, 1, options);
  EXPECT(tight.converged && tight.residualNorms.at(0) <= slack * 1e-9 && tight.iterations <= 5000);
  EXPECT(!BelosWeighted::estimateLocalization<double>(A, 3, {1e-9, 2, 7}).converged);
}

/// How the lists in data/ were made: "Library write-lists", linked to the release.
void writeLists() {
  for (const Method method : methods) {
    const std::string suffix = method == Method::WeightedGmres ? "-gmres.xml" : "-gcrodr.xml";
    Trial trial(method);
    EXPECT(trial.set("Convergence Tolerance", 1e-10).set("Num Blocks", 12).solves(1e-10));
    Teuchos::writeParameterListToXmlFile(*trial.solver.getValidParameters(), "valid" + suffix);
    Teuchos::writeParameterListToXmlFile(*trial.solver.getCurrentParameters(), "current" + suffix);
  }
}

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  if (argc > 1 && std::string(argv[1]) == "write-lists") {
    return run(argc, argv, {CHECK_NAMED(writeLists)});
  }
  return run(argc, argv,
             {CHECK_NAMED(names), CHECK_NAMED(construction), CHECK_NAMED(factories),
              CHECK_NAMED(report), CHECK_NAMED(columnsAndPreconditioners), CHECK_NAMED(stopReasons),
              CHECK_NAMED(statusTests), CHECK_NAMED(statusTestsFromLists),
              CHECK_NAMED(weightKeysTakeEffect), CHECK_NAMED(userWeightsAndTransform),
              CHECK_NAMED(everyWord), CHECK_NAMED(everyScaling), CHECK_NAMED(parameterFiles),
              CHECK_NAMED(listsKeepTheirKeysAndTypes), CHECK_NAMED(output), CHECK_NAMED(recycling),
              CHECK_NAMED(ritzPairs), CHECK_NAMED(orthoManagers), CHECK_NAMED(localization)});
}
