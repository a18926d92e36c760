#include "output/CostPlot.hpp"

#include <algorithm>
#include <cmath>

#include "output/Lines.hpp"
#include "output/Text.hpp"

namespace wgmres {
namespace {

/// An axis from zero to a round number above every cost of one kind.
class CostAxis {
 public:
  CostAxis(const std::vector<Costs>& methods, double Cost::*kind) : kind_(kind) {
    double largest = 0;
    for (const Costs& method : methods) {
      for (const Cost& cost : method.solves) largest = std::max(largest, cost.*kind);
    }
    step_ = roundStep(largest, 5, kind == &Cost::seconds ? 1e-4 : 1);
    steps_ = static_cast<int>(largest / step_) + 1;
  }

  double shareOf(const Cost& cost) const { return cost.*kind_ / (step_ * steps_); }

  void draw(Svg& svg, const Frame& frame, decltype(&Svg::xTick) tick) const {
    for (int k = 0; k <= steps_; ++k) {
      (svg.*tick)(frame, 1.0 * k / steps_, formatted("%g", k * step_));
    }
  }

 private:
  double Cost::*kind_;
  double step_ = 1;
  int steps_ = 1;
};

double shareOfSolve(std::size_t index, std::size_t solveCount) {
  return (index + 0.5) / solveCount;
}

std::vector<Line> linesOf(const std::vector<Costs>& methods, const Frame& frame,
                          const CostAxis& axis, std::size_t solveCount) {
  std::vector<Line> lines;
  for (const Costs& method : methods) {
    Line line{method.label, method.failure, {}, {}};
    for (std::size_t k = 0; k < method.solves.size(); ++k) {
      const Cost& cost = method.solves[k];
      line.points.push_back({frame.x(shareOfSolve(k, solveCount)), frame.y(axis.shareOf(cost))});
      if (cost.hasFailed) line.failures.push_back(line.points.back());
    }
    lines.push_back(std::move(line));
  }
  return lines;
}

void drawSolveTicks(Svg& svg, const Frame& frame, std::size_t solveCount) {
  const auto step = static_cast<std::size_t>(roundStep(solveCount, 12));
  for (std::size_t number = step; number <= solveCount; number += step) {
    svg.xTick(frame, shareOfSolve(number - 1, solveCount), std::to_string(number));
  }
}

constexpr double barPitch = 26;

/// The bar of a failed solve is hollow.
void drawBars(Svg& svg, const Frame& frame, const std::vector<Costs>& methods, double Cost::*kind,
              const std::string& name) {
  const CostAxis axis(methods, kind);
  axis.draw(svg, frame, &Svg::xTick);
  for (std::size_t k = 0; k < methods.size(); ++k) {
    const Cost& cost = methods[k].solves[0];
    const double length = frame.x(axis.shareOf(cost)) - frame.left;
    svg.shape({frame.left, frame.top + barPitch * k + 5},
              formatted("h%.1f", length) + formatted("v16h%.1fz", -length),
              R"(class="bar" stroke=")" + colourOf(k) + R"(" fill=")" +
                  (cost.hasFailed ? "white" : colourOf(k)) + '"');
  }
  svg.axes(frame, name, "");
}

}  // namespace

std::string sequencePlot(const std::string& title, const std::string& appliesName,
                         const std::vector<Costs>& methods, std::size_t solveCount) {
  constexpr Frame upper = {80, 620, 44, 304}, lower = {80, 620, 344, 604};
  const CostAxis applies(methods, &Cost::applies), seconds(methods, &Cost::seconds);
  const std::vector<Line> lines = linesOf(methods, upper, applies, solveCount);
  const Point legend = {upper.right + 16, upper.top};
  Svg svg(title, legend.x + legendWidth(lines), lower.bottom + 52);
  applies.draw(svg, upper, &Svg::yTick);
  seconds.draw(svg, lower, &Svg::yTick);
  for (const Frame& frame : {upper, lower}) drawSolveTicks(svg, frame, solveCount);
  svg.axes(upper, "", xmlText(appliesName));
  svg.axes(lower, "Solve", "Seconds");
  drawLines(svg, lines);
  drawLines(svg, linesOf(methods, lower, seconds, solveCount));
  drawLegend(svg, legend, lines);
  return svg.document();
}

std::string barPlot(const std::string& title, const std::string& appliesName,
                    const std::vector<Costs>& methods) {
  double left = 0;
  for (const Costs& method : methods) {
    left = std::max(left, 16 + captionWidth(method.label, method.failure));
  }
  const double top = 44, bottom = top + barPitch * methods.size();
  Svg svg(title, left + 720, bottom + 52);
  for (std::size_t k = 0; k < methods.size(); ++k) {
    svg.text({left - 8, top + barPitch * k + 18}, "end",
             captionOf(methods[k].label, methods[k].failure));
  }
  drawBars(svg, {left, left + 320, top, bottom}, methods, &Cost::applies, xmlText(appliesName));
  drawBars(svg, {left + 370, left + 690, top, bottom}, methods, &Cost::seconds, "Seconds");
  return svg.document();
}

}  // namespace wgmres
