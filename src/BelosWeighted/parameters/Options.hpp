// What shapes a solve, checked and typed. The parameter table gives each key its field.
#pragma once

#include <climits>
#include <optional>
#include <string>

namespace BelosWeighted::Details {

/// The default of "Transform Block Size".
inline constexpr int defaultTransformBlockSize = 512;

enum class Weighting { Residual, Random, None, User, Auto };
enum class TransformKind { None, Dct, BlockDct, User, Auto };
/// Which harmonic Ritz values the recycle space keeps.
enum class RecycleTarget { SmallestMagnitude, LargestMagnitude, SmallestRealPart };
enum class Orthogonalization { Dcgs2, Icgs, Imgs, Dgks };
enum class Scaling { InitialResidual, PreconditionedInitialResidual, RightHandSide, None, User };
enum class CostHint { Auto, Cheap, Expensive };
enum class Combination { Sequence, And, Or };

/// For one right-hand side. As they stand they give the paper's W-GMRES(30), and W-GMRES-DR with
/// numRecycled.
struct GmresOptions {
  int numBlocks = 30;
  bool isNumBlocksSet = false;  ///< By the user, and not by a validator that filled in defaults.
  int numRecycled = 0;
  bool isNumRecycledSet = false;
  int numAugmentation = 0;
  int polynomialDegree = 0;  ///< Negative if the solver is to choose.
  RecycleTarget recycleTarget = RecycleTarget::SmallestMagnitude;
  CostHint applyCost = CostHint::Auto;
  bool isFlexible = false;
  bool isBasisReduced = false;
  Orthogonalization orthogonalization = Orthogonalization::Dcgs2;
  double orthogonalizationConstant = 0;

  Weighting weighting = Weighting::Residual;
  double power = 1;
  double floor = 1e-10;
  double randomMinimum = 0;
  double randomMaximum = 1;
  int randomSeed = 0;
  bool guard = false;
  TransformKind transform = TransformKind::None;

  double tolerance = 1e-8;
  int maximumIterations = 1000;
  int maximumRestarts = INT_MAX;
  Scaling implicitScaling = Scaling::PreconditionedInitialResidual;
  Scaling explicitScaling = Scaling::InitialResidual;
  double userScale = 1;
  bool hasExplicitTest = false;  ///< ||r|| has a scale of its own, as with a left preconditioner.
  bool recordsHistory = false;

  // No key sets the rest.
  bool countsRecycled = false;      ///< numBlocks includes them, as the m of GMRES-DR(m, k) does.
  int longestCycle = 0;             ///< Up to which cycles grow, if their length is not given.
  int expensiveCycle = INT_MAX;     ///< The length at which they start if applies are expensive.
  bool isNumBlocksCeiling = false;  ///< Cycles may be shorter than a numBlocks that is set.
  bool solvesSmallSystemsExactly = false;  ///< By never restarting.
  bool assumesCostlyOperator = false;      ///< Of any A that is not a stored matrix.
  /// The recurrence has the last word where the true residual cannot follow it: near rounding
  /// level, with an inexact operator, and at a tolerance of 0. The best x has the least ||L r||.
  bool defersToRecurrence = false;
  int mostPreconditioned = 0;      ///< A first cycle keeps up to so many M v, to save an apply.
  std::optional<int> widestApply;  ///< The most columns for an operator that we do not know.
};

/// For the solves of one manager, and their columns.
struct SequenceOptions : GmresOptions {
  bool insistsOnRecycling() const { return isSeeded || isNumRecycledSet; }

  int numStoredSolutions = 0;
  bool isNumStoredSolutionsSet = false;
  std::string sequenceName;
  bool sharesSequences = false;
  bool isIndependent = false;
  bool reusesPreconditioner = false;
  double setUpCost = 0;  ///< In iterations; 0 if it is to be estimated.
  int maximumPreconditionerAge = 0;
  int blockSize = 1;
  bool isBlockSizeSet = false;
  bool isOperatorUnchanged = false;

  // No key sets the rest.
  int groupSize = 1;                ///< Right-hand sides that may advance together.
  bool isSeeded = false;            ///< The user gave the recycle space.
  bool lagsPreconditioner = false;  ///< M may be that of an earlier matrix.
  bool sharesOnlyRepeats = false;   ///< A new manager takes no more from a shared sequence.
  bool startsAfresh = false;        ///< Nothing of earlier solves serves this one.
  bool neverRecycles = false;       ///< But for a seed: deflation serves one right-hand side.
  bool alwaysRecycles = false;      ///< As GCRO-DR does, without judging whether that pays.
  bool keepsExactAnswers = false;   ///< Where plain GMRES ends on an exact x, no help is taken.
  bool boundsIdleStorage = false;   ///< Between solves.
  bool passesExceptions = false;    ///< At once, on the throwing rank alone.
};

}  // namespace BelosWeighted::Details
