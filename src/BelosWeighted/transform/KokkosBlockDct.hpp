// The block DCT on any execution space, without FFTW.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "BelosWeighted/kernels/Teams.hpp"
#include "BelosWeighted/transform/DctTables.hpp"

namespace BelosWeighted::Details {

/// A team takes one sequence through all stages in its scratch: one read of x, and one write of y.
template <class Real>
struct FusedDct {
  DctStages<Real> stages;

  template <class Team>
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    auto* const scratch = teamArray<Kokkos::complex<Real>>(team, 0, stages.workSize());
    const auto forItems = [&](int count, const auto& work) {
      Kokkos::parallel_for(Kokkos::TeamThreadRange(team, count), work);
    };
    for (int stage = 0; stage < stages.count(); ++stage) {
      stages.apply(stage, team.league_rank(), scratch, forItems);
      team.team_barrier();
    }
  }
};

/// One stage of all sequences, for blocks that are too long for a team's scratch.
template <class Real, int itemsPerTask>
struct StagedDct {
  DctStages<Real> stages;
  int stage;
  Kokkos::complex<Real>* work;
  int tasksPerSequence = (stages.items(stage) - 1) / itemsPerTask + 1;

  KOKKOS_INLINE_FUNCTION void operator()(std::ptrdiff_t task) const {
    const std::ptrdiff_t sequence = task / tasksPerSequence;
    stages.apply(stage, sequence, work + sequence * stages.workSize(),
                 SomeItems<itemsPerTask>{int(task % tasksPerSequence) * itemsPerTask});
  }
};

/// The DCT of each block of an array on the device. `Traits` are as for TeamKernels.
template <class Real, class Device, class... Traits>
class KokkosBlockDct {
 public:
  using ExecutionSpace = typename Device::execution_space;

  /// For arrays of `length` entries, each of `components` Reals: 1 if real and 2 if complex.
  KokkosBlockDct(std::ptrdiff_t length, int components, int blockSize,
                 int teamSize = defaultTeamSize<ExecutionSpace>)
      : teamSize_(teamSize) {
    const std::ptrdiff_t count = length / blockSize, rest = length % blockSize;
    if (count > 0) addRun(0, {nullptr, nullptr, count, blockSize, components});
    if (rest > 0) addRun(length - rest, {nullptr, nullptr, 1, static_cast<int>(rest), components});
  }

  void apply(TransformDirection direction, const Real* x, Real* y) const {
    for (const Run& run : runs_) {
      DctStages<Real> stages = run.stages;
      stages.direction = direction;
      stages.blocks.x = x + run.offset;
      stages.blocks.y = y + run.offset;
      run.work.is_allocated() ? launchStaged(stages, run.work.data()) : launchFused(stages);
    }
  }

 private:
  using Complex = Kokkos::complex<Real>;
  using Teams = LightTeamPolicy<ExecutionSpace, Traits...>;

  /// Blocks of one length.
  struct Run {
    std::ptrdiff_t offset;
    DctTables<Real, Device> tables;
    DctStages<Real> stages;
    Kokkos::View<Complex*, Device> work;
  };

  void addRun(std::ptrdiff_t first, const DctBlocks<Real>& blocks) {
    const DctTables<Real, Device> tables(blocks.n);
    Run& run =
        runs_.emplace_back(Run{first * blocks.components, tables, tables.stagesFor(blocks), {}});
    const std::size_t size = run.stages.workSize();
    if (scratchBytesFor<Complex>(size) <= std::size_t(Teams::scratch_size_max(0))) return;
    run.work = decltype(run.work)("BelosWeighted::KokkosBlockDct::work", blocks.sequences() * size);
  }

  void launchFused(const DctStages<Real>& stages) const {
    static const std::string label = "BelosWeighted::KokkosBlockDct::fused";
    Teams policy(static_cast<int>(stages.blocks.sequences()), teamSize_);
    policy.set_scratch_size(0, Kokkos::PerTeam(scratchBytesFor<Complex>(stages.workSize())));
    Kokkos::parallel_for(label, policy, FusedDct<Real>{stages});
  }

  static void launchStaged(const DctStages<Real>& stages, Complex* work) {
    static const std::string label = "BelosWeighted::KokkosBlockDct::stage";
    for (int stage = 0; stage < stages.count(); ++stage) {
      const StagedDct<Real, runsOnHost<ExecutionSpace> ? 256 : 1> kernel{stages, stage, work};
      const LongRange<Device> tasks(0, stages.blocks.sequences() * kernel.tasksPerSequence);
      Kokkos::parallel_for(label, tasks, kernel);
    }
  }

  int teamSize_;
  std::vector<Run> runs_;
};

}  // namespace BelosWeighted::Details
