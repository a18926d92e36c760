#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sequences/Workloads.hpp"

namespace bench {

/// Solves with the operators as they are now, from the guess in x.
using SolveStep = std::function<void(const Teuchos::RCP<const MV>& b, const Teuchos::RCP<MV>& x)>;

struct SequenceContender {
  std::string name;
  /// Makes one solver for the whole sequence; none where it would only repeat another contender.
  std::function<SolveStep(Operators& operators, const Workload& workload)> make;
};

/// Ours comes first.
std::vector<SequenceContender> sequenceContenders();

/// The solver whose solutions define a nonlinear workload's systems.
SequenceContender referenceSolver();

/// Its errors are far below those of the others.
SequenceContender exactSolver();

}  // namespace bench
