// The ways in which applications call Belos.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <functional>
#include <string>

#include "Operators.hpp"

namespace bench {

enum class Way { Factory, Stratimikos, StratimikosWithBlocks, Constructed, ConstructedOnEpetra };

struct Application {
  std::string name;
  Way way;
  std::string solver;
  Teuchos::ParameterList list;
  bool keepsSolver;
  int columns = 1;
};

using Call = std::function<void(const Teuchos::RCP<MV>& b, const Teuchos::RCP<MV>& x)>;

/// For constant operators, which must outlive it.
Call callerFor(const Application& application, const Operators& operators);

}  // namespace bench
