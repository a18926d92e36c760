#pragma once

#include <Teuchos_Comm.hpp>
#include <Teuchos_RCP.hpp>

#include <functional>
#include <utility>

#include "BelosWeighted/linalg/Memory.hpp"

namespace BelosWeighted::Details {

/// Decides, alike on all ranks, whether storage may grow.
///
/// Linux grants more memory than it has and kills the process that uses it, so the system is
/// asked first. A device refuses the allocation itself; its vectors count here too, for their
/// mirrors.
class MemoryGate {
 public:
  using Comm = Teuchos::Comm<int>;

  explicit MemoryGate(
      Teuchos::RCP<const Comm> comm,
      std::function<FreeMemory()> probe = [] { return freeMemory(); })
      : comm_(std::move(comm)), probe_(std::move(probe)) {}

  /// To another object for the same communicator.
  void moveTo(Teuchos::RCP<const Comm> comm) { comm_ = std::move(comm); }

  /// Runs the allocation if every rank may take its `bytes`, with the others on its node taking as
  /// many. Returns whether it worked on all ranks. Collective.
  bool tryTo(double bytes, const std::function<void()>& allocation);

 private:
  enum Answer { Yes, NeedsCount, No };

  Answer attempt(double bytes, const std::function<void()>& allocation);
  Answer worstOverRanks(Answer mine) const;

  Teuchos::RCP<const Comm> comm_;
  std::function<FreeMemory()> probe_;
  int ranksOnNode_ = 0;  ///< Zero until memory is so short that it is worth counting them.
  double unaskedBytes_ = 0;
};

}  // namespace BelosWeighted::Details
