#include <BelosWeighted/Thyra.hpp>

#include <BelosSolverFactory_Generic.hpp>
#include <Thyra_DefaultBlockedLinearOp.hpp>
#include <Thyra_DefaultDiagonalLinearOp.hpp>
#include <Thyra_DefaultProductMultiVector.hpp>
#include <Thyra_DefaultProductVectorSpace.hpp>
#include <Thyra_DefaultScaledAdjointLinearOp.hpp>
#include <Thyra_DefaultSpmdVectorSpace.hpp>
#include <Thyra_LinearOpScalarProd.hpp>
#include <Thyra_VectorStdOps.hpp>

#include "Suite.hpp"

namespace tests {

struct ThyraKind {
  using MV = Thyra::MultiVectorBase<double>;
  using OP = Thyra::LinearOpBase<double>;
  using Factory = Belos::GenericSolverFactory<double, MV, OP>;
  using Extraction = Thyra::TpetraOperatorVectorExtraction<double, Map::local_ordinal_type, Global,
                                                           Map::node_type>;
  static constexpr bool showsMatrix = true;

  static RCP<MV> vectors(const MultiVector<double>& flat) {
    return Thyra::createMultiVector(rcp(new MultiVector<double>(flat, Teuchos::Copy)));
  }
  static std::vector<double> values(const MV& vectors, int j) {
    return gather(*Extraction::getConstTpetraMultiVector(Teuchos::rcpFromRef(vectors)), j);
  }
  static RCP<const OP> matrix(const Rows<double>& rows) {
    return Thyra::createConstLinearOp(
        RCP<const Operator<double>>(distribute(rows, uniformMap(rows.size()))));
  }
  static RCP<const OP> opaque(const RCP<const OP>& op) { return Thyra::scale(1.0, op); }
  static RCP<const OP> symmetric(const RCP<const OP>& op) { return op; }
};

/// A product of one block, which takes the path of flat copies with the rows in the same order.
struct ThyraProductKind : ThyraKind {
  static constexpr bool showsMatrix = false;

  static RCP<MV> vectors(const MultiVector<double>& flat) {
    const RCP<MV> block = ThyraKind::vectors(flat);
    return Thyra::defaultProductMultiVector<double>(
        Thyra::productVectorSpace<double>(block->range(), 1), Teuchos::tuple(block)());
  }
  static std::vector<double> values(const MV& vectors, int j) {
    const auto& product = dynamic_cast<const Thyra::ProductMultiVectorBase<double>&>(vectors);
    return ThyraKind::values(*product.getMultiVectorBlock(0), j);
  }
  static RCP<const OP> matrix(const Rows<double>& rows) {
    return Thyra::block1x1(ThyraKind::matrix(rows));
  }
};

using ThyraKinds = testing::Types<ThyraKind, ThyraProductKind>;
INSTANTIATE_TYPED_TEST_SUITE_P(Thyra, Adapter, ThyraKinds);

TEST(ThyraBridge, SharesTpetrasVectorsAndMatrix) {
  const auto inner = rcp(new MultiVector<double>(uniformMap(10), 2));
  const auto x = Thyra::createMultiVector(inner);
  const BelosWeighted::Details::Bridge<ThyraKind::MV> bridge(*x);
  EXPECT_EQ(bridge.edit(*x).get(), inner.get());
  const auto matrix = bridge.unwrap(*ThyraKind::matrix(convection(10)));
  EXPECT_NE(dynamic_cast<const Tpetra::CrsMatrix<double>*>(matrix.get()), nullptr);
}

TEST(ThyraBridge, AStockNameLeavesAnotherScalarProductToStock) {
  using MV = ThyraKind::MV;
  using OP = ThyraKind::OP;
  const auto plain = Thyra::defaultSpmdVectorSpace<double>(6);
  const auto space = Thyra::defaultSpmdVectorSpace<double>(6);
  const auto metric = Thyra::createMember<double>(plain),
             entries = Thyra::createMember<double>(plain);
  metric->assign(1.0);
  for (int i = 0; i < 6; ++i) Thyra::set_ele(i, 1.0 + i, entries.ptr());
  space->setScalarProd(rcp(new Thyra::LinearOpScalarProd<double>(Thyra::diagonal(metric))));
  const auto x = Thyra::createMembers<double>(space, 1), b = Thyra::createMembers<double>(space, 1);
  x->assign(0.0);
  b->assign(1.0);
  const auto problem =
      rcp(new Belos::LinearProblem<double, MV, OP>(Thyra::diagonal(entries), x, b));
  problem->setProblem();

  BelosWeighted::replaceStockSolvers<double, MV, OP>();
  const auto list = Teuchos::parameterList();
  list->set("Num Blocks", 6).set("Num Stored Solutions", 4);
  const auto solver = ThyraKind::Factory().create("GMRES", list);
  solver->setProblem(problem);
  EXPECT_EQ(solver->solve(), Belos::Converged);
  EXPECT_EQ(solver->getNumIters(), 6);
  EXPECT_NE(solver->description().find("PseudoBlockGmresSolMgr"), std::string::npos);
  for (int i = 0; i < 6; ++i) EXPECT_NEAR(Thyra::get_ele(*x->col(0), i), 1 / (1.0 + i), 1e-8);
}

}  // namespace tests
