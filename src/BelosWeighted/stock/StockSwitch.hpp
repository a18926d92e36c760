#pragma once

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
};

}  // namespace BelosWeighted::Details
