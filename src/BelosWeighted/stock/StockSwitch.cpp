#include "BelosWeighted/stock/StockSwitch.hpp"

#include <atomic>
#include <cstdlib>

#include "BelosWeighted/parameters/Parameter.hpp"

namespace BelosWeighted::Details {
namespace {

std::atomic<bool> isRequestedByProgram = false;
thread_local int askers = 0;

bool isRequestedByEnvironment() {
  const char* const value = std::getenv("BELOSWEIGHTED_USE_STOCK");
  const std::string word = lowerCase(value ? value : "");
  return !word.empty() && word != "0" && word != "false" && word != "no" && word != "off";
}

}  // namespace

void requestStock(bool useStock) {
  isRequestedByProgram = useStock;
}

bool isStockRequested() {
  return askers > 0 || isRequestedByProgram || isRequestedByEnvironment();
}

AskingForStock::AskingForStock() {
  ++askers;
}

AskingForStock::~AskingForStock() {
  --askers;
}

}  // namespace BelosWeighted::Details
