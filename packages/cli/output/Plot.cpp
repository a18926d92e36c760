#include "output/Plot.hpp"

#include <algorithm>
#include <cmath>

#include "output/Lines.hpp"
#include "output/Text.hpp"

namespace wgmres {
namespace {

constexpr Frame frame = {72, 612, 44, 404};

struct Axes {
  double xMax = 1;
  double lowestPower = -1;
  double highestPower = 0;

  /// What lies outside of the axis, such as an exact zero, is drawn on its edge.
  double shareOf(double power) const {
    return std::clamp((power - lowestPower) / (highestPower - lowestPower), 0.0, 1.0);
  }
  Point at(double x, double residual) const {
    return {frame.x(x / xMax), frame.y(shareOf(std::log10(residual)))};
  }
  void include(double residual) {
    if (!std::isfinite(residual) || residual <= 0) return;
    const double power = std::log10(residual);
    lowestPower = std::min(lowestPower, std::floor(2 * power) / 2);
    // A diverging curve must not flatten the rest.
    highestPower = std::clamp(std::ceil(power - 1e-6), highestPower, 6.0);
  }
};

Axes axesFor(const std::vector<Curve>& curves, double tolerance) {
  Axes axes;
  axes.include(tolerance / 2);
  for (const Curve& curve : curves) {
    axes.xMax = std::max(axes.xMax, (static_cast<double>(curve.residuals.size()) - 1) * curve.step);
    for (const double residual : curve.residuals) axes.include(residual);
  }
  const double step = roundStep(axes.xMax, 8);
  axes.xMax = step * std::ceil(axes.xMax / step);
  return axes;
}

void drawGrid(Svg& svg, const Axes& axes) {
  const double step = roundStep(axes.xMax, 8);
  for (int k = 0; k * step <= axes.xMax; ++k) {
    svg.xTick(frame, k * step / axes.xMax, formatted("%.0f", k * step));
  }
  const auto decades = static_cast<int>(roundStep(axes.highestPower - axes.lowestPower, 12));
  for (auto power = static_cast<int>(axes.lowestPower); power <= axes.highestPower; ++power) {
    if (power % decades != 0) continue;
    svg.yTick(frame, axes.shareOf(power),
              R"(10<tspan dy="-6" font-size="10">)" + std::to_string(power) + "</tspan>");
  }
}

void drawTolerance(Svg& svg, const Axes& axes, double tolerance) {
  const double y = axes.at(0, tolerance).y;
  svg.line({frame.left, y}, {frame.right, y},
           R"(class="tolerance" stroke="#444" stroke-dasharray="6 4")");
  svg.text({frame.left + 6, y - 5}, "start", "tolerance", R"(fill="#444" font-size="11")");
}

/// Of the points in each pixel column, keeps the highest and the lowest, in their order.
Line lineOf(const Curve& curve, const Axes& axes) {
  Line line{curve.label, curve.failure, {}, {}};
  const auto begin = curve.residuals.begin();
  const auto end =
      std::find_if(begin, curve.residuals.end(), [](double value) { return std::isnan(value); });
  const auto pointOf = [&](auto entry) { return axes.at((entry - begin) * curve.step, *entry); };
  const auto perPixel =
      static_cast<std::ptrdiff_t>(axes.xMax / curve.step / (frame.right - frame.left)) + 1;
  for (auto first = begin; first != end;) {
    const auto last = first + std::min(perPixel, end - first);
    const auto [lowest, highest] = std::minmax_element(first, last);
    line.points.push_back(pointOf(std::min(lowest, highest)));
    if (lowest != highest) line.points.push_back(pointOf(std::max(lowest, highest)));
    first = last;
  }
  if (!curve.failure.empty()) line.failures = {begin == end ? axes.at(0, 1) : pointOf(end - 1)};
  return line;
}

}  // namespace

std::string convergencePlot(const std::string& title, const std::string& xLabel,
                            const std::vector<Curve>& curves, std::optional<double> tolerance) {
  const Axes axes = axesFor(curves, tolerance.value_or(0));
  std::vector<Line> lines;
  lines.reserve(curves.size());
  for (const Curve& curve : curves) lines.push_back(lineOf(curve, axes));
  const Point legend = {frame.right + 16, frame.top};
  Svg svg(title, legend.x + legendWidth(lines), frame.bottom + 52);
  drawGrid(svg, axes);
  svg.axes(frame, xmlText(xLabel), "Relative residual 2-norm");
  if (tolerance && *tolerance > 0) drawTolerance(svg, axes, *tolerance);
  drawLines(svg, lines);
  drawLegend(svg, legend, lines);
  return svg.document();
}

}  // namespace wgmres
