// Implicit time steps with multigrid, solved as each of eight applications would call Belos.
#include <BelosWeighted.hpp>

#include "Environment.hpp"
#include "Race.hpp"
#include "Sections.hpp"
#include "ablation/Earnings.hpp"
#include "hosts/Callers.hpp"
#include "lists/ApplicationLists.hpp"
#include "sequences/CountedOperator.hpp"
#include "sequences/Grid.hpp"

namespace bench {
namespace {

constexpr int applicationSteps = 40;
constexpr double applicationTimeStep = 0.005;

std::vector<Application> applications() {
  const char* const tolerance = "Convergence Tolerance";
  const char* const gmres = "Pseudo Block GMRES";
  const char* const block = "Block GMRES";
  const auto nalu = oneCycle(50).set(tolerance, 1e-4).set("Orthogonalization", "ICGS");
  return {{"Albany", Way::Stratimikos, block, oneCycle(200).set(tolerance, 1e-7), true},
          {"Nalu-Wind", Way::Factory, gmres, nalu, false, 3},
          {"Plato", Way::Factory, gmres, oneCycle(1000).set(tolerance, 1e-14), false},
          {"FEDDLib", Way::StratimikosWithBlocks, block, oneCycle(600).set(tolerance, 1e-8), false},
          {"MrHyDE", Way::Constructed, block, {}, false},
          {"4C", Way::ConstructedOnEpetra, gmres, {}, false},
          {"Xyce", Way::ConstructedOnEpetra, block, {}, true},
          {"Peridigm", Way::ConstructedOnEpetra, block, {}, true}};
}

struct ApplicationScore {
  long applies = 0;
  double seconds = 0;
  int failures = 0;
};

/// A source that circles the centre, for each column at its own distance.
Teuchos::RCP<MV> sourcesAt(const Grid& grid, int columns, double time) {
  std::vector<Field> fields;
  fields.reserve(columns);
  for (int j = 0; j < columns; ++j) {
    const double x = 0.5 + (0.3 - 0.1 * j) * std::cos(6 * time + 2 * j);
    const double y = 0.5 + (0.3 - 0.1 * j) * std::sin(6 * time + 2 * j);
    fields.emplace_back([=](const Point& p) {
      return std::exp(-50 * std::pow(std::hypot(p[0] - x, p[1] - y), 2));
    });
  }
  return grid.sample(fields);
}

/// Each step solves for the change of u, from zero. Rounding keeps a residual above 1e-13. Several
/// `fields` take turns, each with its source at another place.
ApplicationScore runApplication(const Application& application, const Grid& grid,
                                const Operators& plain, int fields = 1) {
  ApplicationScore score;
  Operators counted;
  counted.a = plain.a;
  counted.preconditioner = Teuchos::rcp(new CountedOperator(plain.preconditioner, score.applies));
  BelosWeighted::clearSequences();
  const Call call = callerFor(application, counted);
  const double tolerance =
      Teuchos::ParameterList(application.list).get("Convergence Tolerance", 1e-8);
  std::vector<MV> states;
  states.reserve(fields);
  for (int field = 0; field < fields; ++field) states.emplace_back(grid.map(), application.columns);
  for (int turn = 0; turn < fields * applicationSteps; ++turn) {
    const int step = 1 + turn / fields, field = turn % fields;
    MV& u = states[field];
    const auto b = sourcesAt(grid, application.columns, step * applicationTimeStep + 0.35 * field);
    b->update(1 / applicationTimeStep, u, 1);
    plain.a->apply(u, *b, Teuchos::NO_TRANS, -1, 1);
    const auto x = Teuchos::rcp(new MV(grid.map(), application.columns));
    score.seconds += secondsFor([&] { call(b, x); });
    score.failures += meets(plain.relativeResidual(*b, *x), std::max(tolerance, 1e-12)) ? 0 : 1;
    u.update(1, *x, 1);
  }
  return score;
}

/// Stock; ours if the application kept its solver; ours; and ours with "Share Sequences" as a
/// default.
std::vector<ApplicationScore> raceApplication(const Application& application, const Grid& grid,
                                              const Operators& plain) {
  std::vector<ApplicationScore> best(4, {0, HUGE_VAL});
  for (int turn = 0; turn < 3 * 4; ++turn) {
    const int column = turn % 4;
    Application variant = application;
    variant.keepsSolver = variant.keepsSolver || column == 1;
    BelosWeighted::useStockSolvers(column == 0);
    BelosWeighted::setDefaults(Teuchos::ParameterList().set("Share Sequences", column == 3));
    const ApplicationScore score = runApplication(variant, grid, plain);
    if (score.seconds < best[column].seconds) best[column] = score;
  }
  BelosWeighted::setDefaults({});
  return best;
}

void setUpTimeStep(const Grid& grid, Operators& operators) {
  Equation equation;
  equation.wind = {10, 5, 0};
  equation.reaction = [](int) { return 1 / applicationTimeStep; };
  const auto a = grid.assemble(equation);
  operators.a = a;
  operators.preconditioner = makePreconditioner(Preconditioning::Multigrid, a);
}

}  // namespace

void ablateApplications(Earnings& earnings) {
  const Grid grid(2, 10000);
  Operators plain;
  setUpTimeStep(grid, plain);
  BelosWeighted::useStockSolvers(false);
  BelosWeighted::setDefaults(Teuchos::ParameterList().set("Share Sequences", true));
  for (const Application& application : applications()) {
    for (const int fields : {1, 3}) {
      if (fields > 1 && application.way != Way::Constructed) continue;
      earnings.addCase(
          {"hosts", application.name + std::string(fields > 1 ? ", three fields in turn" : "")},
          [&] {
            const ApplicationScore score = runApplication(application, grid, plain, fields);
            return Cost{score.seconds, score.applies, score.failures};
          });
    }
  }
  BelosWeighted::setDefaults({});
}

void hostsSection(const std::string&) {
  const Grid grid(2, 10000);
  Operators plain;
  setUpTimeStep(grid, plain);
  sayHeader("Applies over stock's (speed over stock's)",
            {"Stock's applies", "If it kept its solver", "The line", "With Share Sequences",
             "Failed steps"});
  for (const Application& application : applications()) {
    if (!isSelected("BENCH_CASES", application.name)) continue;
    const std::vector<ApplicationScore> scores = raceApplication(application, grid, plain);
    say("| %s | %ld |", application.name.c_str(), scores[0].applies);
    int failures = 0;
    for (std::size_t i = 1; i < scores.size(); ++i) {
      say(" %.2f (%.1f) |", static_cast<double>(scores[i].applies) / scores[0].applies,
          scores[0].seconds / scores[i].seconds);
      failures += scores[i].failures;
    }
    say(" stock %d, ours %d |\n", scores[0].failures, failures);
  }
}

}  // namespace bench
