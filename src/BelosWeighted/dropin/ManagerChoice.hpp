// The choice between Belos' manager and ours, for the factory, the constructed managers, the
// adapters and Stratimikos.
#pragma once

#include "BelosWeighted/dropin/StockList.hpp"

namespace BelosWeighted::Details {

void requestStock(bool useStock);

/// Whether the program or the environment has suspended the replacement of stock solvers.
bool isStockRequested();

/// Suspends it on this thread, while it lives.
struct AskingForStock {
  AskingForStock();
  AskingForStock(const AskingForStock&) = delete;
  AskingForStock& operator=(const AskingForStock&) = delete;
  ~AskingForStock();

  static bool isActive();
};

/// What is known of a solve. A manager that is only being made knows the first two.
struct Request {
  StockSolver name;
  bool isExcluded = false;  ///< The replacement is suspended, or cannot reach the vectors' entries.
  const Teuchos::ParameterList* list = nullptr;
  double order = 0;
  bool hasUserTests = false;
};

enum class ManagerChoice {
  Ours,
  StockThenOurs,  ///< We solve again if it falls short.
  Stock,          ///< For this solve.
  OnlyStock       ///< Ours must not be involved at all.
};

ManagerChoice chooseManager(const Request& request);

}  // namespace BelosWeighted::Details
