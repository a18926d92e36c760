#include "System.hpp"

#include <Tpetra_Core.hpp>

#include <algorithm>
#include <filesystem>

#include "Environment.hpp"
#include "Race.hpp"
#include "input/Files.hpp"
#include "input/Problems.hpp"
#include "simulations/Snapshots.hpp"

namespace bench {
namespace {

bool isRightHandSide(const std::string& stem) {
  return stem.size() > 2 && stem.substr(stem.size() - 2) == "_b";
}

bool isRealAndSquare(const std::string& file) {
  try {
    return !wgmres::openMatrix(file, *Tpetra::getDefaultComm()).isComplex;
  } catch (const wgmres::InputError& error) {
    say("\nSkipped %s\n", error.what());
    return false;
  }
}

}  // namespace

System::System(const std::string& problem, Preconditioning kind)
    : name(std::filesystem::path(problem).stem()) {
  auto matrix = snapshot(problem);
  if (matrix.is_null()) matrix = wgmres::loadMatrix<double>(problem, Tpetra::getDefaultComm());
  a = matrix;
  preconditioner = makePreconditioner(kind, matrix);
  b = wgmres::normalVector<double>(a->getRangeMap(), 0);
  x = Teuchos::rcp(new MV(a->getDomainMap(), 1));
}

std::unique_ptr<System> trySystem(const std::string& problem, Preconditioning kind,
                                  std::string& notes) {
  try {
    return std::make_unique<System>(problem, kind);
  } catch (const wgmres::InputError& error) {
    notes += "\nSkipped " + std::filesystem::path(problem).stem().string() + " with " +
             nameOf(kind) + ": " + error.what() + ".\n";
    return nullptr;
  }
}

void useStoredRightHandSide(System& system, const std::string& problem) {
  const auto file = std::filesystem::path(problem).replace_filename(system.name + "_b.mtx");
  if (!std::filesystem::exists(file)) return;
  const auto order = static_cast<int>(system.a->getGlobalNumRows());
  wgmres::Values values;
  wgmres::onRoot(*system.a->getComm(),
                 [&] { values = wgmres::readVectorFile(file, {order}).front(); });
  system.b = wgmres::distributeVector<double>(std::move(values), system.a->getRangeMap());
}

std::vector<std::string> realMatricesIn(const std::string& folder) {
  std::vector<std::string> candidates, files;
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    const std::string stem = entry.path().stem();
    if (entry.path().extension() != ".mtx" || isRightHandSide(stem)) continue;
    if (isSelected("BENCH_MATRICES", stem)) candidates.push_back(entry.path());
  }
  std::sort(candidates.begin(), candidates.end());
  std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(files), isRealAndSquare);
  return files;
}

}  // namespace bench
