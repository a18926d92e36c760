#include "BelosWeighted/dropin/SummaryOfSolve.hpp"

#include <atomic>

#include "BelosWeighted/dropin/Configuration.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr const char* reuseKey = "Preconditioner Reuse";
constexpr const char* sharingKey = "Share Sequences";
constexpr const char* costKey = "Setup Cost";
constexpr const char* ageKey = "Maximum Preconditioner Age";

/// Null stands for a key that acted.
void recordKey(const std::string& key, const char* whyIdle) {
  whyIdle ? RunSummary::recordIdleKey(key, whyIdle) : RunSummary::recordActiveKey(key);
}

const char* wordingOf(WhyStock why) {
  constexpr const char* reasons[] = {
      "BELOSWEIGHTED_USE_STOCK or useStockSolvers asked for it",
      "the solver type is neither GMRES nor GCRODR", "block GMRES has a \"Block Size\" above 1",
      "GCRODR has a \"Maximum Iterations\" of 100 or less",
      ("the vectors are of a class whose entries the library cannot reach, or the dense matrices "
       "are not of Belos' default class")};
  return reasons[static_cast<int>(why)];
}

const char* whyNoReuse(const ManagerSettings& listed, const OurSolve& solve) {
  const SetUp setUp = solve.report.setUp;
  if (listed.isIndependent) return "\"Independent Solves\" is set";
  if (solve.hasLeft) return "the preconditioner is on the left";
  if (listed.tolerance == 0) return "the tolerance is 0";
  if (!solve.hasRight) return "there is no preconditioner";
  if (setUp == SetUp::Built) {
    return "every set-up was a build, as the graph changed, the preconditioner is an exact solve, "
           "or nothing else paid";
  }
  if (setUp != SetUp::ByHost) return nullptr;
  return "the preconditioner is the application's own, so the report can only advise. If it comes "
         "from a Stratimikos builder, call replaceStockSolvers after adding its type. Otherwise "
         "use BelosWeighted::ReusedPreconditioner";
}

const char* whyNoSharing(const ManagerSettings& listed, const OurSolve& solve) {
  static std::atomic<bool> hasEarlierManager = false;
  if (listed.isIndependent) return "\"Independent Solves\" is set";
  if (solve.isManagersFirst && hasEarlierManager.exchange(true)) return nullptr;
  return "the application keeps its solver, which builds on earlier solves anyway";
}

}  // namespace

WhyStock whyStock(StockSolver name, ManagerChoice choice) {
  if (name == StockSolver::None) return WhyStock::OtherSolver;
  if (choice == ManagerChoice::OnlyStock)
    return isStockRequested() ? WhyStock::Requested : WhyStock::OtherVectors;
  return name == StockSolver::Gcrodr ? WhyStock::TightGcrodr : WhyStock::SeveralColumns;
}

void summarizeStockSolve(WhyStock why, const ManagerSettings* listed) {
  if (!RunSummary::isOn()) return;
  RunSummary::update([&](RunTotals& totals) { addReason(totals.leftToStock, wordingOf(why)); });
  const char* const whyIdle = "stock Belos did the solves";
  const auto defaults = UserDefaults::current();
  for (const auto& item : defaults->list) recordKey(item.first, whyIdle);
  if (listed && listed->reusesPreconditioner) recordKey(reuseKey, whyIdle);
  if (listed && listed->sharesSequences) recordKey(sharingKey, whyIdle);
}

void summarizeOurSolve(const Configuration& configuration, const OurSolve& solve) {
  if (!RunSummary::isOn()) return;
  const ManagerSettings& listed = configuration.listed();
  const bool lags = listed.reusesPreconditioner || solve.report.setUp != SetUp::ByHost;
  const char* const whyNoLag = lags ? nullptr : "it needs \"Preconditioner Reuse\" = \"Auto\"";
  std::map<std::string, const char*> verdicts;
  const auto defaults = UserDefaults::current();
  for (const auto& item : defaults->list) {
    verdicts[item.first] = listed.isUnderStockName()
                               ? "the application's own list sets it"
                               : "keys from outside reach only solvers under a stock name";
  }
  for (const std::string& key : solve.report.appliedDefaults) verdicts[key] = nullptr;
  if (listed.reusesPreconditioner) verdicts[reuseKey] = whyNoReuse(listed, solve);
  if (listed.sharesSequences) verdicts[sharingKey] = whyNoSharing(listed, solve);
  if (listed.setUpCost > 0) verdicts[costKey] = whyNoLag;
  if (listed.maximumPreconditionerAge > 0) verdicts[ageKey] = whyNoLag;
  for (const auto& [key, reason] : configuration.idleKeys()) verdicts[key] = reason.c_str();
  for (const auto& [key, whyIdle] : verdicts) recordKey(key, whyIdle);

  const bool isAlone = listed.sequenceName.empty() && !listed.isIndependent && listed.tolerance > 0;
  if (solve.isManagersFirst && isAlone)
    RunSummary::update([](RunTotals& totals) { ++totals.firstSolves; });
}

}  // namespace BelosWeighted::Details
