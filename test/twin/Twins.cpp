#include "twin/Twins.hpp"

#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <sstream>

namespace twin {
namespace {

constexpr unsigned secondsAllowed = 600;
std::string lastWords;

/// A crash or a hang cannot be shrunk, but it can say where it happened.
void sayLastWords(int signal) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, lastWords.data(), lastWords.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

/// Rounding alone can move a count by a step or two.
int tightLimit(const Scenes& stock) {
  int most = 0;
  for (const Scene& scene : stock) most = std::max(most, scene.iterations);
  return most + 2 + most / 50;
}

}  // namespace

Twins::Twins(unsigned seed, Scenario planned) : scenario(std::move(planned)) {
  std::ostringstream text;
  text << "Seed " << seed << " crashed or hung:\n" << scenario;
  lastWords = text.str();
  for (const int signal : {SIGFPE, SIGSEGV, SIGABRT, SIGALRM}) std::signal(signal, sayLastWords);
  alarm(secondsAllowed);
  stock = playOnStock(scenario);
  if (scenario.hasTightLimit) {
    scenario.list.set("Maximum Iterations", tightLimit(stock));
    stock = playOnStock(scenario);
  }
  playOurs();
}

void Twins::playOurs() {
  alarm(secondsAllowed);
  ours = playOnOurs(scenario, stock);
  alarm(0);
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    accuracy = accuracyOf(scenario, stock, ours);
    finding = judge(scenario, stock, ours);
    if (finding.violation == Violation::None) finding = judgeAccuracy(accuracy);
  }
  MPI_Bcast(&finding.violation, sizeof(Violation), MPI_BYTE, 0, MPI_COMM_WORLD);
}

std::pair<unsigned, unsigned> chosenSeeds(unsigned usualCount) {
  unsigned first = 0, count = usualCount;
  if (const char* seeds = std::getenv("TWIN_SEEDS")) std::istringstream(seeds) >> first >> count;
  return {first, count};
}

}  // namespace twin
