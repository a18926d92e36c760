// A preconditioner that the application builds by a function of its own.
#include "stock/Application.hpp"

namespace tests {
namespace {

using BelosWeighted::SetUp;
using Reused = BelosWeighted::ReusedPreconditioner<double>;
using AnyOperator = Tpetra::Operator<double>;

/// Four Jacobi sweeps, with the diagonal of its last set-up and whatever the matrix now holds.
struct Sweeps : AnyOperator {
  explicit Sweeps(const RCP<Reused::Matrix>& matrix) : a(matrix), d(a->getRowMap()) { setUp(); }

  void setUp() {
    a->getLocalDiagCopy(d);
    d.reciprocal(d);
  }

  void apply(const MV& x, MV& y, Teuchos::ETransp, double alpha, double beta) const override {
    MV z(x.getMap(), x.getNumVectors());
    for (int sweep = 0; sweep < 4; ++sweep) {
      MV r(x, Teuchos::Copy);
      a->apply(z, r, Teuchos::NO_TRANS, -1, 1);
      z.elementWiseMultiply(0.8, d, r, 1);
    }
    y.update(alpha, z, beta);
  }

  RCP<const Map> getDomainMap() const override { return a->getDomainMap(); }
  RCP<const Map> getRangeMap() const override { return a->getRangeMap(); }

  RCP<Reused::Matrix> a;
  Tpetra::Vector<double> d;
};

struct OwnBuilder {
  explicit OwnBuilder(Side side = Side::Ours, const ParameterList& list = {},
                      const Reused::Refresh& refresh = nullptr)
      : application(side, list),
        m(rcp(new Reused(
            [this](const RCP<Reused::Matrix>& a) {
              ++builds;
              return rcp(new Sweeps(a));
            },
            refresh))) {
    BelosWeighted::clearSequences();
  }

  SetUp pose(const Rows<double>& rows) {
    application.setMatrix(rows);
    isLeft ? application.problem->setLeftPrec(m) : application.problem->setRightPrec(m);
    return m->update(*application.matrix);
  }

  void solve() {
    EXPECT_TRUE(application.solve({randomVector(application.rows.size(), ++solves)}));
    EXPECT_LE(application.relativeResidual(), 1e-8);
  }

  std::string drift(int count) {
    std::string done;
    for (int i = 0; i < count; ++i) {
      done += toString(pose(fivePoint(20, 0.1 + 0.02 * i, 0.1))).front();
      solve();
    }
    return done;
  }

  Application application;
  int builds = 0;
  RCP<Reused> m;
  unsigned solves = 0;
  bool isLeft = false;
};

TEST(ReusedPreconditioner, IsKeptWithoutAnyKey) {
  OwnBuilder user;
  EXPECT_EQ(user.drift(6), "BKKKKK");
  EXPECT_EQ(user.builds, 1);
  EXPECT_EQ(user.application.report().setUp, SetUp::Kept);
}

TEST(ReusedPreconditioner, GivesStocksStepsWhereNoSolveMayWatchIt) {
  OwnBuilder stock(Side::Stock), onLeft,
      independent(Side::Ours, ParameterList().set("Independent Solves", true));
  onLeft.isLeft = true;
  for (OwnBuilder* user : {&stock, &onLeft, &independent}) EXPECT_EQ(user->drift(3), "BBB");
  EXPECT_NEAR(independent.application.steps(), stock.application.steps(), 1);
}

TEST(ReusedPreconditioner, AnApplyOutsideASolveIsThatOfANewOne) {
  OwnBuilder user;
  ASSERT_EQ(user.drift(3), "BKK");
  const auto x = scatter(user.application.map, std::vector<Column>{randomVector(400)});
  MV ours(x->getMap(), 1), fresh(x->getMap(), 1);
  user.m->apply(*x, ours);
  Sweeps(user.application.matrix).apply(*x, fresh, Teuchos::NO_TRANS, 1, 0);
  EXPECT_EQ(gather(ours, 0), gather(fresh, 0));
}

/// A stale one inside A would change the system.
TEST(ReusedPreconditioner, IsBuiltWhereItIsAlsoTheOperator) {
  OwnBuilder user;
  ASSERT_EQ(user.drift(2), "BK");
  ASSERT_EQ(user.pose(fivePoint(20, 0.3, 0.1)), SetUp::Kept);
  Application& application = user.application;
  application.problem->setOperator(user.m);
  ASSERT_TRUE(application.solve({randomVector(400)}));
  MV product(application.map, 1);
  Sweeps(application.matrix).apply(*application.solution, product, Teuchos::NO_TRANS, 1, 0);
  EXPECT_LE(norm(minus(gather(product, 0), application.b[0])), 1e-8 * norm(application.b[0]));
}

TEST(ReusedPreconditioner, IsBuiltOnRequestAtItsMaximumAgeAndForANewGraph) {
  OwnBuilder user(Side::Ours, ParameterList().set("Maximum Preconditioner Age", 2));
  EXPECT_EQ(user.drift(5), "BKBKB");
  user.m->rebuild(*user.application.matrix);
  EXPECT_EQ(user.builds, 4);
  user.solve();
  EXPECT_EQ(user.application.report().setUp, SetUp::Built);
  EXPECT_EQ(user.pose(shifted(convection(400), 1.0)), SetUp::Built);
  user.solve();
}

TEST(ReusedPreconditioner, RefreshesWhenThatPaysAndBuildsIfThatThrows) {
  const auto list = ParameterList().set("Setup Cost", 4.0);
  int refreshes = 0;
  OwnBuilder user(Side::Ours, list, [&](AnyOperator& m, const RCP<Reused::Matrix>&) {
    ++refreshes;
    dynamic_cast<Sweeps&>(m).setUp();
  });
  const std::string done = user.drift(12);
  EXPECT_GT(refreshes, 0);
  EXPECT_EQ(std::count(done.begin(), done.end(), 'R'), refreshes) << done;

  refreshes = 0;
  OwnBuilder unlucky(Side::Ours, list, [&](AnyOperator&, const RCP<Reused::Matrix>&) {
    ++refreshes;
    if (isFirstRank()) throw std::runtime_error("There is no room.");
  });
  EXPECT_EQ(unlucky.drift(12).find('R'), std::string::npos);
  EXPECT_EQ(refreshes, 1);
}

TEST(ReusedPreconditioner, ASolveThatItHoldsBackGoesOnWithANewOne) {
  OwnBuilder stock(Side::Stock);
  stock.pose(fivePoint(20, -0.9, 0.01));
  stock.solve();
  OwnBuilder user(Side::Ours, listWith(1e-8, stock.application.steps() + 3));
  user.pose(fivePoint(20, 0.9, 0.5));
  user.solve();
  ASSERT_EQ(user.pose(fivePoint(20, -0.9, 0.01)), SetUp::Kept);
  user.solve();
  EXPECT_EQ(user.application.report().setUp, SetUp::Rebuilt);
}

TEST(ReusedPreconditioner, NamesItsMisuse) {
  expectComplaint([] { Reused m(nullptr); }, {"function that builds"});
  Reused m([](const RCP<Reused::Matrix>&) { return RCP<AnyOperator>(); });
  const auto a = distribute(fivePoint(4, 0, 0), uniformMap(16));
  MV x(a->getRowMap(), 1), y(a->getRowMap(), 1);
  expectComplaint([&] { m.apply(x, y); }, {"update()"});
  expectComplaint([&] { m.update(*a); }, {"got null"});
  a->resumeFill();
  expectComplaint([&] { m.update(*a); }, {"fillComplete()"});
}

}  // namespace
}  // namespace tests
