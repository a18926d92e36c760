// Applications that name a manager's class.
#include <BelosBlockGmresSolMgr.hpp>
#include <BelosGCRODRSolMgr.hpp>
#include <BelosPseudoBlockGmresSolMgr.hpp>

#include "stock/Application.hpp"

namespace tests {
namespace {

template <class Ours, class Stock>
void expectStocksFace(const std::string& name) {
  SCOPED_TRACE(name);
  const Column b = randomVector(400);
  const auto list = [] {
    return Teuchos::parameterList(listWith(1e-9).set("Timer Label", "Application"));
  };
  Application byFactory(Side::Ours, *list(), name), byStock(Side::Stock, *list(), name);
  for (Application* reference : {&byFactory, &byStock}) {
    reference->setMatrix(fivePoint(20, 0.1, 0));
    ASSERT_TRUE(reference->solve({b}));
    Application application(Side::Ours);
    application.setMatrix(reference->rows);
    BelosWeighted::useStockSolvers(reference == &byStock);
    const auto withOurKey = list();
    withOurKey->set("Num Stored Solutions", 4);
    const auto constructed = rcp(new Ours(application.problem, withOurKey));
    BelosWeighted::useStockSolvers(false);
    application.solver = constructed;
    EXPECT_TRUE(application.solve({b}));
    EXPECT_LE(application.relativeResidual(), 1e-9);
    EXPECT_EQ(application.steps(), reference->steps());
    EXPECT_EQ(constructed->description(), reference->solver->description());
    EXPECT_EQ(constructed->getTimers()[0]->name(),
              dynamic_cast<Stock&>(*byStock.solver).getTimers()[0]->name());
    EXPECT_NE(dynamic_cast<Ours*>(constructed->clone().get()), nullptr);
    if (name == "GMRES") {
      EXPECT_LE(constructed->getResidualStatusTest()->getTestValue()->at(0), 1e-9);
    }
  }
  EXPECT_THROW(Ours(Teuchos::null, list()), std::invalid_argument);
}

TEST(Constructed, ManagersDoAsTheFactorysOrAsStocks) {
  using OP = Operator<double>;
  expectStocksFace<BelosWeighted::PseudoBlockGmresSolMgr<double, MV, OP>,
                   Belos::PseudoBlockGmresSolMgr<double, MV, OP>>("GMRES");
  expectStocksFace<BelosWeighted::BlockGmresSolMgr<double, MV, OP>,
                   Belos::BlockGmresSolMgr<double, MV, OP>>("Block GMRES");
  expectStocksFace<BelosWeighted::GCRODRSolMgr<double, MV, OP>,
                   Belos::GCRODRSolMgr<double, MV, OP>>("GCRODR");
}

}  // namespace
}  // namespace tests
