// The stock-named managers beside a Belos whose managers take a dense matrix type, as in Trilinos
// 17. Where this Belos has none, stand-ins add that argument to its three managers.
#include <BelosWeighted/Config.hpp>

#ifndef BELOSWEIGHTED_HAVE_DENSE_ARGUMENT
#define BELOSWEIGHTED_HAVE_DENSE_ARGUMENT
#define STANDS_IN

#define BlockGmresSolMgr OlderBlockGmres
#define PseudoBlockGmresSolMgr OlderPseudoBlockGmres
#define GCRODRSolMgr OlderGcrodr
#include <BelosBlockGmresSolMgr.hpp>
#include <BelosGCRODRSolMgr.hpp>
#include <BelosPseudoBlockGmresSolMgr.hpp>
#undef BlockGmresSolMgr
#undef PseudoBlockGmresSolMgr
#undef GCRODRSolMgr

namespace Belos {

template <class Ordinal, class Scalar>
using DefaultDenseMatrix = Teuchos::SerialDenseMatrix<Ordinal, Scalar>;

/// As there, a problem has another type for each dense matrix type.
template <class Scalar, class MV, class OP, class DM>
struct ProblemWith : LinearProblem<Scalar, MV, OP> {
  using LinearProblem<Scalar, MV, OP>::LinearProblem;
};

template <class Older, class Problem>
struct NewerManager : Older {
  NewerManager() = default;
  NewerManager(const Teuchos::RCP<Problem>& problem,
               const Teuchos::RCP<Teuchos::ParameterList>& list)
      : Older(problem, list) {}
  const Problem& getProblem() const override {
    return static_cast<const Problem&>(Older::getProblem());
  }
};

template <class Scalar, class MV, class OP, class DM = DefaultDenseMatrix<int, Scalar>>
struct BlockGmresSolMgr
    : NewerManager<OlderBlockGmres<Scalar, MV, OP>, ProblemWith<Scalar, MV, OP, DM>> {
  using BlockGmresSolMgr::NewerManager::NewerManager;
};

template <class Scalar, class MV, class OP, class DM = DefaultDenseMatrix<int, Scalar>>
struct PseudoBlockGmresSolMgr
    : NewerManager<OlderPseudoBlockGmres<Scalar, MV, OP>, ProblemWith<Scalar, MV, OP, DM>> {
  using PseudoBlockGmresSolMgr::NewerManager::NewerManager;
};

template <class Scalar, class MV, class OP, class DM = DefaultDenseMatrix<int, Scalar>,
          bool lapackSupportsScalar = true>
struct GCRODRSolMgr : NewerManager<OlderGcrodr<Scalar, MV, OP>, ProblemWith<Scalar, MV, OP, DM>> {
  using GCRODRSolMgr::NewerManager::NewerManager;
};

}  // namespace Belos
#endif

#include <BelosWeighted.hpp>

#include "support/System.hpp"

namespace tests {
namespace {

using MV = MultiVector<double>;
using OP = Operator<double>;
using Default = Belos::DefaultDenseMatrix<int, double>;
using Ours = BelosWeighted::GmresSolMgr<double>;

/// With a key that only we know.
template <class Manager, class Problem>
void expectSolves(bool isOurs) {
  const auto map = uniformMap(100);
  const auto A = distribute(grid(10, 1), map);
  const auto b = scatter<double>(map, {randomVector(100)});
  const auto x = rcp(new MV(map, 1));
  const auto problem = rcp(new Problem(A, x, b));
  problem->setProblem();
  Manager manager(problem,
                  Teuchos::parameterList(Teuchos::ParameterList().set("Apply Cost", "Cheap")));
  EXPECT_TRUE(manager.solve() == Belos::Converged);
  const auto rhs = gather(*b);
  EXPECT_LE(norm(minus(rhs, times(grid(10, 1), gather(*x)))), 1e-8 * norm(rhs));
  EXPECT_EQ((std::is_base_of_v<Ours, Manager>), isOurs);
}

TEST(DenseArgument, TheDefaultTypeMayBeWrittenOutAndRunsOurSolver) {
  using namespace BelosWeighted;
  using Problem = Belos::LinearProblem<double, MV, OP>;
  testing::StaticAssertTypeEq<GCRODRSolMgr<double, MV, OP, Default, true>,
                              GCRODRSolMgr<double, MV, OP>>();
  expectSolves<PseudoBlockGmresSolMgr<double, MV, OP, Default>, Problem>(true);
  expectSolves<BlockGmresSolMgr<double, MV, OP, Default>, Problem>(true);
  expectSolves<GCRODRSolMgr<double, MV, OP, Default, true>, Problem>(true);
}

#ifdef STANDS_IN
TEST(DenseArgument, AnyOtherTypeRunsStock) {
  using namespace BelosWeighted;
  using Other = struct OtherMatrix;
  using Problem = Belos::ProblemWith<double, MV, OP, Other>;
  expectSolves<PseudoBlockGmresSolMgr<double, MV, OP, Other>, Problem>(false);
  expectSolves<BlockGmresSolMgr<double, MV, OP, Other>, Problem>(false);
  expectSolves<GCRODRSolMgr<double, MV, OP, Other, true>, Problem>(false);
}
#endif

}  // namespace
}  // namespace tests
