// Plays generated scenarios on stock and on us. TWIN_SEEDS="FIRST COUNT" chooses them,
// TWIN_NO_SHRINK prints failures as they are, and TWIN_NO_TRAPS leaves the floating-point traps
// off. TWIN_RECORD names a file that receives a line for each of our solves, to compare two builds
// by.
#include <cstdlib>
#include <fstream>
#include <iomanip>
#include <map>
#include <sstream>

#include "twin/Twins.hpp"

namespace twin {

std::ostream& operator<<(std::ostream& out, const Scene& scene) {
  const char* end = !scene.exception.empty() ? "threw"
                    : scene.hasConverged     ? "converged"
                                             : "failed";
  return out << end << " in " << scene.iterations << " steps, " << scene.calls.products << " + "
             << scene.calls.sweeps << " applies";
}

std::ostream& operator<<(std::ostream& out, const Twins& twins) {
  out << violationNames[int(twins.finding.violation)] << ": " << twins.finding.text << '\n'
      << twins.scenario;
  for (std::size_t i = 0; i < twins.stock.size(); ++i) {
    out << "  " << i << ": stock " << twins.stock[i] << "; we " << twins.ours[i] << '.';
    if (const auto& report = twins.ours[i].report) {
      for (const std::string& note : report->notes) out << ' ' << note;
      out << ' ' << toString(report->reason);
    }
    out << '\n';
  }
  return out;
}

namespace {

/// Simplifies the scenario for as long as the same kind of violation remains.
Twins shrink(unsigned seed, Twins twins) {
  twins.scenario.hasTightLimit = false;  // The list has that limit by now.
  for (Scenario& simpler : simplifications(twins.scenario)) {
    Twins candidate(seed, std::move(simpler));
    if (candidate.finding.violation == twins.finding.violation)
      return shrink(seed, std::move(candidate));
  }
  return twins;
}

TEST(Twin, ScenariosThatOnceFailedKeepTheContract) {
  for (const Scenario& scenario : regressions()) {
    const Twins twins(0, scenario);
    EXPECT_TRUE(twins.finding.violation == Violation::None) << twins;
  }
}

void record(unsigned seed, const Twins& twins, const char* path) {
  std::ofstream out(path, std::ios::app);
  for (std::size_t i = 0; i < twins.ours.size(); ++i) {
    const Scene& scene = twins.ours[i];
    out << seed << '.' << i << ' ' << violationNames[int(twins.finding.violation)] << "; " << scene
        << ", " << scene.peakVectors << " vectors, norms" << std::setprecision(17);
    for (const Column& x : scene.x) out << ' ' << tests::norm(x);
    if (scene.report) {
      out << ", " << toString(scene.report->reason) << '.';
      for (const std::string& note : scene.report->notes) out << ' ' << note;
    }
    out << std::setprecision(6) << '\n';
  }
}

/// What all scenarios of a run come to.
struct Tally {
  void add(const Twins& twins) {
    const Effort effort = effortOf(twins.scenario, twins.stock, twins.ours);
    counts["applies of stock"] += effort.stock;
    counts["applies of ours"] += effort.ours;
    counts["scenarios with over 1.15 times stock's applies"] += effort.ours > 1.15 * effort.stock;
    for (std::size_t i = 0; i < twins.stock.size(); ++i) {
      ++counts["solves"];
      counts["solves that stock calls converged"] += twins.stock[i].hasConverged;
      counts["solves that we call converged"] += twins.ours[i].hasConverged;
      const auto& report = twins.ours[i].report;
      if (report) events.insert(report->events.begin(), report->events.end());
      if (report && report->setUp == BelosWeighted::SetUp::Kept)
        waysThatKept.insert(twins.scenario.reuse);
    }
    // Where stock's own error is far larger, ours earns no credit beyond a digit.
    const double ratio = twins.accuracy.ofSolutions;
    if (ratio > 0) logRatios.push_back(std::log(std::max(ratio, 0.1)));
    const Violation violation = twins.finding.violation;
    if (violation != Violation::None)
      ++counts[std::string("violations: ") + violationNames[int(violation)]];
  }

  double meanErrorRatio() const {
    return std::exp(std::accumulate(logRatios.begin(), logRatios.end(), 0.0) / logRatios.size());
  }

  /// Scenarios that never use a technique say nothing about it.
  void expectEveryTechnique() const {
    const auto has = [&](Event event) { return events.count(event) > 0; };
    EXPECT_TRUE(has(Event::Deflation));
    EXPECT_TRUE(has(Event::EarlierSolutions));
    EXPECT_TRUE(has(Event::RecycleSpaceKept) && has(Event::RecycleSpaceRefreshed));
    EXPECT_TRUE(has(Event::Polynomial));
    EXPECT_TRUE(has(Event::ShortCycle));
    EXPECT_TRUE(has(Event::RetryWithoutHelp) || has(Event::RetryWithLongCycles));
  }

  std::map<std::string, double> counts;
  std::vector<double> logRatios;
  BelosWeighted::Details::Events events;
  std::set<Reuse> waysThatKept;
};

/// Plays the scenarios of the chosen seeds, and fails for each violation.
Tally playAll(Scenario (*generator)(unsigned)) {
  const auto [first, count] = chosenSeeds(20);
  const bool isFirstRank = Tpetra::getDefaultComm()->getRank() == 0;
  Tally tally;
  for (unsigned seed = first; seed < first + count; ++seed) {
    const Twins twins(seed, generator(seed));
    tally.add(twins);
    if (const char* path = std::getenv("TWIN_RECORD"); path && isFirstRank)
      record(seed, twins, path);
    if (twins.finding.violation == Violation::None) continue;
    const Twins shown = std::getenv("TWIN_NO_SHRINK") ? twins : shrink(seed, twins);
    if (isFirstRank) ADD_FAILURE() << "Seed " << seed << ", " << shown;
  }
  if (!isFirstRank) return tally;
  EXPECT_GT(tally.counts["solves"], 0);
  for (const auto& [what, number] : tally.counts) std::cout << long(number) << ' ' << what << '\n';
  std::cout << tally.meanErrorRatio() << " times stock's error, in the geometric mean\n";
  return tally;
}

bool isLongRun() {
  return Tpetra::getDefaultComm()->getRank() == 0 && chosenSeeds(20).second >= 100;
}

TEST(Twin, WeKeepStocksContract) {
  const Tally tally = playAll(generate);
  if (!isLongRun()) return;
  tally.expectEveryTechnique();
  EXPECT_LE(tally.meanErrorRatio(), 3);
}

#ifdef TWIN_HAS_REUSE
TEST(Twin, ReuseKeepsStocksContract) {
  const Tally tally = playAll(generateWithReuse);
  if (!isLongRun()) return;
  EXPECT_EQ(tally.waysThatKept.size(), std::size_t(Reuse::OwnFunction));
  EXPECT_EQ(tally.events.count(Event::PreconditionerRefreshed), 1U);
  EXPECT_EQ(tally.events.count(Event::PreconditionerRebuilt), 1U);
  EXPECT_LE(tally.meanErrorRatio(), 3);
}
#endif

}  // namespace
}  // namespace twin
