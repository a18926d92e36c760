// An application with a vector class of its own. It has our line and managers, and must get stock's
// steps from each.
#include <BelosMultiVec.hpp>
#include <BelosOperator.hpp>
#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <BelosWeighted.hpp>
#include <Tpetra_Core.hpp>

namespace {

using MV = Belos::MultiVec<double>;
using OP = Belos::Operator<double>;
using Inner = Tpetra::MultiVector<double>;
using Traits = Belos::MultiVecTraits<double, Inner>;
using Dense = Teuchos::SerialDenseMatrix<int, double>;
using Columns = std::vector<int>;
using Teuchos::RCP;

struct Hidden : MV {
  explicit Hidden(const RCP<const Inner>& inner) : v(Teuchos::rcp_const_cast<Inner>(inner)) {}
  static Inner& of(const MV& other) { return *dynamic_cast<const Hidden&>(other).v; }

  MV* Clone(int count) const override { return new Hidden(Traits::Clone(*v, count)); }
  MV* CloneCopy() const override { return new Hidden(Traits::CloneCopy(*v)); }
  MV* CloneCopy(const Columns& at) const override { return new Hidden(Traits::CloneCopy(*v, at)); }
  MV* CloneViewNonConst(const Columns& at) override {
    return new Hidden(Traits::CloneView(*v, at));
  }
  const MV* CloneView(const Columns& at) const override {
    return new Hidden(Traits::CloneView(*v, at));
  }
  ptrdiff_t GetGlobalLength() const override { return Traits::GetGlobalLength(*v); }
  int GetNumberVecs() const override { return Traits::GetNumberVecs(*v); }
  void MvTimesMatAddMv(double alpha, const MV& a, const Dense& b, double beta) override {
    Traits::MvTimesMatAddMv(alpha, of(a), b, beta, *v);
  }
  void MvAddMv(double alpha, const MV& a, double beta, const MV& b) override {
    Traits::MvAddMv(alpha, of(a), beta, of(b), *v);
  }
  void MvScale(double alpha) override { Traits::MvScale(*v, alpha); }
  void MvScale(const std::vector<double>& alpha) override { Traits::MvScale(*v, alpha); }
  void MvTransMv(double alpha, const MV& a, Dense& b) const override {
    Traits::MvTransMv(alpha, of(a), *v, b);
  }
  void MvDot(const MV& a, std::vector<double>& dots) const override {
    Traits::MvDot(*v, of(a), dots);
  }
  void MvNorm(std::vector<double>& norms, Belos::NormType type) const override {
    Traits::MvNorm(*v, norms, type);
  }
  void SetBlock(const MV& a, const Columns& at) override { Traits::SetBlock(of(a), at, *v); }
  void MvRandom() override { Traits::MvRandom(*v); }
  void MvInit(double alpha) override { Traits::MvInit(*v, alpha); }
  void MvPrint(std::ostream& out) const override { Traits::MvPrint(*v, out); }

  RCP<Inner> v;
};

/// diag(1, 2, ...)
struct Diagonal : OP {
  explicit Diagonal(const RCP<const Inner::map_type>& map) : d(map) {
    const auto entries = d.getDataNonConst();
    for (int i = 0; i < entries.size(); ++i) entries[i] = 1.0 + map->getGlobalElement(i);
  }
  void Apply(const MV& x, MV& y, Belos::ETrans) const override {
    Hidden::of(y).elementWiseMultiply(1, d, Hidden::of(x), 0);
  }
  Tpetra::Vector<double> d;
};

/// For b = d, whose solution is all ones. Returns 0 if x is wrong.
int stepsOf(Belos::SolverManager<double, MV, OP>&& solver) {
  const auto map = Teuchos::rcp(new Inner::map_type(100, 0, Tpetra::getDefaultComm()));
  const auto a = Teuchos::rcp(new Diagonal(map));
  const auto x = Teuchos::rcp(new Tpetra::Vector<double>(map));
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, MV, OP>(
      a, Teuchos::rcp(new Hidden(x)), Teuchos::rcp(new Hidden(Teuchos::rcpFromRef(a->d)))));
  problem->setProblem();
  solver.setParameters(Teuchos::parameterList());
  solver.setProblem(problem);
  const bool isRight = solver.solve() == Belos::Converged && std::abs(x->meanValue() - 1) < 1e-6;
  return isRight ? solver.getNumIters() : 0;
}

}  // namespace

int main(int argc, char** argv) try {
  const Tpetra::ScopeGuard scope(&argc, &argv);
  BelosWeighted::replaceStockSolvers<double, MV, OP>();
  const auto made =
      Belos::SolverFactory<double, MV, OP>().create("GMRES", Teuchos::parameterList());
  BelosWeighted::GCRODRSolMgr<double, MV, OP> gcrodr;
  gcrodr.setParameters(Teuchos::parameterList());
  gcrodr.setParameters(
      Teuchos::parameterList(Teuchos::ParameterList().set("Share Sequences", true)));
  const int gmres = stepsOf(Belos::PseudoBlockGmresSolMgr<double, MV, OP>());
  const bool isStock = gmres > 0 && stepsOf(std::move(*made)) == gmres &&
                       stepsOf(BelosWeighted::PseudoBlockGmresSolMgr<double, MV, OP>()) == gmres &&
                       stepsOf(BelosWeighted::BlockGmresSolMgr<double, MV, OP>()) == gmres &&
                       stepsOf(std::move(gcrodr)) == stepsOf(Belos::GCRODRSolMgr<double, MV, OP>());
  return isStock ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
