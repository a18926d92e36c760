#include "twin/Scenario.hpp"

#include <iomanip>
#include <random>

namespace twin {
namespace {

/// The standard's distributions differ between libraries, and its engines do not.
class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int below(int end) { return static_cast<int>(engine_() % end); }
  bool oneIn(int odds) { return below(odds) == 0; }

  /// List a value twice to make it twice as likely.
  template <class Value>
  Value among(std::initializer_list<Value> values) {
    return values.begin()[below(values.size())];
  }

 private:
  std::mt19937 engine_;
};

void drawList(Dice& dice, Scenario& scenario) {
  Teuchos::ParameterList& list = scenario.list;
  scenario.solver =
      dice.among({"Pseudo Block GMRES", "Pseudo Block GMRES", "Block GMRES", "GCRODR"});
  const bool isGcrodr = scenario.solver == "GCRODR";
  if (scenario.solver == "Block GMRES" && dice.oneIn(2)) list.set("Flexible Gmres", true);
  list.set("Convergence Tolerance",
           dice.among({0.0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-8, 1e-8, 1e-6, 1e-6, 1e-4, 1e-2, 0.5}));
  scenario.hasTightLimit = dice.oneIn(4);
  if (dice.oneIn(2)) list.set("Maximum Iterations", dice.among({1, 3, 10, 25, 60, 120, 400}));
  if (dice.oneIn(3)) list.set("Num Blocks", dice.among({10, 25, 50, 100, 300}));
  if (dice.oneIn(8)) list.set("Maximum Restarts", dice.among({0, 2, 50}));
  if (!isGcrodr && dice.oneIn(4)) list.set("Block Size", dice.among({1, 2, 4}));
  if (isGcrodr && dice.oneIn(3)) list.set("Num Recycled Blocks", dice.among({2, 8}));
  if (dice.oneIn(8)) list.set("Orthogonalization", dice.among({"ICGS", "IMGS", "DGKS"}));
  if (dice.oneIn(2)) {
    const char* scaling = dice.among({"Norm of RHS", "Norm of RHS", "None"});
    list.set("Implicit Residual Scaling", scaling).set("Explicit Residual Scaling", scaling);
  }
  if (scenario.way != Way::Stratimikos && dice.oneIn(5)) list.set("Sequence Name", "twin");
}

void drawOperators(Dice& dice, Scenario& scenario) {
  using P = Preconditioner;
  scenario.form = dice.among({Form::PlainMatrix, Form::MatrixSubclass, Form::MatrixSubclass,
                              Form::MatrixFree, Form::OneColumn, Form::Differences});
  if (dice.oneIn(30)) scenario.form = Form::SolverInside;
  scenario.preconditioner =
      dice.among({P::None, P::None, P::Jacobi, P::GaussSeidel, P::GaussSeidel});
  scenario.side = dice.among({Side::Right, Side::Right, Side::Right, Side::Left, Side::Both});
  if (scenario.way == Way::Stratimikos && scenario.side == Side::Both) scenario.side = Side::Left;
  if (dice.oneIn(4)) {
    scenario.preconditioner = dice.among({P::Ilu, P::Multigrid});
    scenario.side = Side::Right;
  }
  if (!scenario.list.isParameter("Flexible Gmres")) return;
  scenario.side = Side::Right;
  if (dice.oneIn(3)) scenario.preconditioner = P::InnerSolver;
  if (scenario.way == Way::Stratimikos || scenario.preconditioner == P::None || dice.oneIn(2))
    return;
  // The theory holds for one cycle on one column, and a tolerance that is relative to its start.
  scenario.form = Form::Loosened;
  scenario.list = Teuchos::ParameterList().set("Flexible Gmres", true);
  scenario.list.set("Convergence Tolerance", dice.among({1e-6, 1e-8}))
      .set("Maximum Iterations", 300);
}

Equation drawEquation(Dice& dice) {
  using M = Matrix;
  const M matrix = dice.oneIn(2)
                       ? M::Convection
                       : dice.among({M::Singular, M::Indefinite, M::BadRows, M::Penalty, M::Huge,
                                     M::Emptied, M::Contrast, M::Helmholtz, M::SaddlePoint});
  return {matrix, dice.among({0.0, 0.05, 0.4, -0.4}), dice.among({0.0, 0.01, 0.3, 2.0})};
}

void drawGrid(Dice& dice, Episode& episode) {
  episode.width = dice.among({1, 2, 3, 12, 19, 20, 22, 24, 30, 44, 50});
  episode.height = episode.width == 50 ? 1 : episode.width;
}

/// Half of all scenarios have no change, fault or odd right-hand side, so that sequences build up.
void drawEvents(Dice& dice, Episode& episode) {
  using C = Change;
  if (dice.oneIn(3)) {
    episode.change = dice.among({C::Reset, C::Forget, C::NewOperators, C::NewManager, C::NewMap,
                                 C::NewCommunicator, C::NewCommunicator});
  }
  if (episode.change >= C::NewMap && dice.oneIn(3)) drawGrid(dice, episode);
  if (episode.change == C::NewCommunicator) episode.idleRanks = dice.among({0, 0, 1, 2});
  if (dice.oneIn(4)) {
    episode.rhs = dice.among({Rhs::Random, Rhs::Repeated, Rhs::Zero, Rhs::SolvedByGuess});
  }
  if (dice.oneIn(10)) episode.guess = Guess::Random;
  if (dice.oneIn(10)) episode.columns = 1 + dice.below(4);
  if (dice.oneIn(10)) {
    episode.fault = dice.among(
        {InjectedFault::NanInRhs, InjectedFault::NanFromOperator, InjectedFault::Exception});
  }
}

void drawHistory(Dice& dice, Scenario& scenario) {
  std::vector<Equation> inTurn(dice.among({1, 1, 1, 2, 3}));
  for (Equation& equation : inTurn) equation = drawEquation(dice);
  Episode usual;
  drawGrid(dice, usual);
  usual.rhs = dice.among({Rhs::Related, Rhs::Related, Rhs::Random, Rhs::Random, Rhs::Repeated});
  usual.guess = dice.among({Guess::Zero, Guess::Last});
  usual.columns = dice.among({1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 3, 8});
  const bool drifts = dice.oneIn(3), isEventful = dice.oneIn(2);
  const int length = dice.among({2, 4, 6, 9, 14, 24}) / (usual.columns > 1 ? 2 : 1);
  for (int i = 0; i < length; ++i) {
    Equation& equation = inTurn[i % inTurn.size()];
    if (drifts) equation.wind += 0.01;
    if (isEventful && dice.oneIn(8)) equation = drawEquation(dice);
    Episode episode = usual;
    episode.equation = equation;
    episode.time = i;
    if (isEventful) drawEvents(dice, episode);
    usual.width = episode.width;
    usual.height = episode.height;
    scenario.episodes.push_back(episode);
  }
}

/// A design loop that takes gradients by finite differences, of one equation or two in turn.
void drawGradients(Dice& dice, Scenario& scenario) {
  std::vector<Equation> inTurn(dice.among({1, 1, 2}));
  for (Equation& equation : inTurn) equation = drawEquation(dice);
  Episode episode;
  drawGrid(dice, episode);
  episode.rhs = dice.among({Rhs::Related, Rhs::Repeated});
  episode.columns = dice.among({1, 1, 1, 2});
  const double step = dice.among({1e-5, 1e-6, 1.5e-8});
  for (int designs = 1 + dice.below(4); designs > 0; --designs, ++episode.time) {
    for (const double perturbation : {0.0, step, -step}) {
      if (perturbation != 0 && designs > 2) break;
      for (episode.field = 0; episode.field < int(inTurn.size()); ++episode.field) {
        episode.equation = inTurn[episode.field];
        episode.equation.wind += 0.01 * episode.time;
        episode.equation.perturbation = perturbation;
        scenario.episodes.push_back(episode);
      }
    }
  }
}

/// Long solves with cheap applies and a generous limit, which alone get the polynomial.
void makeLongAndCheap(Dice& dice, Scenario& scenario) {
  scenario.form = dice.among({Form::PlainMatrix, Form::MatrixSubclass});
  scenario.preconditioner = Preconditioner::None;
  scenario.hasTightLimit = false;
  scenario.list.set("Maximum Iterations", 5000)
      .set("Convergence Tolerance", dice.among({1e-8, 1e-10}));
  for (const char* key : {"Num Blocks", "Maximum Restarts"}) scenario.list.remove(key, false);
  scenario.episodes.resize(std::min<std::size_t>(scenario.episodes.size(), 4));
  for (Episode& episode : scenario.episodes) {
    episode.width = episode.height = 60;
    episode.equation = {Matrix::Convection, episode.equation.wind / 20, 0,
                        episode.equation.perturbation};
  }
}

/// Applications that construct their manager, or make a new one for each solve.
void drawHabits(Dice& dice, Scenario& scenario) {
  scenario.isConstructed = scenario.way != Way::Stratimikos && dice.oneIn(3);
  if (!dice.oneIn(3)) return;
  scenario.list.set("Share Sequences", true);
  if (dice.oneIn(3)) return;
  for (Episode& episode : scenario.episodes)
    episode.change = std::max(episode.change, Change::NewManager);
}

template <class Enum>
const char* nameOf(Enum value, std::initializer_list<const char*> names) {
  return names.begin()[static_cast<int>(value)];
}

std::ostream& operator<<(std::ostream& out, const Episode& e) {
  out << nameOf(e.change, {"", "reset; ", "forget; ", "new operators; ", "new manager; ",
                           "new Map; ", "new communicator; "});
  if (e.idleRanks > 0) out << e.idleRanks << " idle; ";
  return out << nameOf(e.equation.matrix,
                       {"convection", "singular", "indefinite", "bad rows", "penalty", "huge",
                        "emptied", "contrast", "Helmholtz", "saddle point"})
             << ' ' << e.width << " x " << e.height << ", wind " << e.equation.wind << ", shift "
             << e.equation.shift << ", perturbed by " << e.equation.perturbation << "; "
             << e.columns << ' '
             << nameOf(e.rhs, {"related", "random", "repeated", "zero", "already solved"})
             << " b at time " << e.time << "; " << nameOf(e.guess, {"zero", "last", "random"})
             << " guess" << nameOf(e.fault, {"", "; NaN in b", "; NaN from A", "; A throws"});
}

}  // namespace

