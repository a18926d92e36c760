// One solve by a new manager on each adapter's types, beside stock GMRES on the same objects.
#include <BelosWeighted/Epetra.hpp>
#include <BelosWeighted/Thyra.hpp>
#include <BelosWeighted/Xpetra.hpp>

#include <BelosPseudoBlockGmresSolMgr.hpp>
#include <Thyra_DefaultScaledAdjointLinearOp.hpp>

#include "EpetraCopies.hpp"
#include "Race.hpp"
#include "Sections.hpp"

namespace bench {
namespace {

/// The least seconds of stock and of ours, which take turns; NaN for one that fails.
template <class Vectors, class Operator>
std::pair<double, double> raceOnTypes(const Teuchos::RCP<const Operator>& a,
                                      const Teuchos::RCP<Vectors>& x,
                                      const Teuchos::RCP<Vectors>& b, double tolerance) {
  using Traits = Belos::MultiVecTraits<double, Vectors>;
  const auto problem = Teuchos::rcp(new Belos::LinearProblem<double, Vectors, Operator>(a, x, b));
  const auto residualNorm = [&] {
    std::vector<double> norm(1);
    problem->setProblem();
    Traits::MvNorm(*problem->getInitResVec(), norm);
    return norm[0];
  };
  const auto time = [&](const auto& solve) {
    Traits::MvInit(*x, 0);
    const double initial = residualNorm();
    const auto list = Teuchos::parameterList();
    list->set("Convergence Tolerance", tolerance);
    const double seconds = secondsFor([&] { solve(list); });
    return meets(residualNorm() / initial, tolerance) ? seconds : std::nan("");
  };
  std::vector<double> stock, ours;
  for (int round = 0; round < 7; ++round) {
    stock.push_back(time([&](const auto& list) {
      Belos::PseudoBlockGmresSolMgr<double, Vectors, Operator>(problem, list).solve();
    }));
    ours.push_back(time([&](const auto& list) {
      constexpr auto method = BelosWeighted::Method::WeightedGcrodr;
      BelosWeighted::GmresSolMgr<double, Vectors, Operator>(problem, list, method).solve();
    }));
  }
  return {least(stock), least(ours)};
}

std::pair<double, double> raceOnEpetra(const Matrix& matrix, const MV& rhs, double tolerance) {
  const auto a = toEpetra(matrix);
  const auto b = toEpetra(rhs, a->RowMap()), x = toEpetra(rhs, a->RowMap());
  return raceOnTypes<Epetra_MultiVector, Epetra_Operator>(a, x, b, tolerance);
}

template <template <class, class, class, class> class Template>
using XpetraType = Template<double, MV::local_ordinal_type, MV::global_ordinal_type, MV::node_type>;

std::pair<double, double> raceOnXpetra(const System& system, double tolerance) {
  using Vectors = XpetraType<Xpetra::MultiVector>;
  const Teuchos::RCP<XpetraType<Xpetra::CrsMatrix>> inner = Teuchos::rcp(
      new XpetraType<Xpetra::TpetraCrsMatrix>(Teuchos::rcp_const_cast<Matrix>(system.a)));
  const auto matrix = Teuchos::rcp(new XpetraType<Xpetra::CrsMatrixWrap>(inner));
  return raceOnTypes<Vectors, Belos::OperatorT<Vectors>>(
      Teuchos::rcp(new XpetraType<Belos::XpetraOp>(matrix)), Xpetra::toXpetra(system.x),
      Xpetra::toXpetra(system.b), tolerance);
}

void sayAdapterRow(const std::string& problem, double tolerance) {
  const System system(problem);
  const Teuchos::RCP<const OP> a = system.a;
  const auto thyra = Thyra::createConstLinearOp(a);
  const auto x = Thyra::createMultiVector(system.x), b = Thyra::createMultiVector(system.b);
  const std::pair<double, double> times[] = {
      raceOnTypes(a, system.x, system.b, tolerance), raceOnEpetra(*system.a, *system.b, tolerance),
      raceOnXpetra(system, tolerance), raceOnTypes(thyra, x, b, tolerance),
      raceOnTypes(Thyra::scale(1.0, thyra), x, b, tolerance)};
  say("| %s to %g |", problem.c_str(), tolerance);
  for (const auto& [stock, ours] : times)
    say(" %.1f (%.2f) |", stock / ours, ours / times[0].second);
  say("\n");
}

}  // namespace

void adaptersSection(const std::string&) {
  sayHeader("Times as fast as stock (our time over that on Tpetra)",
            {"Tpetra", "Epetra", "Xpetra", "Thyra", "Thyra, with the matrix hidden"});
  for (const char* problem : {"convdiff3d:10", "convdiff3d:40"}) {
    for (const double tolerance : {1e-1, 1e-8}) sayAdapterRow(problem, tolerance);
  }
}

}  // namespace bench
