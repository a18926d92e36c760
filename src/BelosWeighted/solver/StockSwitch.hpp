#pragma once

namespace BelosWeighted::Details {

/// Whether useStockSolvers or the environment has suspended the replacement of stock solvers.
bool isStockRequested();

}  // namespace BelosWeighted::Details
