// The whole time in linear solves, set-up included.
#include <cstdlib>
#include <map>

#include "Environment.hpp"
#include "GeometricMean.hpp"
#include "Race.hpp"
#include "Sections.hpp"
#include "ablation/Earnings.hpp"
#include "simulations/SimulationRun.hpp"

namespace bench {
namespace {

std::vector<Strategy> strategiesFor(Preconditioning kind) {
  std::vector<Strategy> all = {{"stock", false, ""}};
  std::vector<Strategy> others = {
      {"the line", true, ""},
      {"Auto", true, "Auto"},
      {"Auto as NOX", true, "Auto", Habit::AsNox},
      {"Auto, new operators", true, "Auto", Habit::NewOperator},
      {"Auto, new preconditioners", true, "Auto", Habit::NewPreconditioner}};
  if (kind == Preconditioning::Multigrid) {
    others.insert(others.begin(), {{"stock RP", false, "RP"}, {"stock RAP", false, "RAP"}});
  }
  for (const Strategy& strategy : selected(others)) all.push_back(strategy);
  return all;
}

/// The strategies take turns. One that is twice as slow as stock, or fails, sits out.
std::vector<SimulationScore> raceSimulation(const SimulationCase& posed,
                                            const std::vector<Strategy>& strategies) {
  const int rounds = isSwitchedOn("BENCH_COUNTS") ? 1 : 2;
  std::vector<SimulationScore> best;
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < strategies.size(); ++i) {
      if (round > 0 && !std::isfinite(best[i].seconds)) continue;
      const double budget = i == 0 || strategies[i].isOurs ? HUGE_VAL : 2 * best[0].seconds;
      const SimulationScore score = runSimulation(posed, strategies[i], budget);
      if (round == 0) best.push_back(score);
      if (score.seconds < best[i].seconds) best[i] = score;
    }
  }
  return best;
}

struct Gains {
  void add(double gain) {
    mean.add(gain);
    worst = std::min(worst, gain);
  }
  GeometricMean mean;
  double worst = HUGE_VAL;
};

struct SimulationTally {
  std::map<std::string, Gains> gains;
  std::map<std::string, int> failures;
};

void reportCase(const SimulationCase& posed, const std::vector<Strategy>& strategies,
                const std::vector<SimulationScore>& scores, SimulationTally& tally) {
  const SimulationScore& stock = scores[0];
  say(" %.0f (%d), %.0f%% |", 1e3 * stock.seconds, stock.iterations,
      100 * stock.setUpSeconds / stock.seconds);
  double bestFixed = stock.seconds;
  for (std::size_t i = 0; i < scores.size(); ++i) {
    const std::string& name = strategies[i].name;
    const double gain = stock.seconds / scores[i].seconds;
    tally.failures[name] += scores[i].failures;
    if (i == 0) continue;
    if (gain == 0) {
      say(" under 0.5 |");
      continue;
    }
    say(" %.2f (%d) %s|", gain, scores[i].iterations,
        isSwitchedOn("BENCH_VERBOSE") ? scores[i].setUps.c_str() : "");
    if (!strategies[i].isOurs && scores[i].failures == 0) {
      bestFixed = std::min(bestFixed, scores[i].seconds);
    }
    if (scores[i].failures > 0 || stock.failures > 0) continue;
    tally.gains[name + " against stock"].add(gain);
    if (stock.error > 0)
      tally.gains[name + ": stock's error over its"].add(stock.error / scores[i].error);
    if (name != "Auto") continue;
    if (posed.simulation.wasKeptAside) tally.gains["Auto against stock, kept aside"].add(gain);
    tally.gains["Auto against each case's best fixed reuse"].add(bestFixed / scores[i].seconds);
  }
  say("\n");
}

void raceSimulations(Preconditioning kind, const std::vector<int>& sizes) {
  const std::vector<Strategy> strategies = strategiesFor(kind);
  sayHeader(nameOf(kind) + ": stock's ms (iterations), set-up's share; others' speed over it",
            namesOf(strategies));
  SimulationTally tally;
  for (const int size : sizes) {
    for (const Simulation& simulation : simulations()) {
      const Mesh mesh(simulation.dimensions, size);
      for (const bool isInPlace : {true, false}) {
        const std::string label = simulation.name + ", " + std::to_string(mesh.size()) +
                                  (isInPlace ? " rows, in place" : " rows, new matrices");
        if (!isSelected("BENCH_CASES", nameOf(kind) + ", " + label)) continue;
        const SimulationCase posed{simulation, mesh, kind, isInPlace};
        const auto scores = raceSimulation(posed, strategies);
        say("| %s |", label.c_str());
        reportCase(posed, strategies, scores, tally);
      }
    }
  }
  sayHeader(nameOf(kind), {"Cases", "Mean", "Worst"});
  for (const auto& [name, gains] : tally.gains) {
    say("| %s | %d | %.2f | %.2f |\n", name.c_str(), gains.mean.count(), gains.mean.value(),
        gains.worst);
  }
  say("\nFailed steps:");
  for (const auto& [name, count] : tally.failures) say(" %s %d;", name.c_str(), count);
  say("\n");
}

}  // namespace

void ablateSimulations(Earnings& earnings) {
  for (const auto kind : {Preconditioning::Multigrid, Preconditioning::Ilu}) {
    for (const Simulation& simulation : simulations()) {
      const Mesh mesh(simulation.dimensions, 2500);
      earnings.addCase({"simulations", nameOf(kind), simulation.name}, [&] {
        const auto score =
            runSimulation({simulation, mesh, kind, true}, {"", true, "Auto"}, HUGE_VAL);
        return Cost{score.seconds, score.iterations, score.failures};
      });
    }
  }
}

void simulationsSection(const std::string&) {
  const int rows = std::atoi(environment("BENCH_ROWS").c_str());
  const std::vector<int> sizes = rows > 0 ? std::vector{rows} : std::vector{2500, 25000};
  for (const auto kind : {Preconditioning::Multigrid, Preconditioning::Ilu}) {
    raceSimulations(kind, sizes);
  }
}

}  // namespace bench
