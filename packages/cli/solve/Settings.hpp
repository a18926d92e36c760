// Solver names and parameter lists. These functions throw InputError, on every rank alike.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <optional>
#include <string>
#include <vector>

namespace wgmres {

struct Settings {
  std::string solver;
  Teuchos::ParameterList parameters;
  /// Whether the solver is made after replaceStockSolvers.
  bool isReplaced = false;
};

/// What the user asked for, before it meets a solver.
struct Requests {
  std::string filePath;
  Teuchos::ParameterList fromFile;
  Teuchos::ParameterList fromCommandLine;  ///< All values are strings.
};

/// Takes "Key=Value" assignments.
Requests parseAssignments(const std::vector<std::string>& assignments);

/// The program's defaults, then the file, then the command line. Each value takes the type that
/// the solver has for its key, and the solver gets to check the list.
Settings makeSettings(const std::string& solver, const Requests& requests, bool isReplaced = false);
/// The same, but the solver keeps its own limits on iterations and restarts.
Settings settingsAsWritten(const std::string& solver, const Requests& requests, bool isReplaced);

bool isWeighted(const std::string& solver);
/// Whether our solver runs, under its own name or a stock one.
bool isOurs(const Settings& settings);

/// The text of a number, a bool or a string.
std::optional<std::string> textOf(const Teuchos::ParameterEntry& entry);

template <class T>
T valueOr(const Teuchos::ParameterList& list, const char* key, T fallback) {
  return list.isType<T>(key) ? list.get<T>(key) : fallback;
}

/// The list's value, or else the solver's default, or else `fallback`.
int effectiveValue(const Settings& settings, const char* key, int fallback);

/// The plain values of a list, in Teuchos' XML format, named after the solver.
std::string toXml(const Settings& settings);

// These go through Belos::SolverFactory, and so are defined in System.cpp.
bool isSolverName(const std::string& name);
/// Whether replaceStockSolvers puts our solver in its place.
bool isReplaceable(const std::string& solver);
Teuchos::ParameterList validParameters(const std::string& solver);
void checkSettings(const Settings& settings);

}  // namespace wgmres
