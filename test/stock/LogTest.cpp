// Logs and timers, beside those that stock prints for the same steps.
#include <regex>

#include "stock/Support.hpp"

namespace tests {
namespace {

/// The text must be the same, and real numbers may differ by rounding.
void expectSameLog(const std::string& ours, const std::string& stock) {
  static const std::regex real(R"(\d\.\d+e[-+]\d+|\d+\.\d+|\de[-+]\d+)");
  EXPECT_EQ(stock.empty(), !isFirstRank());
  ASSERT_EQ(std::regex_replace(ours, real, "#"), std::regex_replace(stock, real, "#"));
  std::sregex_iterator theirs(stock.begin(), stock.end(), real);
  for (std::sregex_iterator mine(ours.begin(), ours.end(), real), end; mine != end; ++mine) {
    const double expected = std::stod((theirs++)->str());
    ASSERT_NEAR(std::stod(mine->str()), expected, 1e-4 * expected);
  }
}

void expectStocksLogs(Case posed) {
  const std::size_t appliesInSilence = Solved(Side::Ours, posed).applies;
  posed.list.set("Verbosity", Belos::Warnings + Belos::StatusTestDetails + Belos::FinalSummary);
  for (const int style : {Belos::Brief, Belos::General}) {
    for (const int frequency : {1, 4, -1}) {
      SCOPED_TRACE(posed.name + ", style " + std::to_string(style) + ", frequency " +
                   std::to_string(frequency));
      posed.list.set("Output Style", style).set("Output Frequency", frequency);
      const Solved ours(Side::Ours, posed);
      expectSameLog(ours.log(), Solved(Side::Stock, posed).log());
      EXPECT_EQ(ours.applies, appliesInSilence);
    }
  }
}

TEST(StockLog, OneColumn) {
  for (const std::string& name : stockManagers) {
    expectStocksLogs({name});
    expectStocksLogs({name, ParameterList().set("Implicit Residual Scaling", "Norm of RHS")});
  }
}

TEST(StockLog, AtTheIterationLimit) {
  for (const char* name : {"GMRES", "Block GMRES"}) {
    expectStocksLogs({name, ParameterList().set("Maximum Iterations", 6)});
  }
}

TEST(StockLog, Preconditioned) {
  for (const char* name : {"GMRES", "Block GMRES", "Flexible GMRES", "GCRODR"}) {
    Case posed{name};
    posed.right = tridiagonal<double>(400, 0.02, 0.25, 0.03);
    expectStocksLogs(posed);
    if (posed.name == "Flexible GMRES") continue;
    std::swap(posed.left, posed.right);
    expectStocksLogs(posed);
  }
}

TEST(StockLog, SeveralColumns) {
  Case posed{"Block GMRES", absoluteTolerance()};
  posed.b = unevenColumns();
  expectStocksLogs(posed);
  posed.name = "GMRES";
  expectStocksLogs(posed);
  posed.list.set("Block Size", 3);
  expectStocksLogs(posed);
}

TEST(StockLog, AUsersTest) {
  Case posed{"GMRES", ParameterList().set("Verbosity", int(Belos::FinalSummary))};
  posed.list.sublist("User Status Tests")
      .set("Test Type", "ResidualNorm")
      .set("Convergence Tolerance", 1e-6);
  expectSameLog(Solved(Side::Ours, posed).log(), Solved(Side::Stock, posed).log());
}

/// Solves under a timer label of its own, which it returns.
std::string solveUnderNewLabel(Side side, Case posed) {
  static int solves = 0;
  std::string label = "Solve " + std::to_string(++solves) + '.';
  posed.list.set("Timer Label", label);
  EXPECT_TRUE(Solved(side, posed).hasConverged);
  return label;
}

TEST(StockLog, TimersHaveStocksNames) {
  for (const std::string& name : stockManagers) {
    for (const std::string kind : {"", "IMGS", "DGKS"}) {
      Case posed{name};
      if (!kind.empty()) posed.list.set("Orthogonalization", kind);
      const std::string stock = solveUnderNewLabel(Side::Stock, posed);
      const std::string ours = solveUnderNewLabel(Side::Ours, posed);
      Teuchos::stat_map_type timers;
      std::vector<std::string> columns;
      Teuchos::TimeMonitor::computeGlobalTimerStatistics(timers, columns, Teuchos::Union, stock);
      EXPECT_EQ(timers.size(), 5U);
      for (const auto& [stocksName, values] : timers) {
        const auto timer =
            Teuchos::TimeMonitor::lookupCounter(ours + stocksName.substr(stock.size()));
        ASSERT_FALSE(timer.is_null()) << stocksName;
        const bool isFused = stocksName.find("Ortho (") != std::string::npos;
        EXPECT_EQ(timer->numCalls() == 0, isFused) << stocksName;
      }
    }
  }
}

}  // namespace
}  // namespace tests
