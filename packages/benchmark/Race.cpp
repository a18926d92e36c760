#include "Race.hpp"

#include <malloc.h>
#include <Teuchos_CommHelpers.hpp>
#include <Tpetra_Core.hpp>

#include <algorithm>
#include <cstdarg>
#include <ctime>
#include <fstream>
#include <numeric>

#include "solve/BelosPool.hpp"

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

/// Of the main thread, which spins while it waits for ranks or threads.
double cpuSeconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return double(time.tv_sec) + 1e-9 * double(time.tv_nsec);
}

}  // namespace

Result measure(System& system, const Solve& solve) {
  system.x->putScalar(0);
  wgmres::emptyBelosPool<MV>();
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
      const bool hasSpent = std::accumulate(times[i].begin(), times[i].end(), 0.0) > budget;
      if (round > 0 && (!meets(results[i].residual, 1e-8) || (hasSpent && round >= 3))) continue;
      results[i] = measure(system, contenders[i].make(system, 1e-8, iterationLimit));
      times[i].push_back(results[i].seconds);
      results[i].seconds = least(times[i]);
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
      results[i].seconds = least(times[i]);
    }
  }
  return results;
}

double secondsFor(const std::function<void()>& action) {
  Tpetra::getDefaultComm()->barrier();
  const double start = cpuSeconds();
  action();
  Kokkos::fence();
  return overRanks(Teuchos::REDUCE_MAX, cpuSeconds() - start);
}

double least(const std::vector<double>& values) {
  return *std::min_element(values.begin(), values.end());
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
