#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace wgmres {

enum ExitStatus { exitConverged = 0, exitNotConverged = 1, exitBadInput = 2 };

/// The command line. An empty path means that the option was not given.
struct Options {
  std::string command;
  std::string matrix;  ///< For "paper", the folder of matrices.
  std::string map, rhs, guess;
  std::optional<std::uint64_t> seed;
  std::string solver = "Weighted GCRODR";
  std::string params;
  std::vector<std::string> assignments;
  std::string preconditioner = "none";
  std::string side = "right";
  std::string out, history, plot, save;
  bool json = false;
  bool noProgress = false;
  double budget = 8;
  int eigenpairs = 5;
  int seeds = 5;
};

/// Returns nothing after it has printed the help or the version. Throws InputError.
std::optional<Options> parseArguments(int argc, const char* const* argv);

}  // namespace wgmres
