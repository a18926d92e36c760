// For a vector class that no adapter knows, the one line and the stock-named managers run stock.
#pragma once

#include <mutex>

#include "BelosWeighted/dropin/MeteredManager.hpp"

namespace BelosWeighted::Details {

template <class Scalar, class MV, class OP>
class FactoryForOtherVectors : public UnlistedFactory<Scalar, MV, OP> {
 public:
  static void addOnce() {
    static std::once_flag once;
    std::call_once(once, [] {
      FactoryList<Scalar, MV, OP>().addFactory(Teuchos::rcp(new FactoryForOtherVectors));
    });
  }

  Teuchos::RCP<Belos::SolverManager<Scalar, MV, OP>> getSolver(
      const std::string& name, const Teuchos::RCP<Teuchos::ParameterList>& parameters) override {
    if (stockSolverNamed(name) == StockSolver::None) return Teuchos::null;
    return MeteredManager<Scalar, MV, OP>::ifWanted(name, parameters, WhyStock::OtherVectors);
  }
};

/// Belos' manager, which passes over our keys and enters its solves in the run's summary.
template <class Stock, StockSolver name>
class StockForOtherVectors : public Stock {
  using Problem = std::decay_t<decltype(std::declval<const Stock&>().getProblem())>;

 public:
  using Named = StockForOtherVectors;

  StockForOtherVectors() = default;
  StockForOtherVectors(const Teuchos::RCP<Problem>& problem,
                       const Teuchos::RCP<Teuchos::ParameterList>& list)
      : Stock(problem, forStock(name, list)) {}

  void setParameters(const Teuchos::RCP<Teuchos::ParameterList>& list) override {
    Stock::setParameters(forStock(name, list));
  }

  Belos::ReturnType solve() override {
    summarizeStockSolve(WhyStock::OtherVectors);
    return solveMetered(*this, [&] { return Stock::solve(); });
  }
};

}  // namespace BelosWeighted::Details
