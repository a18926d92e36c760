// Runs the other sections' cases with one automatic rule switched off at a time.
#include <cstdlib>

#include "BelosSolver.hpp"
#include "Environment.hpp"
#include "Race.hpp"
#include "Sections.hpp"
#include "ablation/Earnings.hpp"
#include "lists/ApplicationLists.hpp"
#include "sequences/SequenceRace.hpp"

namespace bench {
namespace {

/// "Weighted GCRODR" runs under stock's name from now on, or under its own.
void setOneLine(bool isOneLine) {
  setenv("BENCH_ONE_LINE", isOneLine ? "1" : "0", 1);
}

Cost solveOnce(System& system, const std::string& name, const ApplicationList& list) {
  system.x->putScalar(0);
  Cost cost;
  cost.seconds = secondsFor([&] {
    BelosSolver solver(name, list.parameters);
    solver.setProblem(system, system.b, system.x);
    cost.applies = solver.solve();
  });
  const double tolerance = list.relativeTolerance(system.b->getVector(0)->norm2());
  cost.failures = meets(system.relativeResidual(*system.b, *system.x), tolerance) ? 0 : 1;
  return cost;
}

void ablateSuite(Earnings& earnings, System& system, Preconditioning kind) {
  const ApplicationList generous{"", Teuchos::ParameterList().set("Maximum Iterations", 10000)};
  setOneLine(false);
  for (const char* solver : {"Weighted GCRODR", "Weighted GMRES"}) {
    earnings.addCase({"suite", solver + (", " + nameOf(kind)), system.name},
                     [&] { return solveOnce(system, solver, generous); });
  }
  if (kind != Preconditioning::None) return;
  const ApplicationList others[] = {
      {"the usual limit", {}},
      {"20 restarts", Teuchos::ParameterList(generous.parameters).set("Maximum Restarts", 20)},
      {"ten vectors", Teuchos::ParameterList(generous.parameters)
                          .set("Num Blocks", 10)
                          .set("Weighting", "Auto")
                          .set("Transform", "Auto")}};
  for (const ApplicationList& list : others) {
    earnings.addCase({"suite", std::string("Weighted GMRES, ") + list.name, system.name},
                     [&] { return solveOnce(system, "Weighted GMRES", list); });
  }
}

void ablateLists(Earnings& earnings, System& system, Preconditioning kind) {
  setOneLine(true);
  for (const ApplicationList& list : applicationLists()) {
    earnings.addCase({"lists", list.name, system.name + ", " + nameOf(kind)},
                     [&] { return solveOnce(system, "Weighted GCRODR", list); });
  }
}

void ablateFiles(Earnings& earnings, const std::string& matrices) {
  std::string notes;
  for (const std::string& file : realMatricesIn(matrices)) {
    for (const auto kind : {Preconditioning::None, Preconditioning::Jacobi, Preconditioning::Ilu}) {
      const auto system = trySystem(file, kind, notes);
      if (!system) continue;
      if (kind != Preconditioning::Jacobi) ablateSuite(earnings, *system, kind);
      useStoredRightHandSide(*system, file);
      ablateLists(earnings, *system, kind);
    }
  }
}

/// Our contender without a rule. `acted` receives those that act.
SequenceContender without(const std::string& rule, RuleSwitch::Rules& acted) {
  return {rule, [rule, &acted](Operators& operators, const Workload& workload) -> SolveStep {
            return [&acted, rule, step = sequenceContenders()[0].make(operators, workload)](
                       const auto& b, const auto& x) {
              const RuleSwitch off(rule);
              step(b, x);
              acted.insert(off.acted().begin(), off.acted().end());
            };
          }};
}

void ablateWorkload(Earnings& earnings, const Earnings::Label& label, Preconditioning kind,
                    const std::function<Workload()>& workload) {
  if (!isSelected("BENCH_CASES", label.text())) return;
  RuleSwitch::Rules acted;
  const auto race = [&](const std::vector<std::string>& rules) {
    std::vector<SequenceContender> contenders;
    contenders.reserve(rules.size());
    for (const std::string& rule : rules) contenders.push_back(without(rule, acted));
    std::vector<Cost> costs;
    for (const Score& score : raceSequence(workload(), kind, contenders)) {
      costs.push_back({score.seconds, score.applies, score.failures});
    }
    return costs;
  };
  race({""});
  earnings.addCase(label, acted, race);
}

void ablateSequences(Earnings& earnings, const Grid& grid, Preconditioning kind) {
  const std::vector<Workload> workloads = workloadsOn(grid);
  const std::string setting = nameOf(kind) + ", " + std::to_string(grid.dimensions()) + "-D";
  for (std::size_t i = 0; i < workloads.size(); ++i) {
    const auto fresh = [&] { return workloadsOn(grid)[i]; };
    setOneLine(true);
    ablateWorkload(earnings, {"sequences", workloads[i].name, setting}, kind, fresh);
    if (workloads[i].columns == 1) continue;
    setOneLine(false);
    ablateWorkload(earnings, {"sequences", workloads[i].name + ", own name", setting}, kind, fresh);
  }
}

}  // namespace

void ablationSection(const std::string& matrices) {
  Earnings earnings;
  ablateFiles(earnings, matrices);
  for (const auto kind : {Preconditioning::Multigrid, Preconditioning::Ilu}) {
    for (const int dimensions : {2, 3}) ablateSequences(earnings, Grid(dimensions, 4096), kind);
  }
#ifdef BENCH_HAVE_HOSTS
  ablateApplications(earnings);
#endif
#ifdef BENCH_HAVE_SIMULATIONS
  ablateSimulations(earnings);
#endif
  earnings.print();
}

}  // namespace bench
