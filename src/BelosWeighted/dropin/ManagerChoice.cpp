#include "BelosWeighted/dropin/ManagerChoice.hpp"

#include <atomic>
#include <cstdlib>

#include "BelosWeighted/parameters/Parameter.hpp"
#include "BelosWeighted/policy/Rules.hpp"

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

ManagerChoice chooseManager(const Request& request) {
  if (request.name == StockSolver::None) return ManagerChoice::Ours;
  if (request.isExcluded) return ManagerChoice::OnlyStock;
  const auto entry = [&](const char* key, int otherwise) {
    const int* value = request.list ? request.list->getPtr<int>(key) : nullptr;
    return value ? *value : otherwise;
  };
  const int limit = entry("Maximum Iterations", INT_MAX);
  // Block GMRES searches one Krylov space for several columns, and so may finish where we would
  // not. But it breaks down when its basis fills a small space, where we are sure to finish.
  if (request.name == StockSolver::BlockGmres && entry("Block Size", 1) > 1 &&
      isOn("block GMRES is stock's")) {
    const bool isSmall =
        request.order <= std::min(fullCycle, limit) && isOn("retry after block GMRES");
    return isSmall ? ManagerChoice::StockThenOurs : ManagerChoice::Stock;
  }
  // GCRODR refuses users' tests. In fewer steps than its recycle space has vectors it makes none,
  // and on Tpetra it throws. So it does without restarts, if a complex pair has widened that space.
  const bool canGcrodr = !request.hasUserTests && limit >= entry("Num Recycled Blocks", 5) &&
                         entry("Maximum Restarts", 1) > 0;
  const bool isTight =
      request.name == StockSolver::Gcrodr && limit <= tightGcrodrLimit && canGcrodr;
  return isTight && isOn("tight GCRODR is stock's") ? ManagerChoice::Stock : ManagerChoice::Ours;
}

void requestStock(bool useStock) {
  isRequestedByProgram = useStock;
}

bool isStockRequested() {
  return askers > 0 || isRequestedByProgram || isRequestedByEnvironment();
}

AskingForStock::AskingForStock() {
  ++askers;
}

bool AskingForStock::isActive() {
  return askers > 0;
}

AskingForStock::~AskingForStock() {
  --askers;
}

}  // namespace BelosWeighted::Details
