#include "commands/Commands.hpp"

#include <cstdio>
#include <cstring>
#include <filesystem>
#include <map>

#include "input/InputError.hpp"
#include "output/OutputFile.hpp"
#include "output/Text.hpp"
#include "solve/ExceptionText.hpp"

namespace wgmres {
namespace {

/// Set on every rank if there is a path, and filled on rank 0.
std::optional<Values> readVector(const std::string& path, const MatrixSource& matrix,
                                 const Comm& comm) {
  if (path.empty()) return std::nullopt;
  return std::move(openVectors(path, {matrix.order, matrix.isComplex, Shape::Vector}, comm)[0]);
}

std::string precondition(System& system, const Options& options) {
  const std::map<std::string, Preconditioner> kinds = {{"jacobi", Preconditioner::Jacobi},
                                                       {"ilu", Preconditioner::Ilu},
                                                       {"amg", Preconditioner::Amg}};
  const auto kind = kinds.find(options.preconditioner);
  if (kind == kinds.end()) return "";
  const Meter meter(system.comm(), std::nullopt);
  try {
    system.precondition(kind->second, options.side == "left");
  } catch (const std::bad_alloc&) {
    throw;  // Other ranks may not have it.
  } catch (const std::exception& error) {
    throw InputError("cannot use --prec " + options.preconditioner + ": " + causeOf(error));
  }
  return "Preconditioner: " + options.preconditioner + " on the " + options.side +
         formatted(", set up in %.3g s\n", meter.seconds());
}

}  // namespace

LoadedSystem loadSystem(const Options& options, const CommPtr& comm) {
  onRoot(*comm, [&] {
    // A solution may replace its own guess, and a winner the parameters that it started from.
    const std::string guess = options.guess == options.out ? "" : options.guess;
    const std::string params = options.params == options.save ? "" : options.params;
    checkOutputs({options.out, options.history, options.plot, options.save},
                 {options.matrix, options.map, options.rhs, guess, params});
  });
  MatrixSource source = openMatrix(options.matrix, *comm, options.map);
  std::optional<Values> b = readVector(options.rhs, source, *comm);
  std::optional<Values> guess = readVector(options.guess, source, *comm);
  const bool isComplex = source.isComplex || (b && b->isComplex) || (guess && guess->isComplex);
  if (!b && !options.seed) b = std::move(source.rightHandSide);

  LoadedSystem loaded{makeSystem(std::move(source), isComplex, comm), ""};
  System& system = *loaded.system;
  loaded.summary = describeMatrix(options.matrix, system) + "Right-hand side: ";
  if (b) {
    system.setRightHandSide(std::move(*b));
    loaded.summary += (options.rhs.empty() ? "from the matrix file" : options.rhs) + '\n';
  } else {
    system.setRandomRightHandSide(options.seed.value_or(0));
    loaded.summary += "Normal(0,1), seed " + std::to_string(options.seed.value_or(0)) + '\n';
  }
  if (guess) system.setGuess(std::move(*guess));
  loaded.summary += precondition(system, options);
  return loaded;
}

std::string describeMatrix(const std::string& name, const System& system) {
  const int ranks = system.comm().getSize();
  return name + ": " + std::to_string(system.order()) + " rows, " +
         std::to_string(system.entries()) + (system.isComplex() ? " complex" : "") + " entries" +
         (ranks > 1 ? ", on " + std::to_string(ranks) + " ranks\n" : "\n");
}

std::string plotTitle(const Options& options) {
  const std::string name = std::filesystem::path(options.matrix).filename();
  return options.preconditioner == "none" ? name : name + " with " + options.preconditioner;
}

void print(const Comm& comm, const std::string& text) {
  onRoot(comm, [&] {
    if (std::fputs(text.c_str(), stdout) == EOF || std::fflush(stdout) != 0) {
      throw InputError(std::string("cannot write to standard output: ") + std::strerror(errno));
    }
  });
}

}  // namespace wgmres
