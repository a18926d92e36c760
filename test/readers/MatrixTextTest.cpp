#include "Samples.hpp"

namespace wgmres::test {
namespace {

/// A 2 x 2 diagonal matrix whose values are the given lines.
std::string boeing(const std::string& format, const std::string& values) {
  return "title\n3 1 1 1\nRUA 2 2 2 0\n(3I2) (2I2) " + format + "\n 1 2 3\n 1 2\n" + values + "\n";
}

Dense diagonal(double first, double second) {
  return {{first, 0}, {0, second}};
}

}  // namespace

TEST(HypreText, ReadsTheMatrixOfOneRank) {
  const std::string entries = "0 0 4.0e+00\n0 2 -1.5\n1 1 30\n1 0 0.25\n", last = "2 2 5\n2 1 -2\n";
  EXPECT_EQ(matrixIn("0 2 0 2\n" + entries + last), sampleMatrix);
  EXPECT_EQ(matrixIn("1 2 1 2\n1 1 7\n2 2 8\n"), diagonal(7, 8));
  expectMatrixRefused("0 2 0 2\n" + entries, "truncated");
  expectMatrixRefused("0 1 0 1\n" + entries, "a file for each rank");
  expectMatrixRefused("2 2 2 2\n" + last, "a file for each rank");
  expectMatrixRefused("0 2 0 3\n" + entries + last, "not square");
  expectMatrixRefused("0 2 0 2\n" + entries + last + "3 0 1\n", "out of range");
}

TEST(MatlabText, ReadsEachSpelling) {
  for (const char* text : {
           "1 1 4\n2 1 0.25\n2 2 30\n3 2 -2\n1 3 -1.5\n3 3 5\n",
           "  1.0e+00  1.0e+00  4.0e+00\n2.0e+00 1.0e+00 .25\n2 2 30\n3 2 -2\n1 3 -1.5\n3 3 5",
           "% A\n1,1,4\n2,1,0.25\n2,2,30\n3,2,-2\n1,3,-1.5\n3,3,5\n",
           "3 3 0\n3 3 5\n1 1 3\n2 1 0.25\n2 2 30\n3 2 -2\n1 3 -1.5\n1 1 1\n",
       }) {
    EXPECT_EQ(matrixIn(text), sampleMatrix) << text;
  }
  EXPECT_EQ(matrixIn("1 1 2 1\n2 2 0 0\n"), Dense({{{2, 1}, 0}, {0, 0}}));
}

TEST(MatlabText, LeavesMatrixMarketWithoutABannerItsMeaning) {
  EXPECT_EQ(matrixIn("2 2 2\n1 1 7\n2 2 8\n"), diagonal(7, 8));
  EXPECT_EQ(matrixIn("1 1 1\n1 1 7\n"), Dense(1, {7}));
  expectMatrixRefused("2 2 8\n1 1 7\n", "if it is an entry, put \"1 1 0\" before it");
  EXPECT_EQ(matrixIn("1 1 0\n2 2 8\n1 1 7\n"), diagonal(7, 8));
}

TEST(MatlabText, NamesWhatIsWrong) {
  expectMatrixRefused("0 0 1.5\n1 1 2\n", ":1: row index \"0\" is out of range");
  expectMatrixRefused("1 1 1.5\n3 2 2\n", "3 x 2, not square");
  expectMatrixRefused("1 1 1.5\n2 2\n", ":2: expected \"row column value\"");
  expectMatrixRefused("1 1 1.5\n2000000 2000000 1\n", "rows would be empty");
  expectMatrixRefused("1 1 1.5\n1.2e+02 1.2e+02 1\n", "indices were rounded");
  const Warnings warnings;
  EXPECT_EQ(matrixIn("1 1 4\n2 1 1\n2 2 3\n"), Dense({{4, 0}, {1, 3}}));
  EXPECT_TRUE(warnings.mention("read as triangular"));
}

TEST(TpetraDump, TakesTheOrderOfTheMap) {
  EXPECT_EQ(matrixIn(tpetraMatrix(), tpetraMap()), sampleMatrix);
  const std::string matrix = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 7\n2 2 8\n";
  EXPECT_EQ(matrixIn(matrix, "4 1\n1\n0\n0\n1\n"), diagonal(8, 7));
}

TEST(TpetraDump, NamesWhatIsWrong) {
  const std::string matrix = tpetraMatrix();
  const std::string map = tpetraMap();
  expectMatrixRefused(matrix, "needs --map");
  expectMatrixRefused(matrix, "which is not in the Map", replaced(map, "70", "71"));
  expectMatrixRefused(matrix, "is it this matrix's Map?", replaced(map, "12", "11"));
  expectMatrixRefused(matrix, "global index 12 occurs twice", replaced(map, "70", "12"));
  expectMatrixRefused(matrix, "the Map has 4 indices", replaced(map, "6 1", "8 1"));
  expectMatrixRefused(matrix, "map:2: this is not a Map", matrix);
  expectMatrixRefused(replaced(matrix, "1 1 5\n", ""), "has 5 entries", map);
  expectMatrixRefused(replaced(matrix, "general", "symmetric"), "needs a general", map);
}

TEST(HarwellBoeing, AppliesTheImpliedDecimalPoint) {
  const Warnings warnings;
  EXPECT_EQ(matrixIn(boeing("(2F6.2)", "  1250   1.5")), diagonal(12.5, 1.5));
  EXPECT_TRUE(warnings.mention("\"1250\" has no decimal point"));
  EXPECT_EQ(matrixIn(boeing("(2F4.3)", "1250  -5")), diagonal(1.25, -0.005));
  EXPECT_EQ(matrixIn(boeing("(2F4.1)", "12501234")), diagonal(125, 123.4));
  EXPECT_EQ(matrixIn(boeing("(2E9.2E2)", "  125E+02   125-01")), diagonal(125, 0.125));
  EXPECT_EQ(matrixIn(boeing("(1P,2D8.1)", "     250  25D+00")), diagonal(2.5, 2.5));
  EXPECT_EQ(matrixIn(boeing("(F6.1)", "    25\n5")), diagonal(2.5, 0.5));
}

TEST(HarwellBoeing, TakesIntegersAndFreeFormatAsWritten) {
  EXPECT_EQ(matrixIn(boeing("(2I4.2)", "  12   5")), diagonal(12, 5));
  EXPECT_EQ(matrixIn(boeing("(2E16.8)", "12 5")), diagonal(12, 5));
  EXPECT_EQ(matrixIn(boeing("(1E16.8)", "12\n5")), diagonal(12, 5));
}

}  // namespace wgmres::test
