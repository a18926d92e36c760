#pragma once

#include <string>

#include "BelosWeighted/parameters/RecycleTarget.hpp"
#include "BelosWeighted/parameters/WeightSettings.hpp"

namespace BelosWeighted::Details {

enum class TransformKind { None, Dct, BlockDct, User, Auto };
enum class Orthogonalization { Dcgs2, Icgs, Imgs, Dgks };
enum class Scaling { InitialResidual, PreconditionedInitialResidual, RightHandSide, None, User };
enum class CostHint { Auto, Cheap, Expensive };
enum class Combination { Sequence, And, Or };
/// The stock manager whose name a solver answers to.
enum class StockSolver { None, PseudoBlockGmres, BlockGmres, Gcrodr };

/// The parameters that shape a solve, checked and typed. The parameter table has their defaults.
struct SolveSettings : WeightSettings {
  bool isUnderStockName() const { return stock != StockSolver::None; }

  StockSolver stock = StockSolver::None;
  int numBlocks = 0;
  bool isNumBlocksSet = false;  ///< By the user, and not by a validator that filled in defaults.
  int numRecycled = 0;
  bool isNumRecycledSet = false;
  int numCorrections = 0;
  int polynomialDegree = 0;  ///< Negative if the solver is to choose.
  RecycleTarget recycleTarget = RecycleTarget::SmallestMagnitude;
  int numStoredSolutions = 0;
  bool isNumStoredSolutionsSet = false;
  std::string sequenceName;
  bool sharesSequences = false;
  bool isIndependent = false;
  bool reusesPreconditioner = false;
  double setUpCost = 0;  ///< In iterations; 0 if it is to be estimated.
  int blockSize = 0;
  bool isBlockSizeSet = false;
  CostHint applyCost = CostHint::Auto;
  bool isOperatorUnchanged = false;
  bool isFlexible = false;
  bool isFlexibleGcrodr = false;  ///< Only as listed; isFlexible includes it.
  bool isBasisReduced = false;
  TransformKind transform = TransformKind::None;
  int transformBlockSize = 0;
  Orthogonalization orthogonalization = Orthogonalization::Dcgs2;
  double orthogonalizationConstant = 0;

  double tolerance = 0;
  int maximumIterations = 0;
  int listedMaximumIterations = 0;  ///< Before stock's limit on restarts lowered it.
  int maximumRestarts = 0;
  Scaling implicitScaling = Scaling::None;
  Scaling explicitScaling = Scaling::None;
  double userScale = 0;
  bool hasExplicitTest = false;
  Combination userTestCombination = Combination::Sequence;
};

}  // namespace BelosWeighted::Details
