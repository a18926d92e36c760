// Time to solution.
#include <algorithm>
#include <optional>

#include "Environment.hpp"
#include "GeometricMean.hpp"
#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

/// The other libraries' GMRES has 30 search vectors, unless its name says 300.
std::vector<Contender> allPeers() {
  std::vector<Contender> peers = {
      belos("Weighted GCRODR", "Weighted GCRODR"),
      belos("Weighted GMRES", "Weighted GMRES"),
      belos("Belos GMRES(300)", "GMRES"),
      belos("Belos GMRES(30)", "GMRES", restart(30)),
      belos("Belos single reduce", "TPETRA GMRES SINGLE REDUCE", restart(30)),
      belos("Belos s-step", "TPETRA GMRES S-STEP", restart(30)),
      belos("Belos GCRODR", "GCRODR", restart(20).set("Num Recycled Blocks", 10)),
      belos("Belos BiCGStab", "BICGSTAB")};
  addPetsc(peers, "PETSc gmres", {"gmres", 30, false});
  addPetsc(peers, "PETSc gmres, two passes", {"gmres", 30, true});
  addPetsc(peers, "PETSc lgmres", {"lgmres", 30, false});
  addPetsc(peers, "PETSc bcgs", {"bcgs", 30, false});
  return selected(peers);
}

struct Table {
  std::vector<std::string> problems;
  Preconditioning preconditioning;
  int iterationLimit = 10000;
  int rounds = 5;
};

/// One contender's time on each problem, where it solved it.
using Times = std::vector<std::optional<double>>;

void printComparison(const std::string& name, const Times& times, const Times& reference) {
  GeometricMean mean;
  int solved = 0;
  for (std::size_t i = 0; i < times.size(); ++i) {
    const auto &own = times[i], &other = reference[i];
    if (own) ++solved;
    if (own && other) mean.add(*own / *other);
  }
  say("| %s | %d of %zu | %d | %.2f |\n", name.c_str(), solved, times.size(), mean.count(),
      mean.value());
}

Times fasterOnEach(Times first, const Times& second) {
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (second[i] && (!first[i] || second[i] < first[i])) first[i] = second[i];
  }
  return first;
}

/// Geometric means relative to the first contender, over the problems that both solve.
void printMeans(const std::vector<std::string>& names, const std::vector<Times>& times) {
  sayHeader("Against " + names[0], {"Solved", "Both solve", "Relative time on those"});
  for (std::size_t i = 0; i < names.size(); ++i) printComparison(names[i], times[i], times[0]);
  const auto indexOf = [&](const char* name) -> std::size_t {
    return std::find(names.begin(), names.end(), name) - names.begin();
  };
  const std::size_t lgmres = indexOf("PETSc lgmres"), bcgs = indexOf("PETSc bcgs");
  if (std::max(lgmres, bcgs) == names.size()) return;
  printComparison("The faster of PETSc lgmres and bcgs on each",
                  fasterOnEach(times[lgmres], times[bcgs]), times[0]);
}

/// A star marks a recomputed residual above the tolerance.
void printTimes(const Table& table, const std::vector<Contender>& contenders) {
  if (contenders.empty()) return;
  sayHeader("ms (iterations), preconditioner " + nameOf(table.preconditioning),
            namesOf(contenders));
  std::vector<Times> times(contenders.size());
  std::vector<Result> results;
  std::string notes;
  for (const std::string& problem : table.problems) {
    const auto system = trySystem(problem, table.preconditioning, notes);
    if (!system) continue;
    results = raceToSolution(*system, contenders, table.iterationLimit, table.rounds, 1);
    say("| %s |", system->name.c_str());
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const double ms = 1e3 * results[i].seconds;
      const bool isSolved = meets(results[i].residual, 1e-8);
      say(" %.*f (%d)%s |", ms < 10 ? 1 : 0, ms, results[i].iterations, isSolved ? "" : "\\*");
      times[i].push_back(isSolved ? std::optional(ms) : std::nullopt);
    }
    say("\n");
  }
  say("| MB, last problem |");
  for (const Result& result : results) say(" %.0f |", result.megabytes);
  say("\n%s", notes.c_str());
  printMeans(namesOf(contenders), times);
}

Contender shaped(int krylov, int recycled, int corrections, const std::string& weighting) {
  const std::string name = std::to_string(krylov) + "+" + std::to_string(recycled) + "+" +
                           std::to_string(corrections) + " " + weighting;
  auto list = restart(krylov).set("Weighting", weighting);
  list.set("Num Recycled Blocks", recycled).set("Num Correction Blocks", corrections);
  return belos(name, "Weighted GMRES", list);
}

}  // namespace

void suiteSection(const std::string& matrices) {
  const auto files = realMatricesIn(matrices);
  // In Trilinos 13.2, s-step GMRES crashes when its basis loses rank, as it does on real matrices.
  std::vector<Contender> peers = allPeers();
  const auto isSStep = [](const Contender& peer) { return peer.name == "Belos s-step"; };
  peers.erase(std::remove_if(peers.begin(), peers.end(), isSStep), peers.end());
  for (const auto kind : {Preconditioning::None, Preconditioning::Ilu}) {
    printTimes({files, kind}, peers);
  }
}

void singlesSection(const std::string&) {
  std::vector<std::string> problems;
  for (const char* name : {"welding-10000-1", "front-2500-1", "design-1000-1", "flooding-8000-1",
                           "radiation-20000-1", "transport-5000-4", "unrelated-1000-1",
                           "melting-3000-4", "turbulence-20000-1", "turbulence-1000-5"}) {
    if (isSelected("BENCH_MATRICES", name)) problems.emplace_back(name);
  }
  for (const auto kind : {Preconditioning::None, Preconditioning::Ilu}) {
    printTimes({problems, kind}, allPeers());
  }
}

void pdeSection(const std::string&) {
  printTimes({{"convdiff2d:200", "convdiff3d:60"}, Preconditioning::None}, allPeers());
  printTimes({{"convdiff2d:300", "convdiff3d:100"}, Preconditioning::Ilu}, allPeers());
}

void transformSection(const std::string&) {
  const auto weighted = [](const char* weighting, const char* transform) {
    return belos(std::string(weighting) + ", " + transform, "Weighted GMRES",
                 restart(10).set("Weighting", weighting).set("Transform", transform));
  };
  printTimes({{"convdiff2d:99", "convdiff2d:300"}, Preconditioning::None, 30000},
             {weighted("None", "None"), weighted("Residual", "None"),
              weighted("Residual", "Block DCT"), weighted("Residual", "DCT"),
              weighted("Auto", "Auto"), belos("Weighted GCRODR", "Weighted GCRODR")});
}

void settingsSection(const std::string& matrices) {
  const auto files = realMatricesIn(matrices);
  for (const auto kind : {Preconditioning::None, Preconditioning::Ilu}) {
    printTimes({files, kind, 10000, 3},
               {shaped(30, 0, 0, "None"), shaped(30, 0, 0, "Residual"), shaped(28, 0, 2, "None"),
                shaped(20, 10, 0, "None"), shaped(20, 10, 0, "Residual"), shaped(20, 10, 0, "Auto"),
                shaped(20, 9, 1, "None"), shaped(20, 9, 1, "Residual")});
  }
}

}  // namespace bench
