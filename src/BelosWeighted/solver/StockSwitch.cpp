#include "BelosWeighted/solver/StockSwitch.hpp"

#include <atomic>
#include <cstdlib>

#include "BelosWeighted/parameters/Parameter.hpp"
#include "BelosWeighted/solver/Registration.hpp"

namespace BelosWeighted {
namespace {

std::atomic<bool> isRequestedByProgram = false;

bool isRequestedByEnvironment() {
  const char* const value = std::getenv("BELOSWEIGHTED_USE_STOCK");
  const std::string word = Details::lowerCase(value ? value : "");
  return !word.empty() && word != "0" && word != "false" && word != "no" && word != "off";
}

}  // namespace

void useStockSolvers(bool useStock) {
  isRequestedByProgram = useStock;
}

bool Details::isStockRequested() {
  return isRequestedByProgram || isRequestedByEnvironment();
}

}  // namespace BelosWeighted
