// Solver names and parameter lists. These functions throw InputError, on every rank alike.
#pragma once

#include <Teuchos_ParameterList.hpp>

#include <string>
#include <vector>

#include "input/Ranks.hpp"

namespace wgmres {

struct Settings {
  std::string solver;
  Teuchos::ParameterList parameters;
};

/// What the user asked for, before it meets a solver.
struct Requests {
  std::string filePath;
  Teuchos::ParameterList fromFile;
  Teuchos::ParameterList fromCommandLine;  ///< All values are strings.
};

/// Reads an XML or YAML file, if `path` is not empty, and "Key=Value" assignments. Collective.
Requests readRequests(const std::string& path, const std::vector<std::string>& assignments,
                      const Comm& comm);

/// The program's defaults, then the file, then the command line. Each value takes the type that
/// the solver has for its key, and the solver gets to check the list.
Settings makeSettings(const std::string& solver, const Requests& requests);

bool isWeighted(const std::string& solver);

/// The plain values of a list, in Teuchos' XML format, named after the solver.
std::string toXml(const Settings& settings);

// These two go through Belos::SolverFactory, and so are defined in System.cpp.
Teuchos::ParameterList validParameters(const std::string& solver);
void checkSettings(const Settings& settings);

}  // namespace wgmres
