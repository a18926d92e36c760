#include "BelosWeighted/policy/Kinship.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace BelosWeighted::Details {
namespace {

/// So many solves may lie between two of one field.
constexpr std::size_t remembered = 8;
constexpr int longestAbsence = 4 * Kinship::mostSequences;
/// Distances under these say nothing: 6 degrees between two b, and a tenth of A.
constexpr double sameRhs = 0.01;
constexpr double sameMatrix = 0.1;
constexpr double muchNearer = 0.5;

double dot(const Sketch& u, const Sketch& v) {
  return std::inner_product(u.begin(), u.end(), v.begin(), 0.0);
}

/// The squared sine between the right-hand sides, times the relative change of the matrix.
double distance(const Fingerprint& one, const Fingerprint& other) {
  const double cosine = dot(one.rhs, other.rhs) / std::sqrt(dot(one.rhs, one.rhs)) /
                        std::sqrt(dot(other.rhs, other.rhs));
  const double a = dot(one.matrix, one.matrix), b = dot(other.matrix, other.matrix);
  const double change = std::sqrt((a + b - 2 * dot(one.matrix, other.matrix)) / std::max(a, b));
  return (sameRhs + (std::isfinite(cosine) ? 1 - cosine * cosine : 1)) *
         (sameMatrix + (std::isfinite(change) ? change : 0));
}

}  // namespace

auto Kinship::place(const Fingerprint& system) -> Place {
  if (lines_.empty()) return enter({*freeLine(), {}}, system);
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
  const std::optional<int> own = age > 0 ? freeLine() : std::nullopt;
  if (!own || own == line) return enter({line, {}}, system);
  lines_[line].systems.erase(lines_[line].systems.begin() + age);
  lines_[*own].systems.clear();
  return enter({*own, line}, system);
}

std::optional<int> Kinship::freeLine() {
  const auto isOlder = [](const Line& a, const Line& b) { return a.lastTurn < b.lastTurn; };
  const auto oldest = std::min_element(lines_.begin(), lines_.end(), isOlder);
  if (!lines_.empty() && turn_ - oldest->lastTurn > longestAbsence) return oldest - lines_.begin();
  if (lines_.size() == mostSequences) return std::nullopt;
  lines_.emplace_back();
  return lines_.size() - 1;
}

auto Kinship::enter(Place place, const Fingerprint& system) -> Place {
  Line& line = lines_[place.sequence];
  line.lastTurn = ++turn_;
  line.systems.push_front(system);
  if (line.systems.size() > remembered) line.systems.pop_back();
  return place;
}

}  // namespace BelosWeighted::Details
