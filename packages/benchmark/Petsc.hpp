// PETSc's solvers on this rank's rows of a system, behind plain types.
#pragma once

#include <functional>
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

/// y = Op x, on this rank's entries in host memory.
using Apply = std::function<void(const double* x, double* y)>;

/// Starts PETSc, and ends it on destruction. MPI must outlive it.
class PetscSession {
 public:
  PetscSession();
  ~PetscSession();
  PetscSession(const PetscSession&) = delete;
  PetscSession& operator=(const PetscSession&) = delete;
};

struct PetscSystem;

/// PETSc's own sparse matrix, with no preconditioner.
std::shared_ptr<PetscSystem> makePetscMatrix(const LocalRows& rows);

/// A MatShell, and a PCShell on the right. PETSc is not told when they change, because a KSPGuess
/// would then drop all that it has learnt.
std::shared_ptr<PetscSystem> makePetscShells(int localRows, Apply a, Apply preconditioner);

enum class PetscStart {
  Zero,
  Given,
  /// Solves A d = b - A x from zero. A KSPGuess then improves the given x instead of replacing it.
  Correction
};

/// KSPGuess. Fischer's model 1 is the better one for a fixed matrix, and 3 for one that changes.
enum class PetscGuess { None, Fischer1, Fischer3, Pod };

struct PetscMethod {
  std::string type;  ///< gmres, lgmres or bcgs
  int restart;
  bool reorthogonalises;
  PetscGuess guess = PetscGuess::None;
  PetscStart start = PetscStart::Zero;
};

class PetscSolver {
 public:
  /// The tolerance is relative to ||b||.
  PetscSolver(std::shared_ptr<PetscSystem> system, const PetscMethod& method, double tolerance,
              int iterationLimit);
  ~PetscSolver();
  PetscSolver(const PetscSolver&) = delete;
  PetscSolver& operator=(const PetscSolver&) = delete;

  /// Takes this rank's entries of b and x, and returns the iterations.
  int solve(const double* b, double* x);

 private:
  void solveForCorrection();

  struct Handle;
  std::shared_ptr<PetscSystem> system_;
  std::unique_ptr<Handle> handle_;
  double tolerance_;
};

}  // namespace bench
