// A damaged file gives a well-formed result or an InputError that names it: never a crash, another
// exception or, under the sanitizers, a bad access.
#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include "Samples.hpp"

namespace wgmres::test {
namespace {

constexpr int damagesPerSample = 500;
using Reader = std::function<void(const std::string&)>;

std::string damaged(std::string bytes, std::mt19937& random) {
  static const std::vector<std::string> tokens = {"-1",
                                                  "0",
                                                  "99999999999",
                                                  "1e308",
                                                  "nan",
                                                  ",",
                                                  ";",
                                                  "\"",
                                                  "\n",
                                                  " ",
                                                  "\xFF\xFF\xFF\xFF",
                                                  "\x7F\xFF\xFF\xFF",
                                                  std::string(4, '\0')};
  for (unsigned edits = 1 + random() % 3; edits > 0 && !bytes.empty(); --edits) {
    const std::size_t at = random() % bytes.size();
    const std::string& token = tokens[random() % tokens.size()];
    switch (random() % 6) {
      case 0:
        bytes.resize(at);
        break;
      case 1:
        bytes.erase(at, 1 + random() % 8);
        break;
      case 2:
        bytes.insert(at, token);
        break;
      case 3:
        bytes.replace(at, token.size(), token);
        break;
      case 4:
        bytes.insert(at, bytes.substr(at, random() % 16));
        break;
      default:
        bytes[at] = static_cast<char>(bytes[at] ^ 1 << random() % 8);
    }
  }
  return bytes;
}

bool isSound(const Values& values, std::size_t size) {
  const auto areFinite = [](const std::vector<double>& numbers) {
    return std::all_of(numbers.begin(), numbers.end(), [](double x) { return std::isfinite(x); });
  };
  return values.size() == size && values.imaginary.size() == (values.isComplex ? size : 0) &&
         areFinite(values.real) && areFinite(values.imaginary);
}

void checkMatrix(const MatrixFile& file) {
  const Triplets& matrix = file.matrix;
  EXPECT_EQ(matrix.rowCount, matrix.columnCount);
  ASSERT_TRUE(isSound(matrix.values, matrix.rows.size()));
  forEachEntry(matrix, [&](int row, int column, std::complex<double>) {
    EXPECT_TRUE(std::min(row, column) >= 0 && std::max(row, column) < matrix.rowCount);
  });
  EXPECT_TRUE(!file.rightHandSide || isSound(*file.rightHandSide, matrix.rowCount));
}

void readAsMatrix(const std::string& bytes) {
  checkMatrix(readMatrixFile(fileWith(bytes)));
}

void readAsVectors(const std::string& bytes) {
  const std::vector<Values> vectors = readVectorFile(fileWith(bytes), manyVectors);
  EXPECT_FALSE(vectors.empty());
  for (const Values& vector : vectors) EXPECT_TRUE(isSound(vector, manyVectors.length));
}

bool isRefused(const Reader& read, const std::string& bytes) {
  try {
    read(bytes);
    return false;
  } catch (const InputError& error) {
    EXPECT_PRED_FORMAT2(testing::IsSubstring, "readers_test.", error.what());
    return true;
  }
}

void survivesDamage(const std::string& sample, const Reader& read) {
  const Warnings silenced;
  ASSERT_FALSE(isRefused(read, sample));
  std::mt19937 random(sample.size());
  int refused = 0;
  for (int k = 0; k < damagesPerSample && !testing::Test::HasFailure(); ++k) {
    const std::string bytes = damaged(sample, random);
    SCOPED_TRACE(testing::PrintToString(bytes));
    EXPECT_NO_THROW(refused += isRefused(read, bytes));
  }
  EXPECT_GT(refused, damagesPerSample / 3);
}

void refusesEachTruncation(const std::string& sample, const Reader& read) {
  for (std::size_t size = 0; size < sample.size(); ++size) {
    EXPECT_TRUE(isRefused(read, sample.substr(0, size))) << size << " bytes";
  }
}

}  // namespace

TEST(DamagedFiles, Npy) {
  const std::string sample = npy("<f8", "3, 2", pack("<f8", {1, 2, 3, 4, 5, 6}));
  survivesDamage(sample, readAsVectors);
  survivesDamage(npy("<c8", "1, 1", pack("<f4", {1, 2})), readAsMatrix);
  refusesEachTruncation(sample, readAsVectors);
}

TEST(DamagedFiles, NpzIsRefusedOrUnharmed) {
  for (const bool isDeflated : {false, true}) {
    const std::string sample = zipped(scipyMembers("csr"), isDeflated);
    survivesDamage(sample, [](const auto& bytes) { EXPECT_EQ(matrixIn(bytes), sampleMatrix); });
    refusesEachTruncation(sample, readAsMatrix);
  }
}

TEST(DamagedFiles, NpzMembersUnderCorrectChecksums) {
  for (const char* format : {"csc", "coo"}) {
    for (const auto& member : scipyMembers(format)) {
      survivesDamage(member.second, [&](const std::string& bytes) {
        Members members = scipyMembers(format);
        members[member.first] = bytes;
        readAsMatrix(zipped(members));
      });
    }
  }
}

TEST(DamagedFiles, Petsc) {
  for (const char* integer : {">i4", ">i8"}) {
    survivesDamage(petscMatrix(integer) + petscVector(integer), readAsMatrix);
    survivesDamage(petscVector(integer) + petscVector(integer), readAsVectors);
    survivesDamage(pack(integer, {1211216, 3, 1, -1}) + pack(">f8", {1, 2, 3}), readAsVectors);
    refusesEachTruncation(petscMatrix(integer), readAsMatrix);
    refusesEachTruncation(petscVector(integer), readAsVectors);
  }
}

TEST(DamagedFiles, MatrixText) {
  survivesDamage("1.0e+00 1.0e+00 4\n2 1 0.25\n2 2 30\n3 2 -2\n1 3 -1.5\n3 3 5\n", readAsMatrix);
  survivesDamage("%%MatrixMarket matrix coordinate real symmetric\n2 2 2\n1 1 4\n2 1 1\n",
                 readAsMatrix);
  survivesDamage(
      "title\n3 1 1 1\nRUA 2 2 2 0\n(3I2) (2I2) (1P,2E7.2)\n 1 2 3\n 1 2\n 125-01    250\n",
      readAsMatrix);
}

TEST(DamagedFiles, TpetraDump) {
  const auto read = [](const std::string& matrix, const std::string& map) {
    checkMatrix(readMatrixFile(fileWith(matrix), fileWith(map, "map")));
  };
  survivesDamage(tpetraMatrix(), [&](const std::string& bytes) { read(bytes, tpetraMap()); });
  survivesDamage(tpetraMap(), [&](const std::string& bytes) { read(tpetraMatrix(), bytes); });
}

TEST(DamagedFiles, VectorText) {
  for (const char* sample :
       {",a,b\n0,1.5,7\n1,0,8\n2,-3,9\n", "n;b\n1;1,5\n2;0\n3;-3\n", "\"1,5\",\"0\",\"-3\",\n",
        "0\n1.5\n0.0\n-3.0\n", "b\n1,5\n0,0\n3,0\n"}) {
    survivesDamage(sample, readAsVectors);
  }
}

}  // namespace wgmres::test