Scenario generate(unsigned seed) {
  Dice dice(seed);
  Scenario scenario;
  scenario.way = dice.among({Way::Factory, Way::Factory, Way::Stratimikos, Way::Epetra});
  drawList(dice, scenario);
  drawOperators(dice, scenario);
  dice.oneIn(7) ? drawGradients(dice, scenario) : drawHistory(dice, scenario);
  drawHabits(dice, scenario);
  if (dice.oneIn(25)) makeLongAndCheap(dice, scenario);
  return scenario;
}

Scenario generateWithReuse(unsigned seed) {
  using R = Reuse;
  Scenario scenario = generate(seed);
  Dice dice(~seed);
  scenario.reuse = dice.among(
      {R::KeptOperator, R::NewOperator, R::AsNox, R::NewPreconditioner, R::AsPart, R::OwnFunction});
  scenario.way = scenario.reuse == R::OwnFunction ? Way::Factory : Way::Stratimikos;
  scenario.isConstructed = scenario.isConstructed && scenario.way == Way::Factory;
  scenario.form = Form::PlainMatrix;
  scenario.preconditioner = dice.among({Preconditioner::Ilu, Preconditioner::Multigrid});
  scenario.side = Side::Right;
  scenario.list.remove("Sequence Name", false);
  if (scenario.reuse != R::OwnFunction) scenario.list.set("Preconditioner Reuse", "Auto");
  if (dice.oneIn(6)) scenario.list.set("Maximum Preconditioner Age", dice.among({1, 3}));
  const double drift = dice.among({0.002, 0.02, 0.1});
  for (Episode& episode : scenario.episodes) {
    Equation& equation = episode.equation;
    // Neither library can take a singular matrix, or one of a few rows.
    if (equation.matrix == Matrix::Singular || equation.matrix == Matrix::Emptied)
      equation.matrix = Matrix::Convection;
    if (episode.width < 12) episode.width = episode.height = 12;
    equation.shift += drift * episode.time;
  }
  return scenario;
}

