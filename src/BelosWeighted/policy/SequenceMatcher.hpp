#pragma once

#include <array>
#include <deque>
#include <optional>
#include <vector>

namespace BelosWeighted::Details {

/// Sums of a vector's entries under random signs. They keep lengths and angles to about a fifth.
using Sketch = std::array<double, 32>;

/// Of a system: its b, and the product of its A with a fixed vector, or zeros if that is not known.
struct Fingerprint {
  Sketch rhs = {};
  Sketch matrix = {};
};

/// Sorts the systems of managers that look alike into sequences.
///
/// A system carries on the sequence that has the nearest one. If that is not the sequence's last,
/// and is much nearer than the last, then fields are taking turns, and this one gets its own. A
/// sequence that a live manager holds is never carried on, but it is copied for a system like it.
class SequenceMatcher {
 public:
  static constexpr int mostSequences = 6;

  struct Place {
    int sequence;
    bool isNew = false;
    std::optional<int> parent = {};  ///< Of which a new one begins as a copy.
  };

  using Flags = std::array<bool, mostSequences>;

  Place place(const Fingerprint& system, const Flags& isHeld);

 private:
  struct Line {
    std::deque<Fingerprint> systems;  ///< The newest first.
    long long lastTurn = 0;
  };

  /// A new line, or one that has long been idle.
  std::optional<int> freeLine();
  Place enter(Place place, const Fingerprint& system);

  std::vector<Line> lines_;
  long long turn_ = 0;
};

}  // namespace BelosWeighted::Details
