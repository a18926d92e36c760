// Selection through Stratimikos. Link BelosWeighted::Stratimikos.
#pragma once

#include <Stratimikos_DefaultLinearSolverBuilder.hpp>

#include "BelosWeighted.hpp"

namespace BelosWeighted {

/// Adds the linear solver type "Belos Weighted" to the builder, and calls registerSolvers().
/// Call it before the builder gets its parameter list.
void enableStratimikos(Stratimikos::DefaultLinearSolverBuilder& builder);

/// Makes the builder's type "Belos" run "Weighted GCRODR" where its list names Pseudo Block GMRES,
/// Block GMRES or GCRODR, also inside Teko. Its "Solver Type" may then be one of our own names too.
/// Other solver types stay stock, and so do operators that the adapter cannot take. Call it before
/// createLinearSolveStrategy, and after the preconditioner types are added:
/// createPreconditioningStrategy reuses only those. A further call does no harm.
void replaceStockSolvers(Stratimikos::DefaultLinearSolverBuilder& builder);

/// The same where the builder is out of reach: returns what to use in place of a factory that it
/// made. Call it before the factory has initialised an operator.
[[nodiscard]] Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>> replaceStockSolvers(
    const Teuchos::RCP<Thyra::LinearOpWithSolveFactoryBase<double>>& factory);

/// The manager that does this operator's solves, for weights, reports and the recycle space.
/// Transposed solves have a manager of their own. It outlasts initializeOp, unless "Solver Type"
/// changes. For a replaced type "Belos" it is null while stock solves. Throws
/// std::invalid_argument for an operator of any other type.
Teuchos::RCP<GmresSolMgr<double>> getSolverManager(const Thyra::LinearOpWithSolveBase<double>& op,
                                                   Thyra::EOpTransp transpose = Thyra::NOTRANS);

}  // namespace BelosWeighted
