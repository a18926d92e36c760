// What the summary of a run suggests.
#include <gtest/gtest.h>

#include "BelosWeighted/summary/RunTotals.hpp"

namespace BelosWeighted::Details {
namespace {

bool says(const RunTotals& totals, const std::string& words) {
  return describe(totals).find(words) != std::string::npos;
}

TEST(Summary, SuggestsReuseOnlyForManyDearSetUps) {
  RunTotals totals;
  totals.solves = {10, 1};
  totals.setUps = {10, 3};
  EXPECT_TRUE(says(totals, "Preconditioner Reuse=Auto\": set-ups took 75%"));
  totals.setUps = {10, 0.1};
  EXPECT_FALSE(says(totals, "Try"));
  totals.setUps = {1, 3};
  EXPECT_FALSE(says(totals, "Try"));
}

TEST(Summary, GivesTheUsualReasonForAKeyThatNeverActed) {
  RunTotals totals;
  for (const char* reason : {"rare", "usual", "usual"})
    addReason(totals.keys["Key"].whyIdle, reason);
  EXPECT_TRUE(says(totals, "\"Key\" did nothing: usual."));
  totals.keys["Key"].hasActed = true;
  EXPECT_FALSE(says(totals, "did nothing"));
}

}  // namespace
}  // namespace BelosWeighted::Details
