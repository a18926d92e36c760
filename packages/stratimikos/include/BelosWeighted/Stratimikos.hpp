// Selection through Stratimikos. Link BelosWeighted::Stratimikos.
#pragma once

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>

#include "BelosWeighted.hpp"

namespace BelosWeighted {

/// Adds the linear solver type "Belos Weighted" to the builder, and calls registerSolvers<double>.
/// Call it before the builder gets its parameter list; further calls do nothing.
void enableStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder);

/// The manager that does this operator's solves, for weights, reports and the recycle space.
/// Transposed solves have a manager of their own. It outlasts initializeOp, unless "Solver Type"
/// changes. Throws std::invalid_argument if the operator is not of the type "Belos Weighted".
Teuchos::RCP<GmresSolMgr<double>> getSolverManager(const Thyra::LinearOpWithSolveBase<double>& op,
                                                   Thyra::EOpTransp transpose = Thyra::NOTRANS);

}  // namespace BelosWeighted
