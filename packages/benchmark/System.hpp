#pragma once

#include <memory>
#include <string>
#include <vector>

#include "Operators.hpp"

namespace bench {

/// One system, with a normal random b, and the x that all contenders solve into.
struct System : Operators {
  /// `problem` is a matrix file or a generated problem.
  explicit System(const std::string& problem, Preconditioning kind = Preconditioning::None);

  std::string name;
  Teuchos::RCP<MV> b;
  Teuchos::RCP<MV> x;
};

/// Null, with a line added to `notes`, where the preconditioner cannot be had.
std::unique_ptr<System> trySystem(const std::string& problem, Preconditioning kind,
                                  std::string& notes);

/// Takes b from NAME_b.mtx, if that lies beside the matrix file NAME.mtx.
void useStoredRightHandSide(System& system, const std::string& problem);

/// The folder's real square .mtx files that BENCH_MATRICES selects, in order of name.
std::vector<std::string> realMatricesIn(const std::string& folder);

}  // namespace bench
