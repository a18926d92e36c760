#pragma once

#include <string>

namespace BelosWeighted {

/// Where a solve's preconditioner came from. All but the first need "Preconditioner Reuse", or
/// a ReusedPreconditioner.
enum class SetUp {
  ByHost,     ///< The solver had no say.
  Built,      ///< Anew, for this matrix.
  Refreshed,  ///< With this matrix's values, on the structure of an earlier set-up.
  Kept,       ///< From an earlier solve.
  Rebuilt     ///< Anew in mid-solve, as an earlier one fell behind.
};

/// A stable name for programs, such as "Kept".
inline std::string toString(SetUp setUp) {
  constexpr const char* names[] = {"By Host", "Built", "Refreshed", "Kept", "Rebuilt"};
  return names[static_cast<int>(setUp)];
}

}  // namespace BelosWeighted
