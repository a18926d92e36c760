// A plot's lines and its legend. A line's place in the list sets its colour, dashes and marker.
#pragma once

#include <string>
#include <vector>

#include "output/Svg.hpp"

namespace wgmres {

struct Line {
  std::string label;
  std::string failure;          ///< Why the run failed, for the legend; or empty.
  std::vector<Point> points;    ///< From left to right.
  std::vector<Point> failures;  ///< Each gets a cross.
};

std::string colourOf(std::size_t index);
/// The label as markup, with the failure after it.
std::string captionOf(const std::string& label, const std::string& failure);
double captionWidth(const std::string& label, const std::string& failure);

/// None hides another: lines that coincide are nested, and the markers of all take turns.
void drawLines(Svg& svg, const std::vector<Line>& lines);

double legendWidth(const std::vector<Line>& lines);
void drawLegend(Svg& svg, Point corner, const std::vector<Line>& lines);

}  // namespace wgmres
