// Seeded random systems under random valid settings. Trial::solve checks what must always hold.
#include "support/DenseReference.hpp"
#include "support/Trial.hpp"

namespace tests {
namespace {

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  int below(int limit) { return static_cast<int>(engine_() % limit); }
  double between(double low, double high) {
    return low + (high - low) * below(1 << 20) / (1 << 20);
  }
  template <class Value>
  Value oneOf(const std::vector<Value>& values) {
    return values[below(values.size())];
  }

 private:
  std::mt19937 engine_;
};

enum class Kind { Dominant, Nonnormal, Indefinite, Singular, BadlyScaled };

template <class Scalar>
Rows<Scalar> randomMatrix(Dice& dice, int n, Kind kind) {
  const double decades = kind == Kind::BadlyScaled ? -std::log10(epsilon<Scalar>) / 2 : 0;
  Rows<Scalar> rows(n);
  for (int i = 0; i < n; ++i) {
    const double scale = std::pow(10, dice.between(-decades, decades));
    const double sign = kind == Kind::Indefinite && dice.below(2) == 0 ? -1 : 1;
    rows[i].emplace_back(i, scale * sign * dice.between(1.5, 4));
    for (int entry = 0; entry < 3; ++entry) {
      const int j = kind == Kind::Nonnormal ? std::min(i + 1 + entry, n - 1) : dice.below(n);
      const double size = scale * (kind == Kind::Nonnormal ? 3 : 0.3);
      const double re = size * dice.between(-1, 1);
      if (j != i) rows[i].emplace_back(j, number<Scalar>(re, size * dice.between(-1, 1)));
    }
  }
  if (kind == Kind::Singular)
    rows[n - 1] = n > 1 && dice.below(2) == 0 ? rows[0] : Rows<Scalar>(1)[0];
  return rows;
}

template <class Scalar>
void chooseSettings(Dice& dice, Trial<Scalar>& trial) {
  trial.set("Num Blocks", 1 + dice.below(15));
  trial.set("Num Recycled Blocks", dice.below(2) * (1 + dice.below(8)));
  trial.set("Num Correction Blocks", dice.below(3));
  trial.set("Weighting", dice.oneOf<std::string>({"Residual", "Random", "None", "Auto"}));
  trial.set("Weight Power", dice.oneOf<double>({1, 1, 0.5, 4}));
  trial.set("Transform", dice.below(2) == 0 ? "None" : dice.oneOf(cosineTransforms));
  trial.set("Transform Block Size", 1 + dice.below(20));
  trial.set("Orthogonalization",
            dice.oneOf<std::string>({"DCGS2", "DCGS2", "ICGS", "IMGS", "DGKS"}));
  trial.set("Recycle Target", dice.oneOf<std::string>({"Smallest Magnitude", "Largest Magnitude",
                                                       "Smallest Real Part"}));
  trial.set("Basis Precision", dice.below(4) == 0 ? "Single" : "Full");
  for (const char* key : {"Flexible Gmres", "Operator Unchanged", "Record History"}) {
    trial.set(key, dice.below(3) == 0);
  }
  trial.set("Stagnation Guard", dice.below(4) != 0);
  trial.set("Convergence Tolerance", std::pow(epsilon<Scalar>, dice.between(0.3, 0.65)));
  trial.set("Maximum Iterations", dice.oneOf<int>({7, 300, 300, 300}));
}

/// ||x - A^-1 b|| <= ||A^-1|| ||r||, where the Frobenius norm bounds the first factor.
template <class Scalar>
void expectAgreementWithDenseSolve(const Trial<Scalar>& trial) {
  const Matrix<Scalar> a = toDense(trial.rows);
  Matrix<Scalar> inverse = toDense(trial.rows);
  const int n = a.numRows();
  std::vector<int> pivots(n);
  std::vector<Scalar> work(n);
  int info = 0;
  Teuchos::LAPACK<int, Scalar>().GETRF(n, n, inverse.values(), n, pivots.data(), &info);
  Teuchos::LAPACK<int, Scalar>().GETRI(n, inverse.values(), n, pivots.data(), work.data(), n,
                                       &info);
  const auto exact = leastSquares(a, gather(*trial.b));
  const double rounding = 10 * epsilon<Scalar> * a.normFrobenius() * norm(exact);
  EXPECT_LE(norm(minus(gather(*trial.x), exact)),
            inverse.normFrobenius() * (trial.residual() + rounding));
}

template <class Scalar>
void checkRandomSolves(unsigned seed) {
  Dice dice(seed);
  Trial<Scalar> trial(dice.below(2) == 0 ? Method::WeightedGmres : Method::WeightedGcrodr);
  const int n = 1 + dice.below(40);
  // One manager meets three unrelated systems, with whatever it has recycled.
  for (int solve = 0; solve < 3; ++solve) {
    const Kind kind = Kind(dice.below(5));
    SCOPED_TRACE(testing::Message()
                 << "seed " << seed << ", solve " << solve << ", kind " << int(kind));
    trial.pose(randomMatrix<Scalar>(dice, n, kind), {randomVector<Scalar>(n, seed)});
    chooseSettings(dice, trial);
    if (dice.below(3) == 0) trial.x->putScalar(1);
    const auto preconditioner = distribute(tridiagonal<Scalar>(n, 0.02, 0.5, 0), trial.map);
    if (dice.below(4) == 0) trial.problem->setLeftPrec(preconditioner);
    if (dice.below(3) == 0) trial.problem->setRightPrec(preconditioner);

    const StopReason reason = trial.solve();
    EXPECT_NE(reason, StopReason::NonFinite);
    if (reason == StopReason::Converged && kind != Kind::Singular)
      expectAgreementWithDenseSolve(trial);
    // Plain GMRES(1) converges on these, so every guarded setting must.
    const auto& list = *trial.solver.getCurrentParameters();
    if (kind == Kind::Dominant && list.template get<bool>("Stagnation Guard") &&
        list.template get<int>("Maximum Iterations") > 7) {
      EXPECT_EQ(reason, StopReason::Converged) << list;
    }
  }
}

template <class Scalar>
class Properties : public testing::Test {};
TYPED_TEST_SUITE(Properties, Scalars);

// BELOSWEIGHTED_TEST_SEEDS asks for a longer run.
TYPED_TEST(Properties, HoldOnRandomSystemsAndSettings) {
  const char* wanted = std::getenv("BELOSWEIGHTED_TEST_SEEDS");
  const unsigned seeds = wanted ? std::stoul(wanted) : 150;
  for (unsigned seed = 0; seed < seeds; ++seed) checkRandomSolves<TypeParam>(seed);
}

}  // namespace
}  // namespace tests
