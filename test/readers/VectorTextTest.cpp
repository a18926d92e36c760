#include "Samples.hpp"

namespace wgmres::test {

TEST(VectorText, ReadsWhatSpreadsheetsAndPandasWrite) {
  const Warnings silenced;
  for (const char* text : {
           "\"1.5\"\n\"0\"\n\"-3\"\n",
           "1.5,\n0,\n-3,\n",
           "1.5,0,-3\n",
           "1.5, 0, -3,",
           "\"1.5\" \"0\" \"-3\"",
           ",b\n0,1.5\n1,0.0\n2,-3.0\n",
           ",0\n0,1.5\n1,0.0\n2,-3.0\n",
           "\t0\n0\t1.5\n1\t0.0\n2\t-3.0\n",
           "\"\",\"x\"\n\"1\",1.5\n\"2\",0\n\"3\",-3\n",
           "0,1.5\n1,0.0\n2,-3.0\n",
           ",0,1,2\n0,1.5,0.0,-3.0\n",
           ";b\n0;1,5\n1;0,0\n2;-3,0\n",
           "sep=;\nLoad case, 1\nnode;force\n1;1,5E+00\n2;0\n3;-3\n;\n",
           "1,5;0;-3",
           "inf,norm\n1.5\n0\n-3\n",
           "1,5\n0\n-3\n",
           "b\n1,5\n0,0\n-3,0\n",
           "\"1,5\",0,-3",
           ",1.5\n,0\n,-3\n",
           "\"2024\"\n1.5\n0\n-3\n",
           "\"2024\"\n1.5 0 -3\n",
       }) {
    EXPECT_EQ(vectorsIn(text), sampleVector) << text;
    EXPECT_EQ(vectorsIn(text, manyVectors), sampleVector) << text;
  }
}

TEST(VectorText, PassesOverColumnsOfText) {
  for (const char* text : {
           "a,1.5\nb,0\nc,-3\n",
           "1.5,a\n0,b\n-3,c\n",
           "node,force\nN1,1.5\nN2,0\nN3,-3\n",
           "Run 7\nforce,node\n1.5,\"top, left\"\n0,mid\n-3,top\n",
           "node;force\na;1,5\nb;0\nc;-3\n",
           "node\tforce\tunit\nleft end\t1.5\tN\nmiddle\t0\tN\nright end\t-3\tN\n",
           ",node,force\n0,a,1.5\n1,b,0\n2,c,-3\n",
       }) {
    EXPECT_EQ(vectorsIn(text), sampleVector) << text;
    EXPECT_EQ(vectorsIn(text, manyVectors), sampleVector) << text;
  }
  EXPECT_EQ(vectorsIn("a,1\nb,2\nc,3\n"), Dense({{1, 2, 3}}));
  expectVectorsRefused("a,1.5\nb,\nc,-3\n", "not a number");
  expectVectorsRefused("a,1.5\nb,0\n", "2 entries, but the matrix has 3 rows");
  expectVectorsRefused("1,NA\n2,NA\n3,NA\n", "\"NA\" is not");
  expectVectorsRefused("4,5 kg\n2,5 kg\n7,5 kg\n", "is not");
}

TEST(VectorText, ReadsMatrixMarketWhoseSizesAreIncomplete) {
  const std::string banner = "%%MatrixMarket matrix ", values = "1.5\n0\n-3\n";
  for (const char* head : {"array real general\n3\n", "coordinate real general\n3\n",
                           "coordinate real general\n3 1\n"}) {
    EXPECT_EQ(vectorsIn(std::string(banner).append(head).append(values)), sampleVector) << head;
  }
  expectVectorsRefused(banner + "coordinate real general\n3 1\n1 1.5\n2 0\n3 -3\n", "expected 1");
  expectVectorsRefused(banner + "array real general\n3\n1.5\n0\n", "truncated");
  expectMatrixRefused(banner + "array real general\n1\n1.5\n", "expected the Matrix Market sizes");
}

TEST(VectorText, ReadsHypresFiles) {
  EXPECT_EQ(vectorsIn("0 2\n0 1.50000000000000e+00\n1 0\n2 -3\n"), sampleVector);
  EXPECT_EQ(vectorsIn("1 3\n1 1.5\n2 0\n3 -3\n", manyVectors), sampleVector);
  EXPECT_EQ(vectorsIn("0 2\n1 1.5\n2 -3\n"), Dense({{2, 1.5, -3}}));  // An index column.
  expectVectorsRefused("0 2\n0 1.5\n1 0\n", "truncated", manyVectors);
  expectVectorsRefused("0 1\n0 1.5\n1 0\n", "2 entries, but the matrix has 3 rows", manyVectors);
  expectVectorsRefused("3 5\n3 1.5\n4 0\n5 -3\n", "a file for each rank");
  expectVectorsRefused("0 2\n0 1.5\n1 0\n2 -3\n3 1\n", "goes on");
}

TEST(VectorText, ReadsSeveralColumns) {
  for (const char* text : {
           "1.5 7\n0 8\n-3 9\n",
           ",a,b\n0,1.5,7\n1,0,8\n2,-3,9\n",
           "a;b\n1,5;7\n0;8\n-3;9\n",
           "%%MatrixMarket matrix array real general\n3 2\n1.5\n0\n-3\n7\n8\n9\n",
       }) {
    EXPECT_EQ(vectorsIn(text, manyVectors), Dense({{1.5, 0, -3}, {7, 8, 9}})) << text;
    expectVectorsRefused(text, "one vector is needed");
  }
  EXPECT_EQ(vectorsIn("%%MatrixMarket matrix array real symmetric\n2 2\n1\n2\n3\n",
                      {2, false, Shape::Vectors}),
            Dense({{1, 2}, {2, 3}}));
  expectVectorsRefused("%%MatrixMarket matrix coordinate real general\n3 9000000 1\n1 1 1\n",
                       "nearly all of them zero", manyVectors);
}

TEST(VectorText, PairsColumnsForAComplexMatrix) {
  const VectorRequest complex{2, true, Shape::Vector};
  const Dense expected = {{{1, 0.5}, {2, -1}}};
  EXPECT_EQ(vectorsIn("1 0.5\n2 -1\n", complex), expected);
  EXPECT_EQ(vectorsIn(",re,im\n0,1,0.5\n1,2,-1\n", complex), expected);
  EXPECT_EQ(vectorsIn("index x\n1 3\n", {1, true, Shape::Vector}),
            Dense(1, {std::complex<double>(1, 3)}));
  expectVectorsRefused("1,0.5\n2,-1\n", "an index or real parts", complex);
}

TEST(VectorText, WarnsWhereOnlyTheRequestDecides) {
  const Warnings warnings;
  EXPECT_EQ(vectorsIn("0\n1.5\n0.0\n-3.0\n"), sampleVector);
  EXPECT_TRUE(warnings.mention("pandas' heading"));
  EXPECT_EQ(vectorsIn("1,5\n0,0\n-3,0\n"), sampleVector);
  EXPECT_TRUE(warnings.mention("read as one number"));
}

TEST(VectorText, RefusesWhatIsAmbiguous) {
  expectVectorsRefused("0,5\n1,7\n2,9\n", ":1: \"0,5\" could be two columns");
  expectVectorsRefused("4,5\n1,7\n2,9\n", "could be two columns", manyVectors);
  expectVectorsRefused("\"1,500\"\n20\n3\n", "decimals or thousands");
  expectVectorsRefused("1.500;2,5;3\n", "other numbers have a point");
  expectVectorsRefused(",b\n2,1.5\n0,2.5\n1,3.5\n", "sort the rows");
  expectVectorsRefused("0\n1\n2\n3\n", "header=False");
}

TEST(VectorText, NamesTheLineAtFault) {
  expectVectorsRefused("0\n1.5\n\"\"\n2.5\n", "header=False");
  expectVectorsRefused("b\n1.5\n\"\"\n2.5\n", ":3: \"\"\"\" does not fill the same cells");
  expectVectorsRefused(",b\n0,1.5\n1,\n2,2.5\n",
                       ":3: \"1,\" does not fill the same cells as line 2");
  expectVectorsRefused(",b\n0,\n1,\n2,\n", ":2: a cell is empty");
  expectVectorsRefused("n/a\n1.5\n2\n", "\"n/a\" is not a number, and was taken for a heading");
  expectVectorsRefused("1.5\nnan\n2\n", ":2: \"nan\" is not a finite number");
  expectVectorsRefused("1.5,2\n", "2 entries, but the matrix has 3 rows");
  expectVectorsRefused("a,x\nb,y\nc,z\n", "starts with a number");
}

}  // namespace wgmres::test
