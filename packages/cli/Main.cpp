#include <Tpetra_Core.hpp>

#include <csignal>
#include <cstdio>
#include <iostream>

#include "commands/Commands.hpp"
#include "input/InputError.hpp"
#include "output/DivertedOutput.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

ExitStatus dispatch(int argc, char** argv, const CommPtr& comm) {
  const std::optional<Options> options = parseArguments(argc, argv);
  if (!options) return exitConverged;
  // Whatever Trilinos prints must stay out of the JSON.
  if (options->json) std::cout.rdbuf(std::cerr.rdbuf());
  if (options->command == "solve") return solveCommand(*options, comm);
  if (options->command == "compare") return compareCommand(*options, comm);
  if (options->command == "analyze") return analyzeCommand(*options, comm);
  return paperCommand(*options, comm);
}

ExitStatus runProgram(int argc, char** argv) {
  const CommPtr comm = Tpetra::getDefaultComm();
  if (comm->getRank() != 0) {
    std::cout.rdbuf(nullptr);
    std::cerr.rdbuf(nullptr);
  }
  try {
    return dispatch(argc, argv, comm);
  } catch (const InputError& error) {
    std::cerr << "wgmres: " << error.what() << '\n';
  } catch (const std::exception& error) {
    // Perhaps only this rank has failed, and then the others would wait for it for ever.
    const bool isMemory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    std::fprintf(stderr, "wgmres: %s\n", isMemory ? "out of memory" : causeOf(error).c_str());
#ifdef HAVE_TPETRACORE_MPI
    if (comm->getSize() > 1) MPI_Abort(MPI_COMM_WORLD, exitBadInput);
#endif
  }
  return exitBadInput;
}

/// Kokkos gets no arguments, or it would answer --help itself. Its OpenMP back end prints advice
/// to standard output, which belongs to the results.
Tpetra::ScopeGuard startTpetra(char* program) {
  static char* programOnly[] = {program, nullptr};
  char** arguments = programOnly;
  int count = 1;
  const DivertedOutput diverted;
  return {&count, &arguments};
}

}  // namespace
}  // namespace wgmres

int main(int argc, char** argv) {
  const Tpetra::ScopeGuard scope = wgmres::startTpetra(argv[0]);
  // Past a file size limit, let the write fail, so that its temporary file is removed.
  std::signal(SIGXFSZ, SIG_IGN);
  return wgmres::runProgram(argc, argv);
}
