// The share of a solve that lies outside Kokkos' kernels. On one thread that is Amdahl's serial
// share, which bounds the gain from more.
#include <cstdio>

#include "Benchmark.hpp"
#include "Workload.hpp"

namespace kit {
namespace {

/// Kokkos' hooks take plain functions.
struct KernelClock {
  static inline Kokkos::Timer timer;
  static inline double seconds = 0;

  static void start(const char*, std::uint32_t, std::uint64_t*) { timer.reset(); }
  static void stop(std::uint64_t) { seconds += timer.seconds(); }

  static void listen(bool on) {
    namespace tools = Kokkos::Tools::Experimental;
    tools::set_begin_parallel_for_callback(on ? start : nullptr);
    tools::set_begin_parallel_reduce_callback(on ? start : nullptr);
    tools::set_end_parallel_for_callback(on ? stop : nullptr);
    tools::set_end_parallel_reduce_callback(on ? stop : nullptr);
  }
};

}  // namespace

void printSerialShares(const Sides& sides) {
  std::printf("\n| | Rows | Solver | Seconds | Outside kernels |\n");
  for (const Workload& workload : workloads) {
    for (const int side : sides) {
      const WorkloadRunner runner(workload, side);
      for (const Contender& contender : {stockGmres, oneLine}) {
        double seconds = HUGE_VAL, outside = HUGE_VAL;
        for (int round = 0; round < 9; ++round) {
          KernelClock::seconds = 0;
          const double whole = runner.run(contender, KernelClock::listen).seconds;
          seconds = std::min(seconds, whole);
          outside = std::min(outside, whole - KernelClock::seconds);
        }
        std::printf("| %s | %d | %s | %.3g | %.1f%% |\n", workload.label, side * side,
                    contender.label.c_str(), seconds, 100 * outside / seconds);
      }
    }
  }
}

}  // namespace kit
