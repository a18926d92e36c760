#pragma once

#include <string>
#include <vector>

#include "solve/System.hpp"

namespace wgmres {

/// The scaling that the user chose for the true residual, in lower case, or "". As in Belos, the
/// implicit scaling holds unless something calls for a second, explicit test.
std::string chosenScaling(const Teuchos::ParameterList& list, bool isLeftPreconditioned);

/// What a tolerance is relative to when the list chooses no scaling.
enum class Reference { RightHandSide, InitialResidual };

/// The residual that a solve must reach, whatever its solver.
class Goal {
 public:
  /// `norms` has one entry for each column.
  Goal(const Teuchos::ParameterList& list, std::vector<StartingNorms> norms,
       bool isLeftPreconditioned, Reference reference);

  /// Belos measures against the initial residual. Its residuals times this are relative to the
  /// goal's scale; for several columns, in the one that starts farthest away.
  double solverScale() const { return solverScale_; }
  double solverTolerance() const { return tolerance_ / solverScale_; }

  std::vector<double> initialResiduals() const;
  /// These take ||b - A x|| of each column, and answer for the worst.
  double relativeToRightHandSide(const std::vector<double>& residuals) const;
  /// At most 1 if the goal is met.
  double excess(const std::vector<double>& residuals) const;

 private:
  std::vector<StartingNorms> norms_;
  double tolerance_;
  std::vector<double> targets_;
  double solverScale_ = 1;
};

}  // namespace wgmres
