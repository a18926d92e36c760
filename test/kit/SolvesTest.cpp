// Whole solves. Plain loops on the host check each answer, and each count must be that of a build
// for one CPU thread.
#include <gtest/gtest.h>
#include <BelosWeighted.hpp>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <map>
#include <numeric>
#include <optional>

#include "Solver.hpp"

namespace tests {
namespace {

using BelosWeighted::Details::Event;
using Manager = BelosWeighted::GmresSolMgr<double>;
using Teuchos::ParameterList;

struct Case {
  std::string name;
  kit::Contender contender;
  ParameterList keys;
  std::optional<Event> event = {};  ///< That shows the technique to have been used.
  int preconditionerDegree = 0;
  int columns = 1;
  int solves = 1;
};

std::ostream& operator<<(std::ostream& stream, const Case& given) {
  return stream << given.name;
}

std::vector<Case> cases() {
  const kit::Contender &line = kit::oneLine, &gmres = kit::weightedGmres;
  const auto with = [](const char* key, auto value) { return ParameterList().set(key, value); };
  const auto weighting = [&](const char* kind) { return with("Weighting", kind); };
  return {
      {"TheLine", line, {}, Event::Deflation},
      {"NoWeights", gmres, weighting("None")},
      {"ResidualWeights", gmres, weighting("Residual"), Event::Weights},
      {"RandomWeights", gmres, weighting("Random"), Event::Weights},
      {"UserWeights", gmres, weighting("User"), Event::Weights},
      {"AutomaticWeights", gmres, weighting("Auto").set("Transform", "Auto"), Event::Weights},
      {"BlockDct", gmres, weighting("Residual").set("Transform", "Block DCT"), Event::Weights},
      {"WholeDct", gmres, weighting("Residual").set("Transform", "DCT"), Event::Weights},
      {"SingleBasis", gmres, with("Basis Precision", "Single")},
      {"Icgs", gmres, with("Orthogonalization", "ICGS")},
      {"Augmentation", gmres, with("Num Correction Blocks", 2)},
      {"WideDeflation", line, with("Num Recycled Blocks", 18).set("Num Blocks", 25),
       Event::Deflation},
      {"LongCycle", gmres, weighting("None").set("Num Blocks", 100)},
      {"Polynomial", line, with("Polynomial Degree", 5), Event::Polynomial},
      {"Flexible", line, with("Flexible Gmres", true).set("Num Blocks", 8), Event::Deflation, 3},
      {"SeveralColumns", gmres, with("Block Size", 3).set("Num Blocks", 30), {}, 6, 3},
      {"EarlierSolutions", line, with("Num Blocks", 30), Event::EarlierSolutions, 6, 1, 6}};
}

/// A build for the host writes these if BELOSWEIGHTED_KIT_RECORD names the file.
std::map<std::string, int> hostCounts() {
  std::ifstream file(std::filesystem::read_symlink("/proc/self/exe").parent_path() /
                     "host-counts.txt");
  std::map<std::string, int> counts;
  for (std::string name; file >> name;) file >> counts[name];
  return counts;
}

double normOf(const std::vector<double>& v) {
  return std::sqrt(std::inner_product(v.begin(), v.end(), v.begin(), 0.0));
}

/// A (exact - x), or exact - x itself.
std::vector<double> gap(const kit::Stencil* a, const kit::MV& exact, const kit::MV& x, int column) {
  const auto wanted = exact.getData(column), found = x.getData(column);
  std::vector<double> result(wanted.size());
  for (int row = 0; row < int(result.size()); ++row) {
    const auto add = [&](int i, double value) { result[row] += value * (wanted[i] - found[i]); };
    a ? a->forEachEntry(row, add) : add(row, 1);
  }
  return result;
}

class Solves : public testing::TestWithParam<Case> {
 protected:
  static constexpr double tolerance = 1e-8;

  void solveAndCheck(kit::Solver& solver, const kit::MV& exact) {
    const auto b = Teuchos::rcp(new kit::MV(x_->getMap(), x_->getNumVectors()));
    matrix_->apply(exact, *b);
    std::vector<double> initial(x_->getNumVectors());
    for (int j = 0; j < int(initial.size()); ++j)
      initial[j] = normOf(gap(&stencil_, exact, *x_, j));
    EXPECT_TRUE(solver.solve(x_, b));
    for (int j = 0; j < int(initial.size()); ++j) {
      EXPECT_LE(normOf(gap(&stencil_, exact, *x_, j)), 1.001 * tolerance * initial[j]);
      // The symmetric part has no eigenvalue under the shift.
      EXPECT_LE(normOf(gap(nullptr, exact, *x_, j)), tolerance * initial[j] / stencil_.shift);
    }
  }

  /// Sums in another order move a count by a step or two.
  static void compareWithHost(const std::string& name, int steps) {
    if (const char* path = std::getenv("BELOSWEIGHTED_KIT_RECORD")) {
      std::ofstream(path, std::ios::app) << name << ' ' << steps << '\n';
      return;
    }
    const auto counts = hostCounts();
    ASSERT_EQ(counts.count(name), 1) << "host-counts.txt must lie beside the program.";
    std::printf("%d steps, and %d on the host\n", steps, counts.at(name));
    EXPECT_NEAR(steps, counts.at(name), 2);
  }

  const kit::Stencil stencil_{48, 0.05, 0.05};  ///< Enough rows for two threads.
  const Teuchos::RCP<const kit::Matrix> matrix_ = kit::assemble(stencil_);
  const Teuchos::RCP<kit::MV> x_ =
      Teuchos::rcp(new kit::MV(matrix_->getRowMap(), GetParam().columns));
};

TEST_P(Solves, ReachTheAnswerInTheHostsSteps) {
  const Case& given = GetParam();
  const int degree = given.preconditionerDegree;
  kit::Solver solver(given.contender, kit::listOf(12, 1000, tolerance).setParameters(given.keys),
                     matrix_,
                     degree > 0 ? kit::chebyshev(matrix_, stencil_, degree) : Teuchos::null);
  auto& manager = dynamic_cast<Manager&>(solver.manager());
  kit::MV exact(x_->getMap(), given.columns);
  if (given.name == "UserWeights") {
    kit::fillMovingBump(exact, stencil_, 0.5);
    manager.setWeights(exact);
  }
  int steps = 0;
  for (int k = 0; k < given.solves; ++k) {
    given.solves > 1 ? kit::fillMovingBump(exact, stencil_, 0.01 * k) : kit::fillRandom(exact, 1);
    solveAndCheck(solver, exact);
    steps += manager.getReport().totalIterations;
  }
  if (given.event) {
    EXPECT_EQ(manager.getReport().events.count(*given.event), 1);
  }
  compareWithHost(given.name, steps);
}

INSTANTIATE_TEST_SUITE_P(Each, Solves, testing::ValuesIn(cases()),
                         [](const auto& info) { return info.param.name; });

}  // namespace
}  // namespace tests
