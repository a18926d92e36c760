#include "output/Lines.hpp"

#include <algorithm>
#include <cmath>

#include "output/Text.hpp"

namespace wgmres {
namespace {

std::string strokeOf(std::size_t index, double width) {
  constexpr const char* dashes[] = {"none", "none", "2 3",  "9 4", "9 3 2 3",
                                    "5 3",  "none", "12 3", "3 2", "none"};
  return R"(fill="none" stroke-linejoin="round" stroke-width=")" + formatted("%g", width) +
         R"(" stroke=")" + colourOf(index) + R"(" stroke-dasharray=")" +
         dashes[index % std::size(dashes)] + '"';
}

/// A circle, a square, a diamond and two triangles: first filled, then hollow.
void drawMarker(Svg& svg, Point at, std::size_t index) {
  constexpr const char* outlines[] = {"m-4,0a4,4 0 1 0 8,0a4,4 0 1 0 -8,0z", "m-3.5,-3.5h7v7h-7z",
                                      "m0,-5l5,5l-5,5l-5,-5z", "m0,-5l4.5,8h-9z",
                                      "m0,5l4.5,-8h-9z"};
  const bool isHollow = index / std::size(outlines) % 2 == 1;
  svg.shape(at, outlines[index % std::size(outlines)],
            R"(class="marker" stroke-width="1.5" stroke=")" + colourOf(index) + R"(" fill=")" +
                (isHollow ? "white" : colourOf(index)) + '"');
}

void drawCross(Svg& svg, Point at, std::size_t index) {
  const char* const cross = "m-6,-6l12,12m0,-12l-12,12";
  svg.shape(at, cross, R"(stroke-width="5" stroke="white")");
  svg.shape(at, cross, R"(class="failure" stroke-width="2.5" stroke=")" + colourOf(index) + '"');
}

/// The point at this share of the way from the first point's x to the last one's.
Point along(const std::vector<Point>& points, double share) {
  const double x = points[0].x + share * (points.back().x - points[0].x);
  const auto next = std::find_if(points.begin(), points.end(), [x](Point p) { return p.x > x; });
  if (next == points.begin() || next == points.end()) return points.back();
  const Point last = *(next - 1);
  return {x, last.y + (next->y - last.y) * (x - last.x) / (next->x - last.x)};
}

bool coincide(const Line& a, const Line& b) {
  if (a.points.empty() || b.points.empty()) return false;
  constexpr int samples = 50;
  for (int k = 0; k <= samples; ++k) {
    const Point p = along(a.points, 1.0 * k / samples), q = along(b.points, 1.0 * k / samples);
    if (std::hypot(p.x - q.x, p.y - q.y) > 1.5) return false;
  }
  return true;
}

/// Wide enough to show beside the later lines that cover it.
double widthOf(const std::vector<Line>& lines, std::size_t index) {
  const auto covers = [&](const Line& later) { return coincide(lines[index], later); };
  return 2 + 3 * std::sqrt(std::count_if(lines.begin() + index + 1, lines.end(), covers));
}

void drawMarkers(Svg& svg, const std::vector<Line>& lines, std::size_t index) {
  const std::vector<Point>& points = lines[index].points;
  if (points.empty()) return;
  constexpr double spacing = 140;
  const int count = 1 + static_cast<int>((points.back().x - points[0].x) / spacing);
  const double turn = (index + 0.5) / lines.size();
  for (int k = 0; k < count; ++k) drawMarker(svg, along(points, (k + turn) / count), index);
}

}  // namespace

/// Okabe and Ito's colours, and three of Tol's, which colour-blind readers can tell apart.
std::string colourOf(std::size_t index) {
  constexpr const char* colours[] = {"#000000", "#E69F00", "#56B4E9", "#009E73", "#CC79A7",
                                     "#0072B2", "#D55E00", "#999933", "#882255", "#332288"};
  return colours[index % std::size(colours)];
}

std::string captionOf(const std::string& label, const std::string& failure) {
  if (failure.empty()) return xmlText(label);
  return xmlText(label) + R"(<tspan fill="#666" xml:space="preserve"> ()" + xmlText(failure) +
         ")</tspan>";
}

double captionWidth(const std::string& label, const std::string& failure) {
  return 7.5 * (label.size() + (failure.empty() ? 0 : failure.size() + 3));
}

void drawLines(Svg& svg, const std::vector<Line>& lines) {
  for (std::size_t k = 0; k < lines.size(); ++k) {
    svg.polyline(lines[k].points, strokeOf(k, widthOf(lines, k)));
  }
  for (std::size_t k = 0; k < lines.size(); ++k) drawMarkers(svg, lines, k);
  for (std::size_t k = 0; k < lines.size(); ++k) {
    for (const Point point : lines[k].failures) drawCross(svg, point, k);
  }
}

double legendWidth(const std::vector<Line>& lines) {
  double width = 0;
  for (const Line& line : lines) width = std::max(width, captionWidth(line.label, line.failure));
  return 60 + width;
}

void drawLegend(Svg& svg, Point corner, const std::vector<Line>& lines) {
  for (std::size_t k = 0; k < lines.size(); ++k) {
    const double y = corner.y + 10 + 22.0 * k;
    svg.line({corner.x, y}, {corner.x + 38, y}, strokeOf(k, 2));
    drawMarker(svg, {corner.x + 19, y}, k);
    svg.text({corner.x + 46, y + 4}, "start", captionOf(lines[k].label, lines[k].failure));
  }
}

}  // namespace wgmres
