// The paper's own W-GMRES-DR against the GCRO-DR form that the library uses.
#include "support/PaperGmresDr.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

TEST(PaperRecurrence, IteratesAndHarmonicRitzValuesAgree) {
  for (const char* orthogonalization : {"DCGS2", "ICGS"}) {
    Trial trial(grid(12, 15), randomVector(144));
    trial.shape(6, 3, 0).set("Stagnation Guard", false).set("Orthogonalization", orthogonalization);
    PaperGmresDr paper(trial.rows, gather(*trial.b));
    for (int cycles = 1; cycles <= 6; ++cycles) {
      paper.cycle(6, 3);
      trial.solver.reset(Belos::RecycleSubspace);
      trial.x->putScalar(0);
      trial.set("Maximum Restarts", cycles - 1).solve();
      EXPECT_LT(relativeDifference(gather(*trial.x), paper.x), 1e-10) << cycles;
      const auto values = trial.solver.getHarmonicRitzPairs().values;
      ASSERT_EQ(values.size(), paper.values.size());
      for (const auto value : paper.values) {
        const auto isIt = [&](auto ours) { return std::abs(ours - value) < 1e-8; };
        EXPECT_TRUE(std::any_of(values.begin(), values.end(), isIt)) << value;
      }
    }
  }
}

}  // namespace
}  // namespace tests
