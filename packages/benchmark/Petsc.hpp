// PETSc's solvers on this rank's rows of a matrix, behind plain types.
#pragma once

#include <memory>
#include <string>
#include <vector>

namespace bench {

/// Compressed rows with global column indices. The ranks own consecutive blocks of rows.
struct LocalRows {
  std::vector<int> starts = {0};
  std::vector<int> columns;
  std::vector<double> values;
};

/// Starts PETSc, and ends it on destruction. MPI must outlive it.
class PetscSession {
 public:
  PetscSession();
  ~PetscSession();
  PetscSession(const PetscSession&) = delete;
  PetscSession& operator=(const PetscSession&) = delete;
};

struct PetscSystem;

/// With `ilu`, ILU(0) of each rank's diagonal block preconditions from the right.
std::shared_ptr<PetscSystem> makePetscSystem(const LocalRows& rows, const double* b, bool ilu);

struct PetscMethod {
  std::string type;  ///< gmres, lgmres or bcgs
  int restart;
  bool reorthogonalises;
};

class PetscSolver {
 public:
  PetscSolver(std::shared_ptr<PetscSystem> system, const PetscMethod& method, double tolerance,
              int iterationLimit);
  ~PetscSolver();
  PetscSolver(const PetscSolver&) = delete;
  PetscSolver& operator=(const PetscSolver&) = delete;

  /// Solves from zero into this rank's entries of x, and returns the iterations.
  int solve(double* x);

 private:
  struct Handle;
  std::shared_ptr<PetscSystem> system_;
  std::unique_ptr<Handle> handle_;
};

}  // namespace bench
