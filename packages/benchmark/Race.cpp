#include "Race.hpp"

#include <malloc.h>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Core.hpp>

#include <algorithm>
#include <chrono>
#include <cstdarg>
#include <fstream>
#include <numeric>

namespace bench {
namespace {

double overRanks(Teuchos::EReductionType reduction, double value) {
  double result = 0;
  Teuchos::reduceAll(*Tpetra::getDefaultComm(), reduction, value, Teuchos::outArg(result));
  return result;
}

/// The peak resident memory, as Linux reports it.
double peakMegabytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.rfind("VmHWM:", 0) == 0) return std::stod(line.substr(6)) * 1024 / 1e6;
  }
  return 0;
}

}  // namespace

Result measure(System& system, const Solve& solve) {
  system.x->putScalar(0);
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << 5;  // Sets the peak to the present size.
  const double before = peakMegabytes();
  Result result;
  result.seconds = secondsFor([&] { result.iterations = solve(); });
  result.megabytes = overRanks(Teuchos::REDUCE_SUM, peakMegabytes() - before);
  result.residual = system.relativeResidual(*system.b, *system.x);
  return result;
}

std::vector<Result> raceToSolution(System& system, const std::vector<Contender>& contenders,
                                   int iterationLimit, int rounds, double budget) {
  std::vector<Result> results(contenders.size());
  std::vector<std::vector<double>> times(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      if (std::accumulate(times[i].begin(), times[i].end(), 0.0) > budget) continue;
      results[i] = measure(system, contenders[i].make(system, 1e-8, iterationLimit));
      times[i].push_back(results[i].seconds);
      results[i].seconds = median(times[i]);
    }
  }
  return results;
}

std::vector<Result> raceSteps(System& system, const std::vector<Contender>& contenders, int steps,
                              int rounds) {
  std::vector<Solve> solves;
  std::vector<Result> results;
  for (const Contender& contender : contenders) {
    solves.push_back(contender.make(system, 1e-14, steps));
    results.push_back(measure(system, solves.back()));
  }
  std::vector<std::vector<double>> times(contenders.size());
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < contenders.size(); ++i) {
      system.x->putScalar(0);
      times[i].push_back(secondsFor(solves[i]));
      results[i].seconds = median(times[i]);
    }
  }
  return results;
}

double secondsFor(const std::function<void()>& action) {
  Tpetra::getDefaultComm()->barrier();
  const auto start = std::chrono::steady_clock::now();
  action();
  Kokkos::fence();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  return overRanks(Teuchos::REDUCE_MAX, elapsed.count());
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return (values[values.size() / 2] + values[(values.size() - 1) / 2]) / 2;
}

void sayHeader(const std::string& corner, const std::vector<std::string>& columns) {
  say("\n| %s |", corner.c_str());
  for (const std::string& column : columns) say(" %s |", column.c_str());
  say("\n| --- |");
  for (std::size_t i = 0; i < columns.size(); ++i) say(" ---: |");
  say("\n");
}

void say(const char* format, ...) {
  if (Tpetra::getDefaultComm()->getRank() != 0) return;
  std::va_list arguments;
  va_start(arguments, format);
  std::vprintf(format, arguments);
  va_end(arguments);
  std::fflush(stdout);
}

}  // namespace bench
