// Plays generated lives on stock and on us. TWIN_SEEDS="FIRST COUNT" chooses them, TWIN_NO_SHRINK
// prints failures as they are, and TWIN_NO_TRAPS leaves the floating-point traps off.
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <map>
#include <sstream>

#include "twin/Contract.hpp"

namespace twin {
namespace {

std::string lastWords;

/// A crash or a hang cannot be shrunk, but it can say where it happened.
void sayLastWords(int signal) {
  [[maybe_unused]] const auto written = write(STDERR_FILENO, lastWords.data(), lastWords.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

struct Twins {
  Twins(unsigned seed, Life planned) : life(std::move(planned)) {
    std::ostringstream text;
    text << "Seed " << seed << " crashed or hung:\n" << life;
    lastWords = text.str();
    alarm(600);
    stock = playOnStock(life);
    if (life.hasTightLimit) tightenLimit();
    ours = playOnOurs(life, stock);
    alarm(0);
    if (Tpetra::getDefaultComm()->getRank() == 0) finding = judge(life, stock, ours);
    MPI_Bcast(&finding.breach, sizeof(Breach), MPI_BYTE, 0, MPI_COMM_WORLD);
  }

  /// Rounding alone can move a count by a step or two.
  void tightenLimit() {
    int most = 0;
    for (const Scene& scene : stock) most = std::max(most, scene.iterations);
    life.list.set("Maximum Iterations", most + 2 + most / 50);
    stock = playOnStock(life);
  }

  Life life;
  Scenes stock;
  Scenes ours;
  Finding finding;
};

std::ostream& operator<<(std::ostream& out, const Scene& scene) {
  const char* end = !scene.exception.empty() ? "threw"
                    : scene.hasConverged     ? "converged"
                                             : "failed";
  return out << end << " in " << scene.iterations << " steps, " << scene.calls.products << " + "
             << scene.calls.sweeps << " applies";
}

std::ostream& operator<<(std::ostream& out, const Twins& twins) {
  out << breachNames[int(twins.finding.breach)] << ": " << twins.finding.text << '\n' << twins.life;
  for (std::size_t i = 0; i < twins.stock.size(); ++i) {
    out << "  " << i << ": stock " << twins.stock[i] << "; we " << twins.ours[i] << ". "
        << twins.ours[i].notes << '\n';
  }
  return out;
}

/// Simplifies the life for as long as the same kind of breach remains.
Twins shrink(unsigned seed, Twins twins) {
  twins.life.hasTightLimit = false;  // The list has that limit by now.
  for (Life& simpler : simplifications(twins.life)) {
    Twins candidate(seed, std::move(simpler));
    if (candidate.finding.breach == twins.finding.breach) return shrink(seed, std::move(candidate));
  }
  return twins;
}

TEST(Twin, LivesThatOnceFailedKeepTheContract) {
  for (const Life& life : regressions()) {
    const Twins twins(0, life);
    EXPECT_TRUE(twins.finding.breach == Breach::None) << twins;
  }
}

TEST(Twin, WeKeepStocksContract) {
  for (const int signal : {SIGFPE, SIGSEGV, SIGABRT, SIGALRM}) std::signal(signal, sayLastWords);
  unsigned first = 0, count = 20;
  if (const char* seeds = std::getenv("TWIN_SEEDS")) std::istringstream(seeds) >> first >> count;
  const bool isFirstRank = Tpetra::getDefaultComm()->getRank() == 0;
  std::map<std::string, double> tally;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const Twins twins(seed, generate(seed));
    const Effort effort = effortOf(twins.life, twins.stock, twins.ours);
    tally["applies of stock"] += effort.stock;
    tally["applies of ours"] += effort.ours;
    for (std::size_t i = 0; i < twins.stock.size(); ++i) {
      ++tally["solves"];
      tally["solves that stock calls converged"] += twins.stock[i].hasConverged;
      tally["solves that we call converged"] += twins.ours[i].hasConverged;
    }
    if (twins.finding.breach == Breach::None) continue;
    ++tally[std::string("breaches: ") + breachNames[int(twins.finding.breach)]];
    const Twins shown = std::getenv("TWIN_NO_SHRINK") ? twins : shrink(seed, twins);
    if (isFirstRank) ADD_FAILURE() << "Seed " << seed << ", " << shown;
  }
  if (!isFirstRank) return;
  EXPECT_GT(tally["solves"], 0);
  for (const auto& [what, number] : tally) std::cout << long(number) << ' ' << what << '\n';
}

}  // namespace
}  // namespace twin
