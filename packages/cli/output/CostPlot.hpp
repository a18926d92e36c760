// SVG plots of what solves cost, with one panel for applies and one for seconds.
#pragma once

#include <string>
#include <vector>

namespace wgmres {

struct Cost {
  double applies = 0;
  double seconds = 0;
  bool hasFailed = false;
};

struct Costs {
  std::string label;
  std::string failure;  ///< Why the run failed, or empty.
  std::vector<Cost> solves;
};

/// Each method's cost against the number of the solve. `solveCount` is at least 2.
std::string sequencePlot(const std::string& title, const std::string& appliesName,
                         const std::vector<Costs>& methods, std::size_t solveCount);
/// A bar for each method's first solve.
std::string barPlot(const std::string& title, const std::string& appliesName,
                    const std::vector<Costs>& methods);

}  // namespace wgmres
