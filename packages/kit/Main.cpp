// One program that tests and times the library on whatever Kokkos runs on.
#include <gtest/gtest.h>
#include <Tpetra_Core.hpp>

#include <cmath>
#include <iostream>
#include <map>

#include "Benchmark.hpp"

namespace {

constexpr const char* usage = R"(Usage: belos-weighted-kit COMMAND

  test [--gtest_filter=...]   check the kernels, and whole solves against the host's counts
  bench [ROWS...]             the next three, by default on 1e5, 1e6 and 1e7 rows
  kernels [ROWS...]           the bandwidth that each kernel reaches
  steps [ROWS...]             the time of a step beside stock GMRES(30)
  solves [ROWS...]            whole solves beside stock, with their errors
  serial [ROWS...]            the share of a solve outside kernels; run it on one thread

The largest size needs 16 GB on the device, and as much on the host.
)";

using Section = void (*)(const kit::Sides&);

/// None if an argument is no number of rows.
kit::Sides sidesFrom(std::vector<std::string> arguments) {
  if (arguments.empty()) arguments = {"1e5", "1e6", "1e7"};
  kit::Sides sides;
  for (const std::string& argument : arguments) {
    char* end = nullptr;
    const double rows = std::strtod(argument.c_str(), &end);
    if (*end != 0 || !(rows >= 1e3 && rows <= 4e8)) {
      std::cerr << "The rows must be a number from 1e3 to 4e8, not \"" << argument << "\".\n";
      return {};
    }
    sides.push_back(static_cast<int>(std::sqrt(rows)));
  }
  return sides;
}

}  // namespace

int main(int argc, char** argv) try {
  const std::map<std::string, std::vector<Section>> benchmarks = {
      {"bench", {kit::printKernelRates, kit::printStepTimes, kit::printSolveTimes}},
      {"kernels", {kit::printKernelRates}},
      {"steps", {kit::printStepTimes}},
      {"solves", {kit::printSolveTimes}},
      {"serial", {kit::printSerialShares}}};
  const std::string command = argc > 1 ? argv[1] : "";
  if (command != "test" && benchmarks.count(command) == 0) {
    std::cerr << usage;
    return 2;
  }
  const Tpetra::ScopeGuard scope(&argc, &argv);
  std::cout << "On " << Kokkos::DefaultExecutionSpace::name() << ", with "
            << Kokkos::DefaultExecutionSpace().concurrency() << " threads." << std::endl;
  if (command == "test") {
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
  }
  const kit::Sides sides = sidesFrom({argv + 2, argv + argc});
  if (sides.empty()) return 2;
  for (const Section section : benchmarks.at(command)) section(sides);
  return 0;
} catch (const std::exception& error) {
  std::cerr << "belos-weighted-kit: " << error.what() << '\n';
  return 1;
}
