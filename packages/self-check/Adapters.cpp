// Each adapter solves the system in about the Tpetra solver's steps.
#ifdef SELF_CHECK_EPETRA
#include <Epetra_CrsMatrix.h>
#include <Epetra_SerialComm.h>
#include <BelosWeighted/Epetra.hpp>
#endif
#ifdef SELF_CHECK_XPETRA
#include <BelosWeighted/Xpetra.hpp>
#endif
#ifdef SELF_CHECK_THYRA
#include <BelosWeighted/Thyra.hpp>
#endif
#ifdef SELF_CHECK_STRATIMIKOS
#include <BelosWeighted/Stratimikos.hpp>
#include <Thyra_DefaultLinearOpSource.hpp>
#endif

#include "Checks.hpp"

namespace SelfCheck {
namespace {

using Model = System<double>;
constexpr int numBlocks = 200;

/// -1 unless it converges.
template <class MV, class OP>
int stepsFor(const RCP<const OP>& A, const RCP<MV>& x, const RCP<MV>& b) {
  const auto problem = rcp(new Belos::LinearProblem<double, MV, OP>(A, x, b));
  problem->setProblem();
  BelosWeighted::GmresSolMgr<double, MV, OP> solver(problem, Model::list(numBlocks));
  return solver.solve() == Belos::Converged ? solver.getNumIters() : -1;
}

[[maybe_unused]] void checkAdapter(const std::string& name, int (*stepsOf)(const Model&)) {
  check(name + " takes the Tpetra solver's steps", [&] {
    const Model reference, model;
    const int steps =
        stepsFor<Model::MV, Tpetra::Operator<double>>(reference.A, reference.x, reference.b);
    return steps > 0 && std::abs(stepsOf(model) - steps) <= 1 && model.isSolved();
  });
}

#ifdef SELF_CHECK_EPETRA
int throughEpetra(const Model& model) {
#ifdef HAVE_TEUCHOS_MPI
  const Epetra_MpiComm comm(MPI_COMM_WORLD);
#else
  const Epetra_SerialComm comm;
#endif
  const int rows = static_cast<int>(model.x->getLocalLength());
  const Epetra_Map map(Model::order, rows, 0, comm);
  const auto A = rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, map, 3));
  const auto x = rcp(new Epetra_MultiVector(map, 1)), b = rcp(new Epetra_MultiVector(map, 1));
  for (int i = 0; i < rows; ++i) {
    Model::forEachEntry(map.GID(i), [&](int column, double value) {
      A->InsertGlobalValues(map.GID(i), 1, &value, &column);
    });
    (*b)[0][i] = model.b->getData(0)[i];
  }
  A->FillComplete();
  const int steps = stepsFor<Epetra_MultiVector, Epetra_Operator>(A, x, b);
  for (int i = 0; i < rows; ++i) model.x->replaceLocalValue(i, 0, (*x)[0][i]);
  return steps;
}
#endif

#ifdef SELF_CHECK_XPETRA
template <template <class, class, class, class> class Template>
using Of = Template<double, Map::local_ordinal_type, Map::global_ordinal_type, Map::node_type>;

int throughXpetra(const Model& model) {
  using MV = Of<Xpetra::MultiVector>;
  const RCP<Of<Xpetra::CrsMatrix>> matrix = rcp(new Of<Xpetra::TpetraCrsMatrix>(model.A));
  return stepsFor<MV, Belos::OperatorT<MV>>(
      rcp(new Of<Belos::XpetraOp>(rcp(new Of<Xpetra::CrsMatrixWrap>(matrix)))),
      Xpetra::toXpetra(model.x), Xpetra::toXpetra(model.b));
}
#endif

#ifdef SELF_CHECK_THYRA
RCP<const Thyra::LinearOpBase<double>> thyraMatrixOf(const Model& model) {
  return Thyra::createConstLinearOp(RCP<const Tpetra::Operator<double>>(model.A));
}

int throughThyra(const Model& model) {
  return stepsFor(thyraMatrixOf(model), Thyra::createMultiVector(model.x),
                  Thyra::createMultiVector(model.b));
}
#endif

#ifdef SELF_CHECK_STRATIMIKOS
int throughStratimikos(const Model& model) {
  const auto list = Teuchos::parameterList();
  list->set("Linear Solver Type", "Belos").set("Preconditioner Type", "None");
  auto& belos = list->sublist("Linear Solver Types").sublist("Belos");
  belos.set("Solver Type", "Block GMRES");
  belos.sublist("Solver Types").set("Block GMRES", *Model::list(numBlocks));
  Stratimikos::DefaultLinearSolverBuilder builder;
  BelosWeighted::replaceStockSolvers(builder);
  builder.setParameterList(list);
  const auto factory = builder.createLinearSolveStrategy("");
  const auto op = factory->createOp();
  factory->initializeOp(Thyra::defaultLinearOpSource(thyraMatrixOf(model)), op.get());
  op->solve(Thyra::NOTRANS, *Thyra::createMultiVector(model.b),
            Thyra::createMultiVector(model.x).ptr());
  const auto manager = BelosWeighted::getSolverManager(*op);
  return manager.is_null() ? -1 : manager->getNumIters();
}
#endif

}  // namespace

void checkAdapters() {
#ifdef SELF_CHECK_EPETRA
  checkAdapter("Epetra", throughEpetra);
#endif
#ifdef SELF_CHECK_XPETRA
  checkAdapter("Xpetra", throughXpetra);
#endif
#ifdef SELF_CHECK_THYRA
  checkAdapter("Thyra", throughThyra);
#endif
#ifdef SELF_CHECK_STRATIMIKOS
  checkAdapter("Stratimikos' replaced type Belos", throughStratimikos);
#endif
}

}  // namespace SelfCheck
