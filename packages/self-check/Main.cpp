#include <Trilinos_version.h>
#include <Teuchos_CommHelpers.hpp>

#include <iostream>

#include "Checks.hpp"

namespace SelfCheck {
namespace {

int failures = 0;

}  // namespace

void check(const std::string& claim, const std::function<bool()>& holds) {
  const auto comm = Tpetra::getDefaultComm();
  int here = 0, everywhere = 0;
  try {
    here = holds();
  } catch (const std::exception& error) {
    std::cout << "Rank " << comm->getRank() << ": " << error.what() << std::endl;
  }
  Teuchos::reduceAll(*comm, Teuchos::REDUCE_MIN, here, Teuchos::outArg(everywhere));
  if (comm->getRank() == 0)
    std::cout << (everywhere ? "ok      " : "FAILED  ") << claim << std::endl;
  failures += !everywhere;
}

}  // namespace SelfCheck

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto comm = Tpetra::getDefaultComm();
  if (comm->getRank() == 0) {
    std::cout << "BelosWeighted " BELOSWEIGHTED_VERSION " on Trilinos " TRILINOS_VERSION_STRING ", "
              << SelfCheck::Map::execution_space::name() << ", " << comm->getSize() << " rank(s)\n";
  }
  SelfCheck::checkSolver();
  SelfCheck::checkAdapters();
  return SelfCheck::failures == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
