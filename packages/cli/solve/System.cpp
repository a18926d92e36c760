#include "solve/System.hpp"

#include <set>

#include "output/Text.hpp"
#include "solve/ExceptionText.hpp"
#include "solve/TpetraSystem.hpp"

namespace wgmres {
namespace {

/// Belos names some solvers that it has not registered for Tpetra.
std::string solverNames() {
  auto factory = solverFactory<double>();
  std::set<std::string> names;
  for (const std::string& name : factory.supportedSolverNames()) {
    if (factory.isSupported(name)) names.insert(inQuotes(name));
  }
  return join({names.begin(), names.end()}, ", ");
}

template <class Scalar>
std::unique_ptr<System> makeTpetraSystem(MatrixSource source,
                                         const Teuchos::RCP<const Comm>& comm) {
  return std::make_unique<TpetraSystem<Scalar>>(distributeMatrix<Scalar>(std::move(source), comm));
}

}  // namespace

bool isSolverName(const std::string& name) {
  return solverFactory<double>().isSupported(name);
}

bool isReplaceable(const std::string& solver) {
  const auto givesOurs = [](const std::string& name) {
    return asOurs<double>(*makeSolver<double>({name, {}, true})) != nullptr;
  };
  if (!givesOurs("GMRES")) {
    throw InputError("BELOSWEIGHTED_USE_STOCK suspends replaceStockSolvers; unset it");
  }
  return isSolverName(solver) && !isWeighted(solver) && givesOurs(solver);
}

Teuchos::ParameterList validParameters(const std::string& solver) {
  if (!isSolverName(solver)) {
    throw InputError("unknown solver " + inQuotes(solver) + "; the names include " + solverNames());
  }
  return *makeSolver<double>({solver, {}})->getValidParameters();
}

void checkSettings(const Settings& settings) {
  try {
    makeSolver<double>(settings);
  } catch (const std::exception& error) {
    throw InputError(causeOf(error));
  }
}

std::unique_ptr<System> makeSystem(MatrixSource source, bool isComplex,
                                   const Teuchos::RCP<const Comm>& comm) {
  if (!isComplex) return makeTpetraSystem<double>(std::move(source), comm);
#ifdef HAVE_TPETRA_INST_COMPLEX_DOUBLE
  return makeTpetraSystem<std::complex<double>>(std::move(source), comm);
#else
  throw InputError(source.name +
                   ": the system is complex, but this build's Trilinos has only real scalars; "
                   "build against one configured with Trilinos_ENABLE_COMPLEX_DOUBLE=ON");
#endif
}

}  // namespace wgmres
