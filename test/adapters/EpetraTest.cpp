#include <Epetra_CrsMatrix.h>
#include <Epetra_InvOperator.h>
#include <Epetra_SerialComm.h>
#include <BelosWeighted/Epetra.hpp>

#include "Suite.hpp"

namespace tests {

struct EpetraKind {
  using MV = Epetra_MultiVector;
  using OP = Epetra_Operator;
  using Factory = Belos::SolverFactory<double, MV, OP>;
  static constexpr bool showsMatrix = true;

  static auto world() {
#ifdef HAVE_TEUCHOS_MPI
    return Epetra_MpiComm(MPI_COMM_WORLD);
#else
    return Epetra_SerialComm();
#endif
  }

  static RCP<MV> vectors(const MultiVector<double>& flat) {
    const Epetra_Map map(int(flat.getGlobalLength()), 0, world());
    auto result = rcp(new MV(map, flat.getNumVectors()));
    for (int j = 0; j < result->NumVectors(); ++j) {
      const auto whole = gather(flat, j);
      for (int i = 0; i < map.NumMyElements(); ++i) (*result)[j][i] = whole[map.GID(i)];
    }
    return result;
  }

  static std::vector<double> values(const MV& vectors, int j) {
    std::vector<double> mine(vectors.GlobalLength()), all(mine.size());
    for (int i = 0; i < vectors.MyLength(); ++i) mine[vectors.Map().GID(i)] = vectors[j][i];
    vectors.Comm().SumAll(mine.data(), all.data(), all.size());
    return all;
  }

  static RCP<const OP> matrix(const Rows<double>& rows) {
    return matrixOn(rows, Epetra_Map(int(rows.size()), 0, world()));
  }

  static RCP<const OP> matrixOn(const Rows<double>& rows, const Epetra_Map& map) {
    const auto result = rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, map, 5));
    for (int i = 0; i < map.NumMyElements(); ++i) {
      for (const auto& [j, value] : rows[map.GID(i)]) {
        const int column = j;
        result->InsertGlobalValues(map.GID(i), 1, &value, &column);
      }
    }
    result->FillComplete();
    return result;
  }

  /// As applications give a preconditioner: Belos::EpetraPrecOp calls ApplyInverse.
  static RCP<const OP> opaque(const RCP<const OP>& op) {
    return rcp(new Belos::EpetraPrecOp(
        Teuchos::rcpWithEmbeddedObj(new Epetra_InvOperator(const_cast<OP*>(op.get())), op)));
  }

  static RCP<const OP> symmetric(const RCP<const OP>& op) {
    return op;
  }
};

INSTANTIATE_TYPED_TEST_SUITE_P(Epetra, Adapter, EpetraKind);

using EpetraBridge = BelosWeighted::Details::Bridge<Epetra_MultiVector>;

struct EpetraLayouts : Twins<EpetraKind> {
  /// With the matrix and x on the Map of b.
  void expectSolvesFor(const Epetra_Map& map, const RCP<Epetra_MultiVector>& b) {
    x = rcp(new Epetra_MultiVector(map, 1));
    problem = rcp(new ForeignProblem(EpetraKind::matrixOn(reference.rows, map), x, b));
    problem->setProblem();
    solver.setProblem(problem);
    EXPECT_EQ(solver.solve(), Belos::Converged);
    EXPECT_LE(residual(), 1e-8);
  }
};

TEST(EpetraBridge, ViewsBothWays) {
  if (!BelosWeighted::Details::livesOnHost<MultiVector<double>>)
    GTEST_SKIP() << "Needs host memory.";
  const Epetra_Map map(10, 0, EpetraKind::world());
  std::vector<double> padded(3 * 16);
  Epetra_MultiVector x(Epetra_DataAccess::View, map, padded.data(), 16, 3);
  const EpetraBridge bridge(x);
  const auto flat = bridge.edit(x);
  EXPECT_EQ(BelosWeighted::Details::readColumn(*flat, 2).full, &padded[32]);
  EXPECT_EQ((*bridge.show(*flat))[2], &padded[32]);
}

TEST(EpetraBridge, GivesABlockMapAnIndexForEachPoint) {
  const Epetra_MultiVector x(Epetra_BlockMap(5, 3, 1, EpetraKind::world()), 1);
  EXPECT_EQ(EpetraBridge(x).map()->getGlobalNumElements(), 15);
  EXPECT_EQ(EpetraBridge(x).read(x)->getLocalLength(), x.MyLength());
}

TEST_F(EpetraLayouts, ScatteredColumnsAreCopiedAndTheOthersLeftAlone) {
  pose(grid(12, 10), 2);
  Epetra_MultiVector wide(x->Map(), 4);
  int columns[] = {3, 0};
  x = rcp(new Epetra_MultiVector(Epetra_DataAccess::View, wide, columns, 2));
  problem->setLHS(x);
  expectSameSolve();
  EXPECT_EQ(norm(EpetraKind::values(wide, 1)) + norm(EpetraKind::values(wide, 2)), 0);
}

TEST_F(EpetraLayouts, RowsMayBeInAnyOrderOnAnyRankOrOnNone) {
  const auto comm = EpetraKind::world();
  for (const int owners : {1, comm.NumProc()}) {
    std::vector<int> mine;
    for (int i = 143; i >= 0; --i) {
      if (i % owners == comm.MyPID()) mine.push_back(i);
    }
    const Epetra_Map map(144, mine.size(), mine.data(), 0, comm);
    const auto b = rcp(new Epetra_MultiVector(map, 1));
    b->Random();
    expectSolvesFor(map, b);
    EXPECT_EQ(EpetraBridge(*x).map()->isNodeGlobalElement(143), map.MyGID(143));
  }
}

TEST_F(EpetraLayouts, EachRankMaySolveAlone) {
  const Epetra_Map map(144, 0, Epetra_SerialComm());
  const auto b = rcp(new Epetra_MultiVector(map, 1));
  b->PutScalar(1 + EpetraKind::world().MyPID());
  expectSameSolve();
  expectSolvesFor(map, b);
}

}  // namespace tests
