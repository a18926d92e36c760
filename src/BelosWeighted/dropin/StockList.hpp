// What a stock manager of Belos makes of its parameter list.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// The stock manager whose name a solver answers to.
enum class StockSolver { None, PseudoBlockGmres, BlockGmres, Gcrodr };

/// The values of a manager's keys, under its name.
struct ManagerSettings : Settings {
  bool isUnderStockName() const { return stock != StockSolver::None; }

  StockSolver stock = StockSolver::None;
  int listedMaximumIterations = 0;  ///< Before stock's limit on restarts lowered it.
};

/// The options that the listed values stand for, in a solve of so many columns. Under a stock name
/// they uphold what applications have come to expect of that manager.
ManagerSettings optionsFor(const ManagerSettings& listed, int columns = 1);

/// The list without the keys that only we know, on which it may throw.
Teuchos::ParameterList withoutOurKeys(StockSolver solver, const Teuchos::ParameterList& list);

/// The application's own list, into which it writes, unless that has such keys.
Teuchos::RCP<Teuchos::ParameterList> forStock(StockSolver solver,
                                              const Teuchos::RCP<Teuchos::ParameterList>& list);

/// Whether it ignores the key, although another stock manager would let it change the solve.
bool disregards(StockSolver solver, const std::string& key);

/// Whether a bad value of the key stops it, or would change the meaning of its solve.
bool insistsOn(StockSolver solver, const std::string& key);

/// The value that it acts on, for a number that is out of range and that it still accepts.
Teuchos::any asStockTakes(const std::string& key, const Teuchos::any& value);

}  // namespace BelosWeighted::Details
