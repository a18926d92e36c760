#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace wgmres {

enum ExitStatus { exitConverged = 0, exitNotConverged = 1, exitBadInput = 2 };

/// The command line. An empty string means that the option was not given.
struct Options {
  std::string command;
  std::string matrix;  ///< For "analyze"; for "paper", the folder of matrices.
  std::vector<std::string> matrices, rightHandSides;  ///< For "solve" and "compare".
  std::string map, guess;
  std::optional<std::uint64_t> seed;
  std::string solver;
  std::string params, list;
  std::vector<std::string> assignments;
  std::string preconditioner, side;
  std::string out, history, plot, save;
  bool json = false;
  bool noProgress = false;
  bool replacesStock = false;
  bool inTurn = false;
  bool warmStart = false;
  double budget = 8;
  std::optional<int> repeats;
  int eigenpairs = 5;
  int seeds = 5;
};

/// Returns nothing after it has printed the help or the version. Throws InputError.
std::optional<Options> parseArguments(int argc, const char* const* argv);

}  // namespace wgmres
