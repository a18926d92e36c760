#pragma once

#include <Tpetra_CrsMatrix.hpp>

#include <memory>
#include <string>

#include "Petsc.hpp"

namespace bench {

using MV = Tpetra::MultiVector<double>;
using OP = Tpetra::Operator<double>;

/// The A, b and preconditioner that all contenders share, and the x that they solve into.
struct System {
  /// `problem` is a matrix file or a generated problem.
  System(const std::string& problem, bool ilu);

  double relativeResidual() const;
  /// The same system for PETSc, made on first use.
  const std::shared_ptr<PetscSystem>& forPetsc();

  std::string name;
  Teuchos::RCP<const Tpetra::CrsMatrix<double>> a;
  Teuchos::RCP<const OP> preconditioner;
  Teuchos::RCP<MV> b;
  Teuchos::RCP<MV> x;

 private:
  std::shared_ptr<PetscSystem> petsc_;
};

}  // namespace bench
