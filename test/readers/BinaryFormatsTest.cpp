#include <cmath>

#include "Samples.hpp"

namespace wgmres::test {

TEST(Npy, ReadsEachKindOfNumber) {
  for (const char* type : {"<f8", ">f8", "<f4", ">f4"}) {
    EXPECT_EQ(vectorsIn(npyList(type, {1.5, 0, -3})), sampleVector) << type;
  }
  for (const char* type : {"|i1", "<i2", ">i4", "<i8"}) {
    EXPECT_EQ(vectorsIn(npyList(type, {100, 0, -3})), Dense({{100, 0, -3}})) << type;
  }
  EXPECT_EQ(vectorsIn(npyList("|u1", {200, 0, 1})), Dense({{200, 0, 1}}));
  EXPECT_EQ(vectorsIn(npy("<c16", "3,", pack("<f8", {1, 2, 0, 0, 0, -1}))),
            Dense({{{1, 2}, 0, {0, -1}}}));
}

TEST(Npy, ReadsRowsColumnsAndMatrices) {
  const std::string six = pack("<f8", {1, 2, 3, 4, 5, 6});
  EXPECT_EQ(vectorsIn(npy("<f8", "3, 2", six), manyVectors), Dense({{1, 3, 5}, {2, 4, 6}}));
  EXPECT_EQ(vectorsIn(npy("<f8", "3, 2", six, true), manyVectors), Dense({{1, 2, 3}, {4, 5, 6}}));
  EXPECT_EQ(vectorsIn(npy("<f8", "1, 3", pack("<f8", {1.5, 0, -3})), manyVectors), sampleVector);
  EXPECT_EQ(matrixIn(npy("<f8", "2, 2", six.substr(0, 32))), Dense({{1, 2}, {3, 4}}));
  expectVectorsRefused(npy("<f8", "3, 2", six), "one vector is needed");
  expectVectorsRefused(npy("<f8", "2, 3", six), "transpose it", manyVectors);
  expectVectorsRefused(npy("<f8", "3, 2, 1", six), "3 dimensions");
  expectMatrixRefused(npy("<f8", "3, 2", six), "3 x 2, not square");
}

TEST(Npy, NamesWhatIsWrong) {
  expectMatrixRefused(npy("|O", "", "pickle"), "scipy.sparse.save_npz");
  expectVectorsRefused(npy("<f2", "3,", "123456"), "astype(float)");
  expectVectorsRefused(npy("<f8", "4000000000,", "1"), "more than the file can hold");
  expectVectorsRefused(npyList("<f8", {1, NAN, 3}), "number 2 of the values is not a finite");
  expectVectorsRefused(npyList("<f8", {1, 2}), "2 entries, but the matrix has 3 rows");
  expectVectorsRefused(npyList("<f8", {1, 2, 3}) + "4", "goes on after");
}

TEST(Npz, ReadsScipysFormatsAndLoneArrays) {
  for (const bool isDeflated : {false, true}) {
    for (const char* format : {"csr", "csc", "coo"}) {
      EXPECT_EQ(matrixIn(zipped(scipyMembers(format), isDeflated)), sampleMatrix) << format;
    }
    EXPECT_EQ(vectorsIn(zipped({{"b.npy", npyList("<f8", {1.5, 0, -3})}}, isDeflated)),
              sampleVector);
  }
}

TEST(Npz, NamesWhatIsWrong) {
  const auto with = [](const char* name, const std::string& bytes) {
    Members members = scipyMembers("csr");
    members[name] = bytes;
    return zipped(members);
  };
  expectMatrixRefused(with("indptr.npy", npyList("<i4", {0, 9, 4, 6})), "ascend from 0 to 6");
  expectMatrixRefused(with("indptr.npy", npyList("<i4", {0, 6})), "expected 4 pointers");
  expectMatrixRefused(with("indices.npy", npyList("<i4", {0, 3, 0, 1, 1, 2})), "column index 3");
  expectMatrixRefused(with("shape.npy", npyList("<i8", {2e7, 2e7})), "rows would be empty");
  expectMatrixRefused(with("format.npy", npy("|S3", "", "dia")), "\"dia\"; save A.tocsr()");
  expectMatrixRefused(with("format.npy", npy("|S3", "", "coo")), "cannot open");
  expectMatrixRefused(zipped({{"A.npy", ""}, {"b.npy", ""}}), "holds 2 arrays");
  expectMatrixRefused(zipped({{"A.mtx", "1"}}), "a zip archive; unpack it");
  expectVectorsRefused(zipped({{"xl/workbook.xml", "1"}}), "save the sheet as CSV");
}

TEST(Petsc, ReadsBothWidthsOfInteger) {
  for (const char* integer : {">i4", ">i8"}) {
    const std::string system = petscMatrix(integer) + petscVector(integer);
    EXPECT_EQ(matrixIn(petscMatrix(integer)), sampleMatrix);
    EXPECT_EQ(vectorsIn(petscVector(integer)), sampleVector);
    EXPECT_EQ(vectorsIn(system), sampleVector);
    EXPECT_EQ(readMatrixFile(fileWith(system)).rightHandSide.value_or(Values()).real,
              std::vector<double>({1.5, 0, -3}));
  }
}

TEST(Petsc, ReadsDenseComplexAndSeveralVectors) {
  const std::string six = pack(">f8", {1, 2, 3, 4, 5, 6});
  EXPECT_EQ(vectorsIn(pack(">i4", {1211216, 3, 2, -1}) + six, manyVectors),
            Dense({{1, 3, 5}, {2, 4, 6}}));
  EXPECT_EQ(vectorsIn(pack(">i4", {1211214, 3}) + six), Dense({{{1, 2}, {3, 4}, {5, 6}}}));
  EXPECT_EQ(vectorsIn(petscVector() + petscVector(), manyVectors), Dense(2, sampleVector[0]));
}

TEST(Petsc, NamesWhatIsWrong) {
  expectMatrixRefused(petscVector(), "a PETSc Vec, but a Mat is needed");
  expectMatrixRefused(pack(">i4", {1211216, 2, 2, 3, 1, 1}), "do not add up to the 3 entries");
  expectMatrixRefused(pack(">i4", {1211216, 2e9, 2e9, 1}), "more than the file can hold");
  expectVectorsRefused(petscVector() + petscVector(), "holds 2 vectors");
  expectVectorsRefused(pack(">i4", {1211214, 3}) + pack(">f4", {1, 2, 3}), "double precision");
}

TEST(ForeignFormats, AreNamedWithARemedy) {
  const std::string zeros(600, '\0');
  expectMatrixRefused("MATLAB 5.0 MAT-file" + zeros, "a MATLAB MAT-file; load it, and write text");
  expectMatrixRefused("MATLAB 7.3 MAT-file" + zeros, "a MATLAB MAT-file");
  expectVectorsRefused("\x89HDF\r\n\x1A\n" + zeros, "HDF5 format; load it in Python");
  EXPECT_EQ(vectorsIn("CDF\n1.5\n0\n-3\n"), sampleVector);
}

}  // namespace wgmres::test
