#include "BelosWeighted/policy/SequenceMatcher.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "BelosWeighted/policy/Rules.hpp"

namespace BelosWeighted::Details {
namespace {

/// So many solves may lie between two of one field.
constexpr std::size_t remembered = 8;
constexpr int longestAbsence = 4 * SequenceMatcher::mostSequences;
/// Distances under these say nothing: 6 degrees between two b, and a tenth of A.
constexpr double sameRhs = 0.01;
constexpr double sameMatrix = 0.1;
constexpr double alikeRhs = 0.1;  ///< 18 degrees.
constexpr double muchNearer = 0.5;

double dot(const Sketch& u, const Sketch& v) {
  return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
}

double squaredSine(const Sketch& u, const Sketch& v) {
  const double cosine = dot(u, v) / std::sqrt(dot(u, u)) / std::sqrt(dot(v, v));
  return std::isfinite(cosine) ? 1 - cosine * cosine : 1;
}

double relativeChange(const Sketch& u, const Sketch& v) {
  const double a = dot(u, u), b = dot(v, v);
  const double change = std::sqrt((a + b - 2 * dot(u, v)) / std::max(a, b));
  return std::isfinite(change) ? change : 0;
}

double distance(const Fingerprint& one, const Fingerprint& other) {
  return (sameRhs + squaredSine(one.rhs, other.rhs)) *
         (sameMatrix + relativeChange(one.matrix, other.matrix));
}

bool areAlike(const Fingerprint& one, const Fingerprint& other) {
  return squaredSine(one.rhs, other.rhs) < alikeRhs &&
         relativeChange(one.matrix, other.matrix) < sameMatrix;
}

}  // namespace

auto SequenceMatcher::place(const Fingerprint& system, const Flags& isHeld) -> Place {
  if (lines_.empty()) return enter({*freeLine(), true}, system);
  int line = 0, age = 0;
  double least = HUGE_VAL;
  for (int i = 0; i < int(lines_.size()); ++i) {
    for (int k = 0; k < int(lines_[i].systems.size()); ++k) {
      const double weighted = distance(system, lines_[i].systems[k]) / (k > 0 ? muchNearer : 1);
      if (!(weighted < least)) continue;
      least = weighted;
      line = i;
      age = k;
    }
  }
  if (isHeld[line] && !areAlike(system, lines_[line].systems[age])) {
    const int own = freeLine().value_or(line);
    lines_[own].systems.clear();
    return enter({own, true}, system);
  }
  const std::optional<int> own = age > 0 && isOn("fields in turn") ? freeLine() : std::nullopt;
  if (!own || own == line) return enter({line, isHeld[line], line}, system);
  lines_[line].systems.erase(lines_[line].systems.begin() + age);
  lines_[*own].systems.clear();
  return enter({*own, true, line}, system);
}

std::optional<int> SequenceMatcher::freeLine() {
  const auto isOlder = [](const Line& a, const Line& b) { return a.lastTurn < b.lastTurn; };
  const auto oldest = std::min_element(lines_.begin(), lines_.end(), isOlder);
  if (!lines_.empty() && turn_ - oldest->lastTurn > longestAbsence) return oldest - lines_.begin();
  if (lines_.size() == mostSequences) return std::nullopt;
  lines_.emplace_back();
  return lines_.size() - 1;
}

auto SequenceMatcher::enter(Place place, const Fingerprint& system) -> Place {
  Line& line = lines_[place.sequence];
  line.lastTurn = ++turn_;
  line.systems.push_front(system);
  if (line.systems.size() > remembered) line.systems.pop_back();
  return place;
}

}  // namespace BelosWeighted::Details
