// The values of loc_5 that Embree, Morgan and Nguyen print.
#include <gtest/gtest.h>
#include <Tpetra_Core.hpp>

#include <filesystem>

#include "BelosWeighted/analysis/Localization.hpp"
#include "input/Problems.hpp"

namespace {

void expectPaperValues(const std::string& name, double plain, double transformed) {
  const std::string path = BELOSWEIGHTED_TEST_MATRICES "/" + name + ".mtx";
  if (!std::filesystem::exists(path)) GTEST_SKIP() << path << " is absent.";
  const auto A = wgmres::loadMatrix<double>(path, Tpetra::getDefaultComm());
  const auto result = BelosWeighted::estimateLocalization<double>(A, 5);
  EXPECT_TRUE(result.converged);
  EXPECT_NEAR(result.plain, plain, 1e-3);
  if (result.transform == "DCT") {
    EXPECT_NEAR(result.transformed, transformed, 1e-3);
  }
}

TEST(PaperValues, Add20) {
  expectPaperValues("add20", 0.9996, 0.1118);
}

TEST(PaperValues, Orsirr1) {
  expectPaperValues("orsirr_1", 0.3253, 0.6579);
}

}  // namespace
