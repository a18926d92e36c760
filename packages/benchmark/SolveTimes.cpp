// Time to solution.
#include <cmath>

#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

std::vector<std::string> suiteIn(const std::string& matrices, bool ilu) {
  std::vector<std::string> files;
  for (const std::string name : {"add20", "orsirr_1", "sherman5", "memplus", "circuit_1",
                                 "orsreg_1", "jpwh_991", "raefsky2", "wang4"}) {
    if (ilu && name == "circuit_1") continue;  // Its ILU(0) does not exist: a pivot is zero.
    files.push_back(std::string(matrices).append("/").append(name).append(".mtx"));
  }
  return files;
}

/// Each GMRES has 30 search vectors.
std::vector<Contender> allPeers() {
  std::vector<Contender> peers = {
      belos("Weighted GCRODR", "Weighted GCRODR"),
      belos("Weighted GMRES", "Weighted GMRES"),
      belos("Belos GMRES", "GMRES", restart(30)),
      belos("Belos single reduce", "TPETRA GMRES SINGLE REDUCE", restart(30)),
      belos("Belos GCRODR", "GCRODR", restart(20).set("Num Recycled Blocks", 10)),
      belos("Belos BiCGStab", "BICGSTAB")};
  addPetsc(peers, "PETSc gmres", {"gmres", 30, false});
  addPetsc(peers, "PETSc gmres, two passes", {"gmres", 30, true});
  addPetsc(peers, "PETSc lgmres", {"lgmres", 30, false});
  addPetsc(peers, "PETSc bcgs", {"bcgs", 30, false});
  return peers;
}

struct Table {
  std::vector<std::string> problems;
  bool ilu;
  int iterationLimit = 10000;
  int rounds = 5;
};

/// Cells are "ms (iterations)"; a star marks a recomputed residual above the tolerance. The last
/// rows are the geometric mean time, relative to the first contender, and the last problem's
/// memory.
void printTimes(const Table& table, const std::vector<Contender>& contenders) {
  say("\n| ms (iterations)%s |", table.ilu ? ", ILU(0)" : "");
  for (const Contender& contender : contenders) say(" %s |", contender.name.c_str());
  say("\n| --- |");
  for (std::size_t i = 0; i < contenders.size(); ++i) say(" ---: |");

  std::vector<double> means(contenders.size(), 1);
  std::vector<Result> results;
  for (const std::string& problem : table.problems) {
    System system(problem, table.ilu);
    results = raceToSolution(system, contenders, table.iterationLimit, table.rounds, 1);
    say("\n| %s |", system.name.c_str());
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      const double ms = 1e3 * results[i].seconds;
      say(" %.*f (%d)%s |", ms < 10 ? 1 : 0, ms, results[i].iterations,
          results[i].residual <= 1.05e-8 ? "" : "\\*");
      means[i] *= std::pow(results[i].seconds / results[0].seconds, 1.0 / table.problems.size());
    }
  }
  say("\n| Relative time |");
  for (const double mean : means) say(" %.2f |", mean);
  say("\n| MB, last problem |");
  for (const Result& result : results) say(" %.0f |", result.megabytes);
  say("\n");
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
  for (const bool ilu : {false, true}) printTimes({suiteIn(matrices, ilu), ilu}, allPeers());
}

void pdeSection(const std::string&) {
  printTimes({{"convdiff2d:200", "convdiff3d:60"}, false}, allPeers());
  printTimes({{"convdiff2d:300", "convdiff3d:100"}, true}, allPeers());
}

void transformSection(const std::string&) {
  const auto weighted = [](const char* weighting, const char* transform) {
    return belos(std::string(weighting) + ", " + transform, "Weighted GMRES",
                 restart(10).set("Weighting", weighting).set("Transform", transform));
  };
  printTimes({{"convdiff2d:99", "convdiff2d:300"}, false, 30000},
             {weighted("None", "None"), weighted("Residual", "None"),
              weighted("Residual", "Block DCT"), weighted("Residual", "DCT"),
              weighted("Auto", "Auto"), belos("Weighted GCRODR", "Weighted GCRODR")});
}

void settingsSection(const std::string& matrices) {
  for (const bool ilu : {false, true}) {
    printTimes({suiteIn(matrices, ilu), ilu, 10000, 3},
               {shaped(30, 0, 0, "None"), shaped(30, 0, 0, "Residual"), shaped(28, 0, 2, "None"),
                shaped(20, 10, 0, "None"), shaped(20, 10, 0, "Residual"), shaped(20, 10, 0, "Auto"),
                shaped(20, 9, 1, "None"), shaped(20, 9, 1, "Residual")});
  }
}

}  // namespace bench
