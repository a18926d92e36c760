#pragma once

#include <Tpetra_CrsMatrix.hpp>

#include <memory>
#include <vector>

#include "Petsc.hpp"

namespace bench {

using Matrix = Tpetra::CrsMatrix<double>;
using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

enum class Preconditioning { None, Jacobi, Ilu, Multigrid };

std::string nameOf(Preconditioning kind);

/// Throws wgmres::InputError if the build lacks the package, or it does not exist for this matrix.
Teuchos::RCP<const OP> makePreconditioner(Preconditioning kind, const Teuchos::RCP<Matrix>& a);

/// The A and the right preconditioner that all contenders share.
struct Operators {
  Operators() = default;
  Operators(const Operators&) = delete;
  Operators& operator=(const Operators&) = delete;

  /// The largest ||b - A x|| / ||b|| of any column; infinite if one is not a number.
  double relativeResidual(const MV& b, const MV& x) const;

  /// Made on first use. With a preconditioner, PETSc gets shells that apply whatever the members
  /// are at the time. Without one, it gets a copy of A in its own format.
  const std::shared_ptr<PetscSystem>& forPetsc();

  Teuchos::RCP<const Matrix> a;
  Teuchos::RCP<const OP> preconditioner;

 private:
  std::shared_ptr<PetscSystem> petsc_;
};

}  // namespace bench
