#pragma once

#include <string>
#include <vector>

#include "solve/Settings.hpp"

namespace wgmres {

struct Contender {
  std::string label;
  Settings settings;
  int appliesPerIteration = 1;
};

/// "DCT", or "Block DCT" in a build without FFTW.
const char* cosineTransform();

/// The solvers of "wgmres compare", stock GMRES first. Each gets the requested keys that it knows.
std::vector<Contender> makeContenders(const Requests& requests);

}  // namespace wgmres
