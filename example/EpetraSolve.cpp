// An Epetra code keeps its objects and its solver's name, and need not know of Tpetra or Kokkos.
#include <Epetra_CrsMatrix.h>
#include <Epetra_SerialComm.h>
#include <Epetra_Vector.h>
#include <BelosWeighted/Epetra.hpp>
#include <Teuchos_GlobalMPISession.hpp>

#include <iostream>

using MV = Epetra_MultiVector;
using OP = Epetra_Operator;

int main(int argc, char** argv) try {
  const Teuchos::GlobalMPISession session(&argc, &argv, nullptr);
#ifdef HAVE_MPI
  const Epetra_MpiComm comm(MPI_COMM_WORLD);
#else
  const Epetra_SerialComm comm;
#endif
  BelosWeighted::replaceStockSolvers<double, MV, OP>();  // The one line that your code needs.

  const int n = 1000;
  const Epetra_Map map(n, 0, comm);
  const auto A = Teuchos::rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, map, 3));
  for (int row = map.MinMyGID(); row <= map.MaxMyGID(); ++row) {
    const double values[] = {-1.1, 2.05, -0.9};
    const int columns[] = {row - 1, row, row + 1};
    const int first = row == 0, end = row == n - 1 ? 2 : 3;
    A->InsertGlobalValues(row, end - first, values + first, columns + first);
  }
  A->FillComplete();
  const auto x = Teuchos::rcp(new Epetra_Vector(map)), b = Teuchos::rcp(new Epetra_Vector(map));
  b->PutScalar(1);

  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  const auto solver = Belos::SolverFactory<double, MV, OP>().create("GMRES", Teuchos::null);
  solver->setProblem(problem);
  const bool converged = solver->solve() == Belos::Converged;

  Epetra_Vector residual(map);
  A->Apply(*x, residual);
  residual.Update(1, *b, -1);
  double norm = 0;
  residual.Norm2(&norm);
  const double relative = norm / std::sqrt(n);
  if (comm.MyPID() == 0) {
    std::cout << "Epetra: " << solver->getNumIters() << " iterations, residual " << relative
              << '\n';
  }
  return converged && relative <= 1e-8 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
} catch (...) {  // Epetra throws its error codes.
  std::cerr << "Epetra reported an error.\n";
  return 1;
}
