// A basis of your own to weight in: the orthonormal Haar wavelets of each rank's entries.
#include <BelosWeighted.hpp>

#include <algorithm>
#include <vector>

#include "ModelProblem.hpp"

using namespace Example;

/// Each level turns entries i and i + stride into their sum and difference over sqrt(2), and the
/// next level works on the sums. An entry without a partner stays, so any length will do.
class Haar : public OP {
 public:
  explicit Haar(const Teuchos::RCP<const Map>& map) : map_(map) {}

  Teuchos::RCP<const Map> getDomainMap() const override { return map_; }
  Teuchos::RCP<const Map> getRangeMap() const override { return map_; }
  bool hasTransposeApply() const override { return true; }

  void apply(const MV& X, MV& Y, Teuchos::ETransp mode, double alpha, double beta) const override {
    std::vector<size_t> strides;
    for (size_t stride = 1; stride < X.getLocalLength(); stride *= 2) strides.push_back(stride);
    // Each level is its own inverse, so the transpose takes them in the opposite order.
    if (mode != Teuchos::NO_TRANS) std::reverse(strides.begin(), strides.end());
    MV result(X, Teuchos::Copy);
    for (const size_t stride : strides) applyLevel(result, stride);
    Y.update(alpha, result, beta);
  }

 private:
  static void applyLevel(MV& vectors, size_t stride) {
    const auto v = vectors.getLocalViewHost(Tpetra::Access::ReadWrite);
    const double scale = std::sqrt(0.5);
    for (size_t j = 0; j < v.extent(1); ++j) {
      for (size_t i = 0; i + stride < v.extent(0); i += 2 * stride) {
        const double difference = v(i, j) - v(i + stride, j);
        v(i, j) = scale * (v(i, j) + v(i + stride, j));
        v(i + stride, j) = scale * difference;
      }
    }
  }

  Teuchos::RCP<const Map> map_;
};

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  const auto A = convectionDiffusion(64, 1);
  const auto b = rightHandSide(A->getRangeMap());

  bool ok = true;
  for (const std::string transform : {"None", "User"}) {
    const auto x = Teuchos::rcp(new MV(A->getDomainMap(), 1));
    const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
    problem->setProblem();
    const auto parameters = Teuchos::parameterList();
    parameters->set("Transform", transform).set("Num Blocks", 10).set("Maximum Iterations", 5000);

    BelosWeighted::GmresSolMgr<double> solver(problem, parameters);
    if (transform == "User") solver.setTransform(Teuchos::rcp(new Haar(A->getRangeMap())));
    const bool converged = solver.solve() == Belos::Converged;
    ok = check("Transform " + transform, solver.getNumIters(), *A, *x, *b) && converged && ok;
  }
  return ok ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
