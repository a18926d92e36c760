#include "BelosWeighted/parameters/ParameterTable.hpp"

#include <limits>

#include "BelosWeighted/parameters/MethodNames.hpp"

namespace BelosWeighted::Details {
namespace {

constexpr int anyInt = std::numeric_limits<int>::min();
constexpr int noLimit = std::numeric_limits<int>::max();
constexpr RealRange anyReal{"a finite number", [](double) { return true; }};
constexpr RealRange nonNegative{"a number >= 0", [](double x) { return x >= 0; }};
constexpr RealRange positive{"a number > 0", [](double x) { return x > 0; }};
constexpr RealRange fraction{"a number in (0, 1]", [](double x) { return x > 0 && x <= 1; }};

/// What the defaults depend on.
struct Flavour {
  Method method;
  bool isSingle;
  bool recycles = method == Method::WeightedGcrodr;
  bool isPaper = isPublished(method);

  /// As in Belos, real parameters have the solver's magnitude type.
  Teuchos::any number(double value) const {
    return isSingle ? Teuchos::any(static_cast<float>(value)) : Teuchos::any(value);
  }
};

Parameter numBlocksRow(Flavour flavour) {
  const char* const meaning =
      flavour.isPaper
          ? "The paper's m: all vectors that a cycle searches, the k of Num Recycled Blocks "
            "included."
          : "New Krylov vectors in a cycle. If it is not set, cycles start at this length and grow "
            "up to 300 where that pays. Under stock GMRES' names, a value above 40 is the longest "
            "cycle allowed, and the solver may restart sooner.";
  return unlessFilledIn(
      integer("Num Blocks", flavour.recycles ? 20 : 30, 1, &Settings::numBlocks, meaning),
      {Teuchos::any(300), Teuchos::any(50)}, &Settings::isNumBlocksSet);
}

Parameter numRecycledRow(Flavour flavour) {
  const int byDefault = flavour.recycles ? 9 : flavour.method == Method::WGmresDr ? 5 : 0;
  const char* const meaning =
      flavour.isPaper
          ? "The paper's k: harmonic Ritz vectors kept across restarts, and one more to keep a "
            "complex conjugate pair whole. It is below Num Blocks."
          : "Harmonic Ritz vectors kept across restarts; one more to keep a complex conjugate pair "
            "whole. They serve the next solve if this key is set, or if solves are long.";
  return unlessFilledIn(
      integer("Num Recycled Blocks", byDefault, 0, &Settings::numRecycled, meaning),
      {Teuchos::any(5)}, &Settings::isNumRecycledSet);
}

std::vector<Parameter> searchSpaceRows(Flavour flavour) {
  return {
      numBlocksRow(flavour),
      numRecycledRow(flavour),
      integer("Num Correction Blocks", flavour.recycles ? 1 : 0, 0, &Settings::numAugmentation,
              "Updates to x from the last cycles, searched after the Krylov vectors."),
      choice<RecycleTarget>("Recycle Target", "Smallest Magnitude",
                            {{"Smallest Magnitude", RecycleTarget::SmallestMagnitude},
                             {"Largest Magnitude", RecycleTarget::LargestMagnitude},
                             {"Smallest Real Part", RecycleTarget::SmallestRealPart}},
                            &Settings::recycleTarget, "Which harmonic Ritz values to keep."),
      integer("Polynomial Degree", flavour.isPaper ? 0 : -1, -1, &Settings::polynomialDegree,
              "Cycles run on a residual polynomial of this degree, whose applies count as "
              "iterations; 0 for none. With -1 and Weighting Auto the solver chooses. Flexible "
              "mode has none."),
      flag("Flexible Gmres", false, &Settings::isFlexible,
           "Allows a right preconditioner that changes between applies."),
      flag("Flexible GCRODR", false, &Settings::isFlexibleGcrodr,
           "The same, under the name that newer releases of Belos give it."),
      unlessFilledIn(choice<Orthogonalization>("Orthogonalization", "DCGS2",
                                               {{"DCGS2", Orthogonalization::Dcgs2},
                                                {"ICGS", Orthogonalization::Icgs},
                                                {"IMGS", Orthogonalization::Imgs},
                                                {"DGKS", Orthogonalization::Dgks},
                                                {"TSQR", Orthogonalization::Dcgs2},
                                                {"Simple", Orthogonalization::Dcgs2}},
                                               &Settings::orthogonalization,
                                               "DCGS2 is the fastest, and reorthogonalises like "
                                               "ICGS. TSQR and Simple stand for it."),
                     {Teuchos::any(std::string("ICGS"))}),
      real("Orthogonalization Constant", flavour.number(-1), anyReal,
           &Settings::orthogonalizationConstant,
           "DGKS repeats a pass that leaves less than this share of the squared norm; 0.5 if it "
           "is not positive."),
      choice<bool>("Basis Precision", "Full", {{"Full", false}, {"Single", true}},
                   &Settings::isBasisReduced,
                   "Single stores the Krylov vectors in float and computes in double. The solver "
                   "returns to full precision if that costs accuracy."),
  };
}

std::vector<Parameter> sequenceRows(Flavour flavour) {
  return {
      unlessFilledIn(
          integer("Num Stored Solutions", flavour.recycles ? 16 : 0, 0,
                  &Settings::numStoredSolutions,
                  "Earlier solutions to keep, whose best combination is added to the guess; 0 for "
                  "none. If it is not set, 14 are kept, and fewer beside a long basis."),
          {Teuchos::any(16)}, &Settings::isNumStoredSolutionsSet),
      text("Sequence Name", "", &Settings::sequenceName,
           "Managers with the same name and Map share their earlier solutions and their recycle "
           "space."),
      late(flag(
          "Share Sequences", false, &Settings::sharesSequences,
          "A manager without a Sequence Name carries on the sequence of an earlier one that had "
          "the same Map, list and label, and the most similar system.")),
      late(flag("Independent Solves", false, &Settings::isIndependent,
                "Nothing passes from one solve or right-hand side to the next, whatever other keys "
                "say: no solution, recycle space or preconditioner.")),
      late(choice<bool>(
          "Preconditioner Reuse", "None", {{"None", false}, {"Auto", true}},
          &Settings::reusesPreconditioner,
          "With Auto, a preconditioner from Stratimikos is built, refreshed or kept, whichever "
          "pays. For a preconditioner of the application's, the report advises when to rebuild.")),
      late(real("Setup Cost", flavour.number(0), nonNegative, &Settings::setUpCost,
                "What building the preconditioner costs, in iterations; 0 to estimate it from the "
                "type.")),
      late(integer("Maximum Preconditioner Age", 0, 0, &Settings::maximumPreconditionerAge,
                   "The most matrices that one build of a reused preconditioner serves; 0 for any "
                   "number.")),
      flag("Operator Unchanged", false, &Settings::isOperatorUnchanged,
           "Promises that the matrix and preconditioners are those of the last solve, which saves "
           "the apply that would find out. A false promise costs time, not correctness."),
      unlessFilledIn(integer("Block Size", 1, 1, &Settings::blockSize,
                             "Right-hand sides that advance together. If it is not set, up to 8 "
                             "do while solves are short; under a stock name, they go in turn."),
                     {Teuchos::any(1)}, &Settings::isBlockSizeSet),
      choice<CostHint>(
          "Apply Cost", "Auto",
          {{"Auto", CostHint::Auto},
           {"Cheap", CostHint::Cheap},
           {"Expensive", CostHint::Expensive}},
          &Settings::applyCost,
          "What the operator and the preconditioners cost beside orthogonalization. Auto counts "
          "the entries of matrices, and takes anything else for expensive."),
  };
}

std::vector<Parameter> weightRows(Flavour flavour) {
  return {
      choice<Weighting>("Weighting", flavour.recycles ? "Auto" : "Residual",
                        {{"Residual", Weighting::Residual},
                         {"Random", Weighting::Random},
                         {"None", Weighting::None},
                         {"User", Weighting::User},
                         {"Auto", Weighting::Auto}},
                        &Settings::weighting,
                        "Where the weights of each cycle come from. User needs setWeights or "
                        "setWeightCallback."),
      real("Weight Power", flavour.number(1), nonNegative, &Settings::power,
           "The power of the residual's magnitudes, relative to the largest, that gives the "
           "weights."),
      real("Minimum Weight", flavour.number(flavour.isSingle ? 1e-4 : 1e-10), fraction,
           &Settings::floor,
           "The floor of all weights, relative to the largest. The default for float is 1e-4."),
      real("Random Weight Minimum", flavour.number(0.5), nonNegative, &Settings::randomMinimum,
           "The lower end of the random weights."),
      real("Random Weight Maximum", flavour.number(1.5), positive, &Settings::randomMaximum,
           "The upper end of the random weights."),
      integer("Random Seed", 0, anyInt, &Settings::randomSeed,
              "Random weights depend on this, the cycle and the global index alone."),
      flag("Stagnation Guard", !flavour.isPaper, &Settings::guard,
           "Runs an unweighted cycle first, and whenever weighted ones stop making progress."),
      choice<TransformKind>("Transform", flavour.method == Method::WGmresDct ? "DCT" : "None",
                            {{"None", TransformKind::None},
                             {"DCT", TransformKind::Dct},
                             {"Block DCT", TransformKind::BlockDct},
                             {"User", TransformKind::User},
                             {"Auto", TransformKind::Auto}},
                            &Settings::transform,
                            "The basis to weight in. User needs setTransform."),
      integer("Transform Block Size", defaultTransformBlockSize, 1, &Settings::transformBlockSize,
              "Entries in a block of Block DCT and Auto."),
  };
}

std::vector<Parameter> stoppingRows(Flavour flavour) {
  const std::vector<std::pair<std::string, Scaling>> scalings = {
      {"Norm of Initial Residual", Scaling::InitialResidual},
      {"Norm of Preconditioned Initial Residual", Scaling::PreconditionedInitialResidual},
      {"Norm of RHS", Scaling::RightHandSide},
      {"None", Scaling::None},
      {"User Provided", Scaling::User}};
  return {
      real("Convergence Tolerance", flavour.number(1e-8), nonNegative, &Settings::tolerance,
           "The scaled residual 2-norm to reach."),
      integer("Maximum Iterations", 1000, 0, &Settings::maximumIterations,
              "Krylov steps for each right-hand side."),
      unlessFilledIn(integer("Maximum Restarts", noLimit, 0, &Settings::maximumRestarts,
                             "Restarts for each right-hand side."),
                     {Teuchos::any(20), Teuchos::any(100)}),
      choice("Implicit Residual Scaling", "Norm of Preconditioned Initial Residual", scalings,
             &Settings::implicitScaling,
             "What the norm of the left-preconditioned residual is divided by."),
      choice("Explicit Residual Scaling", "Norm of Initial Residual", scalings,
             &Settings::explicitScaling,
             "What the norm of b - A x is divided by, in a second test. That test applies under "
             "left preconditioning, on request, and whenever this is not the default."),
      flag("Explicit Residual Test", false, &Settings::hasExplicitTest,
           "Requests the second test. The residual is recomputed either way."),
      real("User Defined Residual Scaling", flavour.number(1), positive, &Settings::userScale,
           "The divisor of the scaling User Provided."),
      sublist("User Status Tests", "Further convergence tests, for Belos::StatusTestFactory."),
      choice<Combination>(
          "User Status Tests Combo Type", "SEQ",
          {{"SEQ", Combination::Sequence}, {"AND", Combination::And}, {"OR", Combination::Or}},
          &Settings::userTestCombination, "How those tests join the residual test."),
  };
}

std::vector<Parameter> outputRows() {
  const char* const ignored = "No effect; accepted so that lists for stock Belos work.";
  return {
      flag("Record History", false, &Settings::recordsHistory,
           "Keeps the residual 2-norm of each iteration in the report."),
      integer("Verbosity", 0, 0, &Settings::verbosity, "A sum of Belos::MsgType values."),
      integer("Output Style", 0, 0, &Settings::outputStyle, "A Belos::OutputType."),
      integer("Output Frequency", -1, anyInt, &Settings::outputFrequency,
              "Iterations between lines of StatusTestDetails; none if it is not positive."),
      outputStream("Output Stream", "Where output goes."),
      text("Timer Label", "Belos", &Settings::timerLabel, "The prefix of the timers' names."),
      flag("Show Maximum Residual Norm Only", false, &Settings::showsMaximumOnly,
           "The General style shows only the largest residual of a block."),
      withoutEffect(flag("Adaptive Block Size", true, nullptr, ignored)),
      withoutEffect(integer("Deflation Quorum", 1, anyInt, nullptr, ignored)),
      withoutEffect(flag("Keep Hessenberg", false, nullptr, ignored)),
      withoutEffect(sublist("Orthogonalization Parameters", ignored)),
  };
}

}  // namespace

std::vector<Parameter> parameterTable(Method method, bool isSinglePrecision) {
  const Flavour flavour{method, isSinglePrecision};
  std::vector<Parameter> table;
  for (const auto& rows : {searchSpaceRows(flavour), sequenceRows(flavour), weightRows(flavour),
                           stoppingRows(flavour), outputRows()}) {
    table.insert(table.end(), rows.begin(), rows.end());
  }
  return table;
}

}  // namespace BelosWeighted::Details
