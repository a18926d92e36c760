#pragma once

#include "BelosWeighted/policy/PreconditionerLag.hpp"

namespace BelosWeighted::Details {

/// How the solves of a sequence have gone, in plain numbers that all ranks share.
struct SequenceStatistics {
  BaselineRate baseline;  ///< Without a recycle space.
  SavingsAccount guesses;
  SavingsAccount recycling;
  PreconditionerLag advice;  ///< On a preconditioner that the application builds.
  int lastSteps = 0;
  int laggedSteps = 0;            ///< Of the last solve, if it had a lagged preconditioner.
  double mostDigits = 0;          ///< That a column of the present solve had to gain.
  bool hasFailed = false;         ///< The last solve did not converge.
  bool wasExact = false;          ///< The last one without help exhausted its Krylov space.
  bool wantsRecycleSpace = true;  ///< A solve like the last would use one.
};

}  // namespace BelosWeighted::Details
