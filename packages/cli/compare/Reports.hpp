// The results of a race as a table, JSON, CSV and SVG.
#pragma once

#include <string>

#include "compare/Race.hpp"

namespace wgmres {

std::string resultTable(const Results& results, const Systems& systems);
std::string resultJson(const Results& results);
std::string historyCsv(const Results& results, const Systems& systems);

/// Whether the plot shows residuals, and so needs the histories.
bool plotsResiduals(const Systems& systems);
/// Residuals for one right-hand side, and costs for more.
std::string resultPlot(const Results& results, const Systems& systems, const std::string& title);

}  // namespace wgmres
