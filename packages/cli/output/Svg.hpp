#pragma once

#include <sstream>
#include <string>
#include <vector>

namespace wgmres {

/// In pixels, from the top left corner.
struct Point {
  double x = 0;
  double y = 0;
};

/// The box of a pair of axes. The functions take shares of an axis, from 0 to 1.
struct Frame {
  double left, right, top, bottom;

  double x(double share) const { return left + (right - left) * share; }
  double y(double share) const { return bottom - (bottom - top) * share; }
};

/// The least of `least` times 1, 2, 5, 10, 20, ... that cuts the range into at most `parts`.
double roundStep(double range, int parts, double least = 1);

/// A picture with a title. Texts are markup, and styles are attributes.
class Svg {
 public:
  /// It is made wider if the title needs that.
  Svg(const std::string& title, double width, double height);

  void line(Point from, Point to, const std::string& style);
  void polyline(const std::vector<Point>& points, const std::string& style);
  /// `outline` is path data relative to `origin`.
  void shape(Point origin, const std::string& outline, const std::string& style);
  void text(Point at, const char* anchor, const std::string& markup, const std::string& style = "");

  /// A grid line. The first has its label below the frame, and the second to its left.
  void xTick(const Frame& frame, double share, const std::string& markup);
  void yTick(const Frame& frame, double share, const std::string& markup);
  /// The frame, and the names of its axes.
  void axes(const Frame& frame, const std::string& xName, const std::string& yName);

  std::string document() const { return body_.str() + "</svg>\n"; }

 private:
  std::ostringstream body_;
};

}  // namespace wgmres
