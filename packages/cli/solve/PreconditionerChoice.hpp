#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>

namespace wgmres {

enum class Preconditioner { None, Jacobi, Ilu, Amg, Ifpack2 };

struct PreconditionerChoice {
  Preconditioner kind = Preconditioner::None;
  std::string label = "none";
  std::string ifpack2Type;            ///< A name that Ifpack2's factory knows.
  Teuchos::ParameterList parameters;  ///< For that type, or for MueLu.
  bool onLeft = false;
};

}  // namespace wgmres
