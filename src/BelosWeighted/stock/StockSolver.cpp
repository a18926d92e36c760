#include "BelosWeighted/stock/StockSolver.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "BelosWeighted/parameters/ParameterTable.hpp"
#include "BelosWeighted/policy/CycleLength.hpp"
#include "BelosWeighted/policy/Storage.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr int pseudoBlock = 1 << int(StockSolver::PseudoBlockGmres);
constexpr int block = 1 << int(StockSolver::BlockGmres);
constexpr int gcrodr = 1 << int(StockSolver::Gcrodr);
constexpr int all = pseudoBlock | block | gcrodr;

struct Key {
  int readers = 0;
  bool isStrict = false;
  bool isOursToo = false;  ///< It holds under every name.
};

Key find(const std::string& name) {
  static const std::map<std::string, Key> keys = {
      {"Convergence Tolerance", {all, true}},
      {"Maximum Iterations", {all, true}},
      {"Maximum Restarts", {all, true}},
      {"Num Blocks", {all, true}},
      {"Orthogonalization", {all, true}},
      {"Implicit Residual Scaling", {all, true}},
      {"Explicit Residual Scaling", {all, true}},
      {"Orthogonalization Constant", {all}},
      {"Verbosity", {all}},
      {"Output Style", {all}},
      {"Output Frequency", {all}},
      {"Output Stream", {all}},
      {"Timer Label", {all}},
      {"Block Size", {pseudoBlock | block, true}},
      {"Show Maximum Residual Norm Only", {pseudoBlock | block}},
      {"Deflation Quorum", {pseudoBlock}},
      {"User Defined Residual Scaling", {pseudoBlock}},
      {"User Status Tests", {pseudoBlock}},
      {"User Status Tests Combo Type", {pseudoBlock}},
      {"Adaptive Block Size", {block}},
      {"Explicit Residual Test", {block, true}},
      {"Flexible Gmres", {block, true, true}},
      {"Num Recycled Blocks", {gcrodr, true, true}},
      {"Orthogonalization Parameters", {gcrodr}}};
  const auto found = keys.find(name);
  return found == keys.end() ? Key() : found->second;
}

bool reads(StockSolver solver, const std::string& key) {
  return (find(key).readers & (1 << int(solver))) != 0;
}

template <class Number>
Teuchos::any atLeast(Number least, const Teuchos::any& value) {
  if (value.type() != typeid(Number)) return value;
  return Teuchos::any(std::max(Teuchos::any_cast<Number>(value), least));
}

/// The steps that stock takes before it runs out of restarts.
double stepsWithinRestarts(const Settings& settings) {
  const bool isGcrodr = settings.stock == StockSolver::Gcrodr;
  const int defaultLength = isGcrodr ? CycleLength::stockGcrodrLength : CycleLength::stockLength;
  // GCRODR does not count the cycle that makes its first recycle space.
  const double cycles = settings.maximumRestarts + (isGcrodr ? 2.0 : 1.0);
  return cycles * (settings.isNumBlocksSet ? settings.numBlocks : defaultLength);
}

}  // namespace

const char* managerName(StockSolver solver) {
  return solver == StockSolver::PseudoBlockGmres ? "PseudoBlockGmresSolMgr"
         : solver == StockSolver::BlockGmres     ? "BlockGmresSolMgr"
         : solver == StockSolver::Gcrodr         ? "GCRODRSolMgr"
                                                 : "BelosWeighted::GmresSolMgr";
}

std::string solveTimerName(StockSolver solver) {
  return std::string(managerName(solver)) + " total solve time";
}

Teuchos::ParameterList withoutOurKeys(StockSolver solver, const Teuchos::ParameterList& list) {
  static const std::vector<Parameter> ours = parameterTable(Method::WeightedGcrodr, false);
  Teuchos::ParameterList rest = list;
  for (const auto& item : list) {
    const auto isIt = [&](const Parameter& parameter) { return parameter.name == item.first; };
    if (reads(solver, item.first) || std::none_of(ours.begin(), ours.end(), isIt)) continue;
    rest.remove(item.first);
  }
  return rest;
}

Teuchos::RCP<Teuchos::ParameterList> forStock(StockSolver solver,
                                              const Teuchos::RCP<Teuchos::ParameterList>& list) {
  if (list.is_null()) return list;
  const auto rest = Teuchos::parameterList(withoutOurKeys(solver, *list));
  return rest->numParams() == list->numParams() ? list : rest;
}

bool disregards(StockSolver solver, const std::string& key) {
  const Key known = find(key);
  return solver != StockSolver::None && known.readers != 0 && !known.isOursToo &&
         !reads(solver, key);
}

bool insistsOn(StockSolver solver, const std::string& key) {
  return reads(solver, key) && find(key).isStrict;
}

Teuchos::any asStockTakes(const std::string& key, const Teuchos::any& value) {
  if (key == "Maximum Iterations") return atLeast(1, value);
  if (key == "Maximum Restarts") return atLeast(0, value);
  if (key == "Convergence Tolerance") return atLeast(0.0, atLeast(0.0F, value));
  if (key == "Verbosity" && value.type() == typeid(int)) {
    return Teuchos::any(Teuchos::any_cast<int>(value) & std::numeric_limits<int>::max());
  }
  return value;
}

bool cannotBeMatched(StockSolver solver, const Teuchos::ParameterList& list) {
  const auto entry = [&](const char* key, int otherwise) {
    const int* value = list.getPtr<int>(key);
    return value ? *value : otherwise;
  };
  if (solver != StockSolver::Gcrodr)
    return solver == StockSolver::BlockGmres && entry("Block Size", 1) > 1 &&
           isOn("block GMRES is stock's");
  constexpr int tightLimit = 100;
  const int limit = entry("Maximum Iterations", tightLimit + 1);
  // In fewer steps than its recycle space has vectors it makes none, and on Tpetra it throws.
  // So it does without restarts, if a complex pair has widened that space.
  return limit <= tightLimit && limit >= entry("Num Recycled Blocks", 5) &&
         entry("Maximum Restarts", 1) > 0 && isOn("tight GCRODR is stock's");
}

bool deservesSecondTry(StockSolver solver, const Teuchos::ParameterList& list, double order) {
  const int* limit = list.getPtr<int>("Maximum Iterations");
  return solver == StockSolver::BlockGmres && order <= CycleLength::stockLength &&
         (!limit || order <= *limit) && isOn("retry after block GMRES");
}

std::optional<int> StockWidth::next(const Settings& settings, int columns) {
  if (!settings.isUnderStockName()) return std::nullopt;
  const int width = std::max(std::min({left_, settings.blockSize, columns}), 1);
  left_ = (std::max(columns, 1) - 1) % width + 1;
  return width;
}

bool startsAfresh(const Settings& settings, int columns) {
  if (settings.isIndependent) return true;
  return settings.isUnderStockName() && settings.stock != StockSolver::Gcrodr &&
         !storesSolutions(settings, columns) && !settings.isNumRecycledSet;
}

void adoptStockMeaning(Settings& settings) {
  if (settings.stock == StockSolver::None) return;
  if (settings.stock == StockSolver::Gcrodr) settings.hasExplicitTest = true;
  // Our cycles may be shorter than stock's, so the restarts are granted as the steps they hold.
  settings.maximumIterations =
      static_cast<int>(std::min<double>(settings.maximumIterations, stepsWithinRestarts(settings)));
  settings.maximumRestarts = std::numeric_limits<int>::max();
}

}  // namespace BelosWeighted::Details
