// The switch on each automatic rule, and the thresholds that several classes or other folders use.
#pragma once

namespace BelosWeighted::Details {

/// Only `./dev bench ablate` sets it, to switch off one rule at a time.
inline bool (*ruleFilter)(const char* rule) = nullptr;

/// Ask it last in a condition, so that the benchmark sees in which solves the rule acts.
inline bool isOn(const char* rule) {
  return !ruleFilter || ruleFilter(rule);
}

/// The cycles of Belos' GMRES and GCRODR by default. Ours stay within 50 vectors of the latter.
inline constexpr int fullCycle = 300;
inline constexpr int gcrodrCycle = 50;
inline constexpr int longestGcrodrCycle = gcrodrCycle + 50;
/// A "Num Blocks" beyond twice this is a ceiling, which its user hopes not to reach.
inline constexpr int shortCycle = 20;
/// Under such a limit, whether GCRODR finishes is the luck of its recycle space.
inline constexpr int tightGcrodrLimit = 100;

/// How many times more steps than at the recent rate a solve may need once its cycles change, and
/// once that rate includes the harm of the change.
inline constexpr double safetyBeforeChange = 3;
inline constexpr double safetyAfterChange = 1.5;

/// In units of rounding: a guess whose residual may be exact; a row that is; and a residual that no
/// second try could improve.
inline constexpr int exactGuessLevel = 16;
inline constexpr int exactRowLevel = 64;
inline constexpr int roundingLevel = 100;
/// Random vectors that bound |A| |x| from below. Few fall short of it by this factor in all rows.
inline constexpr int roundingDraws = 8;
inline constexpr double hopelessDraw = 1e4;

/// Random vectors that estimate the sizes of A's rows. Chance alone spreads those of equal rows by
/// the factor, and they are estimated anew once an image has changed by the share.
inline constexpr int rowProbes = 3;
inline constexpr int alikeRows = 16;
inline constexpr double changeOfRows = 0.5;

/// The sliced copy of a matrix costs about five products, and gains little once they wait for
/// memory. With a preconditioner solves are mostly short, and products a small part of them.
inline constexpr int productsBeforeSlicing = 12;
inline constexpr int preconditionedProductsBeforeSlicing = 100;
inline constexpr int mostSlicedEntries = 1 << 20;  ///< For each thread, which has its own cache.

/// The names whose sequences the process keeps.
inline constexpr int mostStoredNames = 8;

/// The dimension to which the eigenproblem for k vectors is compressed, or 0 if it is too small.
inline int compressedDimension(int k, int size) {
  const int dimension = 2 * k + 2;
  return size > dimension + 4 && isOn("compressed eigenproblem") ? dimension : 0;
}

}  // namespace BelosWeighted::Details
