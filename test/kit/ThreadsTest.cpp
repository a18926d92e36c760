// What only several host threads can show.
#include <gtest/gtest.h>

#include <atomic>
#include <cfenv>

#include "Solver.hpp"

#ifdef __GLIBC__
namespace tests {
namespace {

using Host = Kokkos::DefaultHostExecutionSpace;
constexpr int traps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;

template <class Action>
void onEachThread(const Action& action) {
  Kokkos::parallel_for(Kokkos::RangePolicy<Host>(0, Host().concurrency(), Kokkos::ChunkSize(1)),
                       [&](int) { action(); });
  Host().fence();
}

int threadsWithTraps() {
  std::atomic<int> count = 0;
  onEachThread([&] { count += fegetexcept() == traps; });
  return count;
}

class IdentityWithTraps : public kit::OP {
 public:
  explicit IdentityWithTraps(const Teuchos::RCP<const kit::MV::map_type>& map) : map_(map) {}

  Teuchos::RCP<const kit::MV::map_type> getDomainMap() const override { return map_; }
  Teuchos::RCP<const kit::MV::map_type> getRangeMap() const override { return map_; }
  void apply(const kit::MV& x, kit::MV& y, Teuchos::ETransp, double, double) const override {
    EXPECT_EQ(threadsWithTraps(), Host().concurrency());
    y.assign(x);
  }

 private:
  Teuchos::RCP<const kit::MV::map_type> map_;
};

/// The squares of these entries overflow, which the solver sees and mends.
TEST(Traps, OfEveryThreadAreOnInTheApplicationsCodeAndNeverSprung) {
  const auto matrix = kit::assemble({60, 4});
  const auto map = matrix->getRowMap();
  const auto x = Teuchos::rcp(new kit::MV(map, 1)), b = Teuchos::rcp(new kit::MV(map, 1));
  kit::MV exact(map, 1);
  kit::fillRandom(exact, 1);
  matrix->apply(exact, *b, Teuchos::NO_TRANS, 1e200, 0);
  kit::Solver solver(kit::weightedGmres, kit::listOf(8, 100), matrix,
                     Teuchos::rcp(new IdentityWithTraps(map)));
  onEachThread([] {
    std::feclearexcept(FE_ALL_EXCEPT);
    feenableexcept(traps);
  });
  EXPECT_TRUE(solver.solve(x, b));
  EXPECT_EQ(threadsWithTraps(), Host().concurrency());
  onEachThread([] { fedisableexcept(traps); });
  exact.update(-1e-200, *x, 1);
  EXPECT_LE(exact.getVector(0)->normInf(), 1e-6);
}

}  // namespace
}  // namespace tests
#endif