std::vector<Scenario> simplifications(const Scenario& scenario) {
  std::vector<Scenario> simpler;
  const auto copy = [&]() -> Scenario& { return simpler.emplace_back(scenario); };
  const int length = scenario.episodes.size();
  if (length > 3) copy().episodes.resize(length / 2);
  for (int i = length - 1; i >= 0 && length > 1; --i) {
    std::vector<Episode>& episodes = copy().episodes;
    episodes.erase(episodes.begin() + i);
  }
  for (int i = 0; i < length; ++i) {
    if (scenario.episodes[i].change != Change::Nothing) copy().episodes[i].change = Change::Nothing;
    if (scenario.episodes[i].fault != InjectedFault::None)
      copy().episodes[i].fault = InjectedFault::None;
    if (scenario.episodes[i].columns > 1) copy().episodes[i].columns = 1;
  }
  for (const char* key : {"Num Blocks", "Maximum Restarts", "Block Size", "Num Recycled Blocks",
                          "Orthogonalization", "Sequence Name", "Share Sequences"}) {
    if (scenario.list.isParameter(key)) copy().list.remove(key);
  }
  if (scenario.isConstructed) copy().isConstructed = false;
  if (scenario.reuse != Reuse::None) return simpler;
  if (scenario.way != Way::Factory) copy().way = Way::Factory;
  if (scenario.preconditioner != Preconditioner::None && scenario.form != Form::Loosened)
    copy().preconditioner = Preconditioner::None;
  return simpler;
}

std::ostream& operator<<(std::ostream& out, const Scenario& scenario) {
  out << "  " << scenario.solver << " through "
      << nameOf(scenario.way, {"the factory", "Stratimikos", "Epetra's factory"})
      << (scenario.isConstructed ? ", but constructed," : "") << " with";
  for (const auto& item : scenario.list)
    out << " [" << item.first << ' ' << item.second.getAny() << ']';
  out << std::setprecision(6) << (scenario.hasTightLimit ? ", limited to what stock needs" : "")
      << "\n  A is "
      << nameOf(scenario.form,
                {"a plain matrix", "a matrix's subclass", "matrix-free", "for one column",
                 "by differences", "with a solver inside", "loosened"})
      << "; "
      << nameOf(scenario.preconditioner,
                {"nothing", "Jacobi", "Gauss-Seidel", "a solver", "ILU(0)", "MueLu"})
      << " on " << nameOf(scenario.side, {"the right", "the left", "both sides"})
      << nameOf(scenario.reuse, {"", ", reused on one operator", ", reused with new operators",
                                 ", reused as by NOX", ", reused with new objects",
                                 ", reused as a part", ", reused by a function"})
      << '\n';
  for (std::size_t i = 0; i < scenario.episodes.size(); ++i) {
    out << "  " << i << ": " << scenario.episodes[i] << '\n';
  }
  return out;
}

}  // namespace twin
