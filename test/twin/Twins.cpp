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

Twins::Twins(unsigned seed, Life planned) : life(std::move(planned)) {
  std::ostringstream text;
  text << "Seed " << seed << " crashed or hung:\n" << life;
  lastWords = text.str();
  for (const int signal : {SIGFPE, SIGSEGV, SIGABRT, SIGALRM}) std::signal(signal, sayLastWords);
  alarm(secondsAllowed);
  stock = playOnStock(life);
  if (life.hasTightLimit) {
    life.list.set("Maximum Iterations", tightLimit(stock));
    stock = playOnStock(life);
  }
  playOurs();
}

void Twins::playOurs() {
  alarm(secondsAllowed);
  ours = playOnOurs(life, stock);
  alarm(0);
  if (Tpetra::getDefaultComm()->getRank() == 0) {
    accuracy = accuracyOf(life, stock, ours);
    finding = judge(life, stock, ours);
    if (finding.breach == Breach::None) finding = judgeAccuracy(accuracy);
  }
  MPI_Bcast(&finding.breach, sizeof(Breach), MPI_BYTE, 0, MPI_COMM_WORLD);
}

std::pair<unsigned, unsigned> chosenSeeds(unsigned usualCount) {
  unsigned first = 0, count = usualCount;
  if (const char* seeds = std::getenv("TWIN_SEEDS")) std::istringstream(seeds) >> first >> count;
  return {first, count};
}

}  // namespace twin
