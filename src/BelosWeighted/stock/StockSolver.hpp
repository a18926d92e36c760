// What a stock manager of Belos makes of its parameter list.
#pragma once

#include <Teuchos_ParameterList.hpp>
#include <Teuchos_any.hpp>

#include <limits>
#include <optional>
#include <string>

#include "BelosWeighted/parameters/Settings.hpp"

namespace BelosWeighted::Details {

/// The class name that stands in its timer and its warnings.
const char* managerName(StockSolver solver);

/// After the label.
std::string solveTimerName(StockSolver solver);

/// The list without the keys that only we know, on which it may throw.
Teuchos::ParameterList withoutOurKeys(StockSolver solver, const Teuchos::ParameterList& list);

/// The host's own list, into which it writes, unless that has such keys.
Teuchos::RCP<Teuchos::ParameterList> forStock(StockSolver solver,
                                              const Teuchos::RCP<Teuchos::ParameterList>& list);

/// Whether it ignores the key, although another stock manager would let it change the solve.
bool disregards(StockSolver solver, const std::string& key);

/// Whether a bad value of the key stops it, or would change the meaning of its solve.
bool insistsOn(StockSolver solver, const std::string& key);

/// The value that it acts on, for a number that is out of range and that it still accepts.
Teuchos::any asStockTakes(const std::string& key, const Teuchos::any& value);

/// Whether it may finish solves that we would not. Block GMRES searches one Krylov space for
/// several columns. Under a tight limit, GCRODR may finish only by the luck of its own recycle
/// space.
bool cannotBeMatched(StockSolver solver, const Teuchos::ParameterList& list);

/// Whether we take up a solve that it has left unconverged. Block GMRES breaks down when its basis
/// fills a small space, where GMRES on each column is sure to finish.
bool deservesSecondTry(StockSolver solver, const Teuchos::ParameterList& list, double order);

/// The columns that it gives an operator at once. Each block that falls short of "Block Size"
/// lowers that for all later solves, until a list names the key again.
class StockWidth {
 public:
  void reset() { left_ = std::numeric_limits<int>::max(); }

  /// For the next solve. Our own names have no such bound.
  std::optional<int> next(const Settings& settings, int columns);

 private:
  int left_ = std::numeric_limits<int>::max();
};

/// Whether this solve is to depend on none before it, as with stock GMRES.
bool startsAfresh(const Settings& settings, int columns);

/// Gives the limits and the residual tests the meaning that they have for settings.stock.
void adoptStockMeaning(Settings& settings);

}  // namespace BelosWeighted::Details
