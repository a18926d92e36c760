// What a stock manager of Belos makes of its parameter list.
#pragma once

#include <Teuchos_any.hpp>

#include <string>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// The class name that stands in its timer and its warnings.
const char* managerName(StockSolver solver);

/// Whether it reads the key.
bool reads(StockSolver solver, const std::string& key);

/// Whether it ignores the key, although another stock manager would let it change the solve.
bool disregards(StockSolver solver, const std::string& key);

/// Whether a bad value of the key stops it, or would change the meaning of its solve.
bool insistsOn(StockSolver solver, const std::string& key);

/// The value that it acts on, for a number that is out of range and that it still accepts.
Teuchos::any asStockTakes(const std::string& key, const Teuchos::any& value);

/// Gives the limits and the residual tests the meaning that they have for settings.stock.
void adoptStockMeaning(Settings& settings);

}  // namespace BelosWeighted::Details
