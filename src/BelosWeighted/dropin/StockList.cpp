#include "BelosWeighted/dropin/StockList.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "BelosWeighted/parameters/ParameterTable.hpp"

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

/// Sets what applications have come to expect of the stock manager.
void upholdContract(ManagerSettings& options, int columns) {
  const bool isGcrodr = options.stock == StockSolver::Gcrodr;
  // Our cycles may be shorter than stock's, so the restarts are granted as the steps they hold.
  // GCRODR does not count the cycle that makes its first recycle space.
  const int length = options.isNumBlocksSet ? options.numBlocks
                     : isGcrodr             ? gcrodrCycle
                                            : fullCycle;
  const double steps = (options.maximumRestarts + (isGcrodr ? 2.0 : 1.0)) * length;
  options.maximumIterations = std::min<double>(options.maximumIterations, steps);
  options.maximumRestarts = INT_MAX;
  options.solvesSmallSystemsExactly = options.keepsExactAnswers = true;
  options.defersToRecurrence = options.boundsIdleStorage = options.passesExceptions = true;
  options.assumesCostlyOperator = options.applyCost != CostHint::Cheap;
  if (columns > mostColumnsWithSolutions && !options.isNumStoredSolutionsSet)
    options.numStoredSolutions = 0;
  if (isGcrodr) {
    options.hasExplicitTest = options.alwaysRecycles = true;
    options.longestCycle = longestGcrodrCycle;
    options.expensiveCycle = gcrodrCycle;
  } else {
    // GCRODR's users do mean a restart. Without a distance to go, none is known to be safe.
    options.isNumBlocksCeiling = options.isNumBlocksSet && options.numBlocks > 2 * shortCycle &&
                                 options.guard && options.tolerance > 0;
    options.startsAfresh = options.numStoredSolutions == 0 && !options.isNumRecycledSet;
  }
}

/// The paper's methods have cycles of a fixed length, and solve each system on its own.
void keepToPaper(ManagerSettings& options) {
  options.countsRecycled = options.isNumBlocksSet = true;
  options.isNumRecycledSet = options.numRecycled > 0;
  options.groupSize = options.blockSize;
  options.neverRecycles = options.sequenceName.empty() && !options.sharesSequences;
  options.startsAfresh = options.neverRecycles && options.numStoredSolutions == 0;
}

}  // namespace

ManagerSettings optionsFor(const ManagerSettings& listed, int columns) {
  ManagerSettings options = listed;
  options.listedMaximumIterations = listed.maximumIterations;
  options.isFlexible = listed.isFlexible || listed.isFlexibleGcrodr;
  options.longestCycle = fullCycle;
  options.groupSize =
      listed.isBlockSizeSet || listed.isUnderStockName() ? listed.blockSize : defaultGroupSize;
  options.sharesSequences = listed.sharesSequences && listed.tolerance > 0;  // No smoother does.
  if (listed.isUnderStockName()) upholdContract(options, columns);
  if (listed.isPublished) keepToPaper(options);
  // Stock managers do not take a scaling as a request for the second test.
  if (!listed.isUnderStockName() && listed.explicitScaling != Scaling::InitialResidual)
    options.hasExplicitTest = true;
  if (!listed.isIndependent) return options;
  options.numStoredSolutions = 0;
  options.isNumStoredSolutionsSet = options.sharesSequences = options.reusesPreconditioner = false;
  options.sequenceName.clear();
  options.startsAfresh = options.neverRecycles = true;
  return options;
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

}  // namespace BelosWeighted::Details
