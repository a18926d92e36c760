// The cost of one step.
#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

/// The last column is relative to the first contender.
void printSteps(const std::string& problem, const std::vector<Contender>& contenders, int steps,
                int rounds) {
  System system(problem);
  const auto results = raceSteps(system, contenders, steps, rounds);
  say("\n| %s, %d steps | ms a step | MB | residual | relative time |\n", system.name.c_str(),
      steps);
  say("| --- | ---: | ---: | ---: | ---: |\n");
  const auto stepTime = [](const Result& result) { return result.seconds / result.iterations; };
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    say("| %s | %.3g | %.0f | %.2g | %.2f |\n", contenders[i].name.c_str(),
        1e3 * stepTime(results[i]), results[i].megabytes, results[i].residual,
        stepTime(results[i]) / stepTime(results[0]));
  }
}

std::vector<Contender> gmresContenders(int length) {
  std::vector<Contender> contenders = {
      belos("Weighted GMRES", "Weighted GMRES", restart(length)),
      belos("Weighted GMRES, single basis", "Weighted GMRES",
            restart(length).set("Basis Precision", "Single")),
      belos("Belos GMRES", "GMRES", restart(length)),
      belos("Belos single reduce", "TPETRA GMRES SINGLE REDUCE", restart(length))};
  addPetsc(contenders, "PETSc gmres, one pass", {"gmres", length, false});
  addPetsc(contenders, "PETSc gmres, two passes", {"gmres", length, true});
  contenders.push_back(applyAlone());
  return contenders;
}

}  // namespace

void stepSection(const std::string&) {
  printSteps("laplace2d:1000", gmresContenders(30), 60, 3);
}

void recycledStepSection(const std::string&) {
  printSteps("laplace2d:1000",
             {belos("Weighted GCRODR", "Weighted GCRODR"),
              belos("Belos GCRODR", "GCRODR", restart(20).set("Num Recycled Blocks", 10))},
             80, 3);
}

void threadSection(const std::string&) {
  printSteps(
      "laplace2d:1000",
      {belos("Weighted GMRES", "Weighted GMRES"), belos("Belos GMRES", "GMRES", restart(30))}, 60,
      3);
}

void smallStepSection(const std::string& matrices) {
  printSteps(matrices + "/add20.mtx", gmresContenders(20), 400, 21);
}

void scaleSection(const std::string&) {
  say("\n| Weighted GMRES(30), rows | ns a row and step | vectors stored |\n| ---: | ---: | ---: "
      "|\n");
  for (const int side : {316, 1000, 3162}) {
    System system("laplace2d:" + std::to_string(side));
    const Result result = raceSteps(system, {belos("", "Weighted GMRES")}, 30, 3)[0];
    const double rows = double(side) * side;
    say("| %.0f | %.1f | %.1f |\n", rows, 1e9 * result.seconds / result.iterations / rows,
        1e6 * result.megabytes / sizeof(double) / rows);
  }
}

}  // namespace bench
