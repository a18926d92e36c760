#include "output/Svg.hpp"

#include <algorithm>

#include "output/Text.hpp"

namespace wgmres {
namespace {

constexpr const char* gridStyle = R"(stroke="#e2e2e2")";

std::ostream& operator<<(std::ostream& out, Point point) {
  return out << point.x << ',' << point.y;
}

}  // namespace

double roundStep(double range, int parts, double least) {
  for (double decade = least;; decade *= 10) {
    for (const int factor : {1, 2, 5}) {
      if (factor * decade * parts >= range) return factor * decade;
    }
  }
}

Svg::Svg(const std::string& title, double width, double height) {
  constexpr Point titleStart = {72, 28};
  width = std::max(width, titleStart.x + 10.0 * title.size());
  body_.precision(4);
  body_ << R"(<svg xmlns="http://www.w3.org/2000/svg" font-family="sans-serif" font-size="13" )"
        << "width=\"" << width << "\" height=\"" << height << "\" viewBox=\"0 0 " << width << ' '
        << height << "\">\n<title>" << xmlText(title) << "</title>\n"
        << "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n";
  text(titleStart, "start", xmlText(title), R"(font-size="16")");
}

void Svg::line(Point from, Point to, const std::string& style) {
  body_ << "<path d=\"M" << from << 'L' << to << "\" " << style << "/>\n";
}

void Svg::polyline(const std::vector<Point>& points, const std::string& style) {
  body_ << "<polyline " << style << " points=\"";
  for (const Point point : points) body_ << point << ' ';
  body_ << "\"/>\n";
}

void Svg::shape(Point origin, const std::string& outline, const std::string& style) {
  body_ << "<path d=\"M" << origin << outline << "\" " << style << "/>\n";
}

void Svg::text(Point at, const char* anchor, const std::string& markup, const std::string& style) {
  body_ << "<text x=\"" << at.x << "\" y=\"" << at.y << "\" text-anchor=\"" << anchor << '"'
        << (style.empty() ? "" : " ") << style << '>' << markup << "</text>\n";
}

void Svg::xTick(const Frame& frame, double share, const std::string& markup) {
  const double x = frame.x(share);
  line({x, frame.top}, {x, frame.bottom}, gridStyle);
  text({x, frame.bottom + 18}, "middle", markup);
}

void Svg::yTick(const Frame& frame, double share, const std::string& markup) {
  const double y = frame.y(share);
  line({frame.left, y}, {frame.right, y}, gridStyle);
  text({frame.left - 6, y + 5}, "end", markup);
}

void Svg::axes(const Frame& frame, const std::string& xName, const std::string& yName) {
  body_ << "<rect x=\"" << frame.left << "\" y=\"" << frame.top << "\" width=\""
        << frame.right - frame.left << "\" height=\"" << frame.bottom - frame.top
        << "\" fill=\"none\" stroke=\"#444\"/>\n";
  if (!xName.empty()) text({frame.x(0.5), frame.bottom + 40}, "middle", xName);
  if (!yName.empty()) text({-frame.y(0.5), 18}, "middle", yName, "transform=\"rotate(-90)\"");
}

}  // namespace wgmres
