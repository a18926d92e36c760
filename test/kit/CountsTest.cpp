// Launches, waits and bytes on a device, as an interpreter counts them.
#include "BelosWeighted/kernels/TeamKernels.hpp"
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "Solver.hpp"
#include "kernels/Blocks.hpp"
#include "kit/Interpreter.hpp"

namespace tests {
namespace {

class Counted : public testing::Test {
 protected:
  static constexpr int side = 128, rows = side * side;
  static constexpr double vector = rows * sizeof(double);

  void SetUp() override {
    if (!interpretersMark()) GTEST_SKIP() << "Only an interpreter of PTX counts.";
  }

  /// A step of GMRES(30) with its share of a restart: the third cycle of a solve.
  static DeviceCounts ofStep(const kit::Contender& contender) {
    const auto matrix = kit::assemble({side});
    const auto b = Teuchos::rcp(new kit::MV(matrix->getRowMap(), 1));
    kit::fillRandom(*b, 1);
    const auto ofSolve = [&](int steps) {
      const auto x = Teuchos::rcp(new kit::MV(b->getMap(), 1));
      kit::Solver solver(contender, kit::listOf(30, steps, 1e-12), matrix, Teuchos::null);
      const DeviceCounts counts = countOnDevice([&] { solver.solve(x, b); });
      EXPECT_EQ(solver.iterations(), steps);
      return counts;
    };
    const DeviceCounts two = ofSolve(61), three = ofSolve(91);
    const auto step = [&](double DeviceCounts::*count) { return (three.*count - two.*count) / 30; };
    const DeviceCounts counts{step(&DeviceCounts::launches), step(&DeviceCounts::waits),
                              step(&DeviceCounts::copies), step(&DeviceCounts::bytesRead),
                              step(&DeviceCounts::bytesWritten)};
    std::printf("%s: %.1f launches, %.1f waits, %.1f copies; vectors: %.1f read, %.1f written\n",
                contender.label.c_str(), counts.launches, counts.waits, counts.copies,
                counts.bytesRead / vector, counts.bytesWritten / vector);
    return counts;
  }

  Block<double, DefaultDevice> x_{rows, 32, 99, 1};
  details::TeamKernels<double, DefaultDevice> kernels_{rows, 128, 4};  ///< As busy as on many rows.
  std::vector<double> small_ = std::vector<double>(32 * 16, 0.01);
};

TEST_F(Counted, AStepBesideStocks) {
  const DeviceCounts stock = ofStep(kit::stockGmres);
  for (const kit::Contender& contender : {kit::oneLine, kit::weightedGmres}) {
    const DeviceCounts ours = ofStep(contender);
    EXPECT_LE(ours.launches, 3.7);
    EXPECT_LE(ours.waits, 1.7);
    EXPECT_LE(ours.copies, 1.4);
    EXPECT_GE(stock.bytesRead + stock.bytesWritten, 1.5 * (ours.bytesRead + ours.bytesWritten));
  }
}

/// Each tile of 8 columns loads the two on the right again, from the cache.
TEST_F(Counted, ProductsReadTheBasisOnceWithTheirSumsInRegisters) {
  const DeviceCounts counts = countOnDevice([&] {
    kernels_.gram({}, {x_.columns.data(), 29}, nullptr, {&x_.columns[27], 2}, small_.data());
  });
  EXPECT_NEAR(counts.bytesRead / vector, 29 + 4 * 2, 0.5);
  EXPECT_EQ(counts.bytesOnStack, 0);
}

TEST_F(Counted, AnUpdateOrARestartReadsTheBasisOnce) {
  for (const int outputs : {1, 7, 16}) {
    const DeviceCounts counts = countOnDevice([&] {
      kernels_.combine({}, x_.columns, small_.data(), {x_.columns.data(), outputs});
    });
    EXPECT_NEAR(counts.bytesRead / vector, 32, 1) << outputs;
    EXPECT_NEAR(counts.bytesWritten / vector, outputs, 0.01);
    EXPECT_EQ(counts.bytesOnStack, 0) << outputs;
  }
}

/// Its reads are not held: they include the tables, which stay in the cache.
TEST_F(Counted, TheBlockDctWritesOnlyItsResult) {
  const auto map = kit::assemble({side})->getRowMap();
  const auto dct = details::makeBlockDct<kit::MV>(map, details::defaultTransformBlockSize);
  kit::MV x(map, 1), y(map, 1);
  const DeviceCounts counts = countOnDevice([&] { dct->apply(x, y); });
  EXPECT_EQ(counts.launches, 1);
  EXPECT_NEAR(counts.bytesWritten / vector, 1, 0.01);
}

}  // namespace
}  // namespace tests
