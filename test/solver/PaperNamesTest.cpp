// "W-GMRES", "W-GMRES-DR" and "W-GMRES-DCT" are the published methods, and no more.
#include "BelosWeighted/parameters/Parameter.hpp"
#include "support/PaperGmresDr.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

/// x after so many cycles from zero.
std::vector<double> iterateAfter(Trial<double>& trial, int cycles) {
  trial.x->putScalar(0);
  trial.set("Maximum Restarts", cycles - 1).solve();
  return gather(*trial.x);
}

TEST(PaperNames, TheFactoryKnowsThemInAnyLetterCase) {
  BelosWeighted::registerSolvers<double>();
  for (const std::string name : {"W-GMRES", "W-GMRES-DR", "W-GMRES-DCT"}) {
    const auto solver = Factory<>().create(BelosWeighted::Details::lowerCase(name), Teuchos::null);
    EXPECT_NE(solver->clone()->description().find('"' + name + '"'), std::string::npos);
    EXPECT_TRUE(Factory<>().isSupported(name));
  }
}

// The first cycle takes m steps. Each later one adds to the kept vectors until there are m again.
TEST(PaperNames, WGmresDrFollowsThePapersRecurrence) {
  for (const double wind : {1, 15}) {  // Real harmonic Ritz values, and then complex pairs.
    const int m = 9, k = 3;
    Trial trial(grid(12, wind), randomVector(144), Method::WGmresDr);
    trial.set("Num Blocks", m).set("Num Recycled Blocks", k);
    PaperGmresDr paper(trial.rows, gather(*trial.b));
    int steps = 0;
    for (int cycles = 1; cycles <= 5; ++cycles) {
      steps += m - paper.values.size();
      paper.cycle(m - paper.values.size(), k);
      EXPECT_LT(relativeDifference(iterateAfter(trial, cycles), paper.x), 1e-9) << cycles;
      EXPECT_EQ(trial.iterations(), steps);
    }
  }
}

TEST(PaperNames, WGmresWeightsEveryCycleFromTheFirst) {
  Trial trial(grid(12, 15), randomVector(144), Method::WGmres);
  trial.set("Num Blocks", 4);
  std::vector<double> x(144);
  for (int cycles = 1; cycles <= 6; ++cycles) {
    PaperGmresDr cycle(trial.rows, minus(gather(*trial.b), times(trial.rows, x)));
    cycle.cycle(4, 1);
    for (std::size_t i = 0; i < x.size(); ++i) x[i] += cycle.x[i];
    EXPECT_LT(relativeDifference(iterateAfter(trial, cycles), x), 1e-9) << cycles;
  }
}

TEST(PaperNames, WGmresDctIsWGmresInTheCosineBasis) {
  const int n = 36;
  Trial trial(grid(6, 5), randomVector(n), Method::WGmresDct);
  const auto transform = [&](const std::vector<double>& v, bool isInverse) {
    std::vector<double> result(n);
    for (int k = 0; k < n; ++k) {
      for (int i = 0; i < n; ++i) {
        const double entry =
            std::sqrt((k > 0 ? 2.0 : 1.0) / n) * std::cos(M_PI * (i + 0.5) * k / n);
        result[isInverse ? i : k] += entry * v[isInverse ? k : i];
      }
    }
    return result;
  };
  Rows<double> transformed(n);
  for (int j = 0; j < n; ++j) {
    std::vector<double> unit(n);
    unit[j] = 1;
    const auto column = transform(times(trial.rows, transform(unit, true)), false);
    for (int i = 0; i < n; ++i) transformed[i].emplace_back(j, column[i]);
  }
  Trial plain(transformed, transform(gather(*trial.b), false), Method::WGmres);
  const auto expected = transform(iterateAfter(plain.set("Num Blocks", 3), 4), true);
  EXPECT_LT(relativeDifference(iterateAfter(trial.set("Num Blocks", 3), 4), expected), 1e-9);
}

TEST(PaperNames, NothingPassesBetweenSolvesOrColumnsUnlessAKeyAsks) {
  const auto b = randomVector(400);
  Trial trial(grid(20, 1), b, Method::WGmresDr);
  const int first = trial.set("Num Blocks", 12).iterationsFromZero();
  EXPECT_EQ(trial.iterationsFromZero(), first);
  EXPECT_LT(trial.report().operatorApplies, first + trial.report().restarts + 3);
  trial.pose(trial.rows, {b, b, b});
  EXPECT_EQ(trial.iterationsFromZero(), 3 * first);

  trial.pose(trial.rows, {b});
  trial.set("Sequence Name", "paper names").iterationsFromZero();
  EXPECT_LT(trial.iterationsFromZero(), first);
  BelosWeighted::clearSequences();
  Trial stored(grid(20, 1), b, Method::WGmres);
  stored.set("Num Stored Solutions", 2).iterationsFromZero();
  EXPECT_EQ(stored.iterationsFromZero(), 0);
}

TEST(PaperNames, MIncludesK) {
  Trial trial(Method::WGmresDr);
  expectComplaint([&] { trial.set("Num Blocks", 5); }, {"Recycled Blocks\" is 5", "includes k"});
  Trial(Method::WeightedGcrodr).set("Num Blocks", 5);
}

}  // namespace
}  // namespace tests
