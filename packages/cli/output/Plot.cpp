#include "output/Plot.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "output/Text.hpp"

namespace wgmres {
namespace {

// The frame of the axes, in pixels. The legend stands to its right.
constexpr double left = 72, right = 612, top = 44, bottom = 404, height = 456;
constexpr double legendLeft = right + 16;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, each with its own dashes.
std::string strokeOf(std::size_t index) {
  constexpr const char* colours[] = {"#000000", "#E69F00", "#56B4E9", "#009E73",
                                     "#CC79A7", "#0072B2", "#D55E00"};
  constexpr const char* dashes[] = {"none", "9 4", "2 3", "none", "9 3 2 3", "5 3", "none"};
  const std::size_t count = std::size(colours);
  return std::string(R"(fill="none" stroke-width="2" stroke-linejoin="round" stroke=")") +
         colours[index % count] + R"(" stroke-dasharray=")" +
         dashes[(index + index / count) % count] + '"';
}

/// The least of 1, 2, 5, 10, 20, ... that cuts the range into at most `parts`.
double roundStep(double range, int parts) {
  for (double decade = 1;; decade *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (factor * decade * parts >= range) return factor * decade;
    }
  }
}

struct Axes {
  double xMax = 1;
  int lowestPower = -1;
  int highestPower = 0;

  double x(double value) const { return left + (right - left) * value / xMax; }
  /// What lies outside of the axis, such as an exact zero, is drawn on its edge.
  double y(double power) const {
    const double share = (highestPower - power) / (highestPower - lowestPower);
    return top + (bottom - top) * std::clamp(share, 0.0, 1.0);
  }
};

Axes axesFor(const std::vector<Curve>& curves) {
  Axes axes;
  for (const Curve& curve : curves) {
    axes.xMax = std::max(axes.xMax, (static_cast<double>(curve.residuals.size()) - 1) * curve.step);
    for (const double residual : curve.residuals) {
      if (!std::isfinite(residual) || residual <= 0) continue;
      // A third of a decade may stick out, so that 9e-9 does not add a decade to the axis.
      const double power = std::log10(residual);
      axes.lowestPower = std::min<int>(axes.lowestPower, std::floor(power + 0.3));
      axes.highestPower = std::max<int>(axes.highestPower, std::ceil(power - 1e-6));
    }
  }
  axes.highestPower =
      std::min(axes.highestPower, 6);  // A diverging curve must not flatten the rest.
  const double step = roundStep(axes.xMax, 8);
  axes.xMax = step * std::ceil(axes.xMax / step);
  return axes;
}

void drawLine(std::ostream& svg, double x1, double y1, double x2, double y2,
              const std::string& style) {
  svg << "<path d=\"M" << x1 << ' ' << y1 << 'L' << x2 << ' ' << y2 << "\" " << style << "/>\n";
}

void drawText(std::ostream& svg, double x, double y, const char* anchor, const std::string& markup,
              const char* style = "") {
  svg << "<text x=\"" << x << "\" y=\"" << y << "\" text-anchor=\"" << anchor << '"' << style << '>'
      << markup << "</text>\n";
}

void drawAxes(std::ostream& svg, const Axes& axes) {
  const std::string grid = R"(stroke="#e2e2e2")";
  const double step = roundStep(axes.xMax, 8);
  for (int k = 0; k * step <= axes.xMax; ++k) {
    drawLine(svg, axes.x(k * step), top, axes.x(k * step), bottom, grid);
    drawText(svg, axes.x(k * step), bottom + 18, "middle", formatted("%.0f", k * step));
  }
  const auto decades = static_cast<int>(roundStep(axes.highestPower - axes.lowestPower, 12));
  for (int power = axes.lowestPower; power <= axes.highestPower; ++power) {
    if (power % decades != 0) continue;
    drawLine(svg, left, axes.y(power), right, axes.y(power), grid);
    drawText(svg, left - 38, axes.y(power) + 5, "start",
             R"(10<tspan dy="-6" font-size="10">)" + std::to_string(power) + "</tspan>");
  }
  svg << "<rect x=\"" << left << "\" y=\"" << top << "\" width=\"" << right - left << "\" height=\""
      << bottom - top << "\" fill=\"none\" stroke=\"#444\"/>\n";
}

/// Of the points in each pixel column, draws the highest and the lowest, in their order.
void drawCurve(std::ostream& svg, const Axes& axes, const Curve& curve, std::size_t index) {
  const auto begin = curve.residuals.begin();
  const auto end =
      std::find_if(begin, curve.residuals.end(), [](double value) { return std::isnan(value); });
  const auto draw = [&](auto point) {
    svg << axes.x((point - begin) * curve.step) << ',' << axes.y(std::log10(*point)) << ' ';
  };
  const auto perPixel = static_cast<std::ptrdiff_t>(axes.xMax / curve.step / (right - left)) + 1;
  svg << "<polyline " << strokeOf(index) << " points=\"";
  for (auto first = begin; first != end;) {
    const auto last = first + std::min(perPixel, end - first);
    const auto [lowest, highest] = std::minmax_element(first, last);
    draw(std::min(lowest, highest));
    if (lowest != highest) draw(std::max(lowest, highest));
    first = last;
  }
  svg << "\"/>\n";
}

}  // namespace

std::string convergencePlot(const std::string& title, const std::string& xLabel,
                            const std::vector<Curve>& curves) {
  double width = left + 9.0 * title.size();
  for (const Curve& curve : curves) {
    width = std::max(width, legendLeft + 52 + 8.0 * curve.label.size());
  }
  std::ostringstream svg;
  svg.precision(4);
  svg << R"(<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="13" )"
      << "width=\"" << width << "\" height=\"" << height << "\" viewBox=\"0 0 " << width << ' '
      << height << "\">\n<title>" << xmlText(title) << "</title>\n"
      << "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
  const Axes axes = axesFor(curves);
  drawAxes(svg, axes);
  drawText(svg, left, top - 16, "start", xmlText(title), R"( font-size="16")");
  drawText(svg, (left + right) / 2, bottom + 40, "middle", xmlText(xLabel));
  drawText(svg, -(top + bottom) / 2, 20, "middle", "Relative residual 2-norm",
           " transform=\"rotate(-90)\"");
  for (std::size_t k = 0; k < curves.size(); ++k) {
    drawCurve(svg, axes, curves[k], k);
    const double y = top + 10 + 22.0 * k;
    drawLine(svg, legendLeft, y, legendLeft + 34, y, strokeOf(k));
    drawText(svg, legendLeft + 42, y + 4, "start", xmlText(curves[k].label));
  }
  svg << "</svg>\n";
  return svg.str();
}

}  // namespace wgmres
