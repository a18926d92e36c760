// An Epetra program, which initialises neither Tpetra nor Kokkos.
#include <BelosWeighted/Epetra.hpp>

#include <Epetra_CrsMatrix.h>
#include <Epetra_Map.h>
#include <Epetra_MpiComm.h>
#include <Teuchos_GlobalMPISession.hpp>

#include <algorithm>

#include "EveryType.hpp"

namespace Release {

struct OnEpetra {
  using MV = Epetra_MultiVector;
  using OP = Epetra_Operator;
  using Factory = Belos::SolverFactory<double, MV, OP>;

  static Epetra_Map makeMap() { return {order, 0, Epetra_MpiComm(MPI_COMM_WORLD)}; }

  static RCP<const OP> matrix(Entry entry) {
    const Epetra_Map map = makeMap();
    const auto A = rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, map, 3));
    for (int i = map.MinMyGID(); i <= map.MaxMyGID(); ++i) {
      for (int j = std::max(i - 1, 0); j <= std::min(i + 1, order - 1); ++j) {
        const double value = entry(i, j);
        A->InsertGlobalValues(i, 1, &value, &j);
      }
    }
    A->FillComplete();
    return A;
  }

  static RCP<const OP> unitary() { return matrix(reflection); }

  static RCP<MV> vectors(Entry entry, int columns) {
    const Epetra_Map map = makeMap();
    auto v = rcp(new MV(map, columns));
    for (int i = map.MinMyGID(); i <= map.MaxMyGID(); ++i) {
      for (int j = 0; j < columns; ++j) v->ReplaceGlobalValue(i, j, entry(i, j));
    }
    return v;
  }
};

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  return run<Teuchos::GlobalMPISession>(argc, argv, {CHECK_NAMED(everyCheck<OnEpetra>)});
}
