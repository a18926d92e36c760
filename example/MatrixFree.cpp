// A matrix-free operator: the solver needs only its Maps and its apply.
#include <BelosWeighted.hpp>

#include "ModelProblem.hpp"

using namespace Example;

/// A = D + u u' / n with D = diag(1, ..., n): dense, but applied in O(n) operations.
class DiagonalPlusRankOne : public OP {
 public:
  explicit DiagonalPlusRankOne(const Teuchos::RCP<const Map>& map) : diagonal_(map), u_(map) {
    u_.putScalar(1);
    const auto entries = diagonal_.getLocalViewHost(Tpetra::Access::OverwriteAll);
    for (size_t i = 0; i < entries.extent(0); ++i) entries(i, 0) = 1.0 + map->getGlobalElement(i);
  }

  Teuchos::RCP<const Map> getDomainMap() const override { return u_.getMap(); }
  Teuchos::RCP<const Map> getRangeMap() const override { return u_.getMap(); }

  /// Y = alpha A X + beta Y. With beta = 0, what Y held must not matter, even if it was NaN.
  void apply(const MV& X, MV& Y, Teuchos::ETransp, double alpha, double beta) const override {
    Y.elementWiseMultiply(alpha, diagonal_, X, beta);
    for (size_t j = 0; j < X.getNumVectors(); ++j) {
      const double mean = u_.dot(*X.getVector(j)) / u_.getGlobalLength();
      Y.getVectorNonConst(j)->update(alpha * mean, u_, 1);
    }
  }

 private:
  Tpetra::Vector<double> diagonal_;
  Tpetra::Vector<double> u_;
};

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto map = Teuchos::rcp(new Map(2000, 0, Tpetra::getDefaultComm()));
  const auto A = Teuchos::rcp(new DiagonalPlusRankOne(map));
  const auto b = rightHandSide(map);
  const auto x = Teuchos::rcp(new MV(map, 1));

  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  BelosWeighted::GmresSolMgr<double> solver(problem, Teuchos::parameterList(),
                                            BelosWeighted::Method::WeightedGcrodr);
  const bool converged = solver.solve() == Belos::Converged;
  return check("Matrix-free", solver.getNumIters(), *A, *x, *b) && converged ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
