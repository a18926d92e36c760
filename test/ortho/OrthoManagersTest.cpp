#include "BelosWeighted/ortho/OrthoManagers.hpp"

#include <BelosICGSOrthoManager.hpp>
#include <BelosOrthoManagerTest.hpp>

#include "BelosWeighted/ortho/DelayedGramSchmidt.hpp"
#include "support/System.hpp"

namespace tests {
namespace {

namespace details = BelosWeighted::Details;

template <class Scalar>
auto allManagers() {
  using Manager = details::WeightedOrthoManager<Scalar, MultiVector<Scalar>, Operator<Scalar>>;
  return std::vector<RCP<Manager>>{rcp(new BelosWeighted::ICGSOrthoManager<Scalar>),
                                   rcp(new BelosWeighted::IMGSOrthoManager<Scalar>),
                                   rcp(new BelosWeighted::DGKSOrthoManager<Scalar>)};
}

/// From 1 down to 1 / span, in scrambled order.
template <class Scalar>
std::vector<Scalar> spreadWeights(int n, double span) {
  std::vector<Scalar> weights(n);
  for (int i = 0; i < n; ++i) weights[i * 37 % n] = std::pow(span, -i / (n - 1.0));
  return weights;
}

/// Columns that differ from each other by `gap` of their length.
template <class Scalar>
std::vector<std::vector<Scalar>> nearlyParallel(int n, int count, double gap) {
  std::vector<std::vector<Scalar>> columns(count, randomVector<Scalar>(n));
  for (int j = 0; j < count; ++j) {
    const auto offset = randomVector<Scalar>(n, 10 + j);
    for (int i = 0; i < n; ++i) columns[j][i] += RealOf<Scalar>(gap) * offset[i];
  }
  return columns;
}

/// Checks V* W V = R* R and V B = X, by plain loops.
template <class Scalar>
void expectFactorisation(const MultiVector<Scalar>& v, const std::vector<Scalar>& w,
                         const details::Dense<Scalar>& r, const details::Dense<Scalar>& b,
                         const std::vector<std::vector<Scalar>>& x) {
  const auto gram = details::product(r, r, Teuchos::CONJ_TRANS);
  std::vector<std::vector<Scalar>> columns(x.size());
  for (std::size_t j = 0; j < x.size(); ++j) columns[j] = gather(v, j);
  for (std::size_t j = 0; j < x.size(); ++j) {
    std::vector<Scalar> restored(w.size());
    for (std::size_t k = 0; k < x.size(); ++k) {
      Scalar product(0);
      for (std::size_t i = 0; i < w.size(); ++i) {
        product += details::conjugate(columns[k][i]) * w[i] * columns[j][i];
        restored[i] += columns[k][i] * b(k, j);
      }
      if (int(std::max(j, k)) >= gram.numRows()) continue;
      EXPECT_LT(std::abs(product - gram(k, j)), 30 * epsilon<Scalar>) << k << ", " << j;
    }
    EXPECT_LT(relativeDifference(restored, x[j]), 100 * epsilon<Scalar>);
  }
}

template <class Scalar>
class Ortho : public testing::Test {};
TYPED_TEST_SUITE(Ortho, Scalars);

TYPED_TEST(Ortho, ManagersGiveOrthonormalBasesUnderWeightsThatSpan1e10) {
  const auto map = uniformMap(200);
  const auto w = spreadWeights<TypeParam>(200, 1e10);
  const auto x = nearlyParallel<TypeParam>(200, 12, std::sqrt(epsilon<TypeParam>));
  details::Dense<TypeParam> identity(12, 12);
  details::setIdentity(identity, 12);
  for (const auto& manager : allManagers<TypeParam>()) {
    manager->setWeights(*scatter<TypeParam>(map, {w}));
    const auto v = scatter(map, x);
    const auto weighted = scatter(map, x);
    const auto b = rcp(new details::Dense<TypeParam>);
    EXPECT_EQ(manager->normalize(*v, weighted, b), 12);
    expectFactorisation(*v, w, identity, *b, x);
    EXPECT_EQ(gather(*weighted, 5)[7], w[7] * gather(*v, 5)[7]);
  }
}

TYPED_TEST(Ortho, DelayedGramSchmidtKnowsItsGramMatrixToRounding) {
  using MV = MultiVector<TypeParam>;
  const auto map = uniformMap(200);
  const auto w = spreadWeights<TypeParam>(200, 1e10);
  Kokkos::View<RealOf<TypeParam>*, Map::device_type> weights("w", MV(map, 1).getLocalLength());
  details::fillPowerWeights(Map::execution_space(), weights.size(),
                            details::readColumn(*scatter<TypeParam>(map, {w})).full,
                            RealOf<TypeParam>(1), RealOf<TypeParam>(1), RealOf<TypeParam>(0),
                            weights.data());
  // The first gap is small enough to need a second pass, and the last needs it at once.
  for (const double power : {0.2, 0.6}) {
    const auto x = nearlyParallel<TypeParam>(200, 12, std::pow(epsilon<TypeParam>, power));
    const auto v = scatter(map, x);
    details::VectorSpace<MV> space(*v);
    details::DelayedGramSchmidt<MV> delayed;
    details::Dense<TypeParam> r(12, 12), b(12, 12);
    details::setIdentity(r, 12);
    std::vector<details::Column<typename MV::impl_scalar_type>> basis;
    for (int j = 0; j < 12; ++j) {
      const auto z = details::writeColumn(*v, j);
      ASSERT_EQ(delayed.extend({space, weights.data(), basis, &r}, z, z, b[j]),
                details::Extension::Independent);
      basis.push_back(z);
    }
    r.reshape(11, 11);  // The last vector still waits for its second pass.
    expectFactorisation(*v, w, r, b, x);
  }
}

TEST(OrthoDelayed, SkipsSmallTermsYetStaysWellConditionedAndStrictWhereAsked) {
  using MV = MultiVector<double>;
  const auto map = uniformMap(400);
  const int count = 30, strict = 3;
  std::vector<std::vector<double>> x(count);
  for (int j = 0; j < count; ++j) x[j] = randomVector(400, j);
  const auto v = scatter(map, x);
  details::VectorSpace<MV> space(*v);
  details::DelayedGramSchmidt<MV> delayed;
  details::Dense<double> r(count, count), b(count, count);
  details::setIdentity(r, count);
  std::vector<details::Column<double>> basis;
  for (int j = 0; j < count; ++j) {
    const auto z = details::writeColumn(*v, j);
    delayed.extend({space, nullptr, basis, &r, std::min(j, strict)}, z, z, b[j]);
    basis.push_back(z);
  }
  expectFactorisation(*v, std::vector<double>(400, 1), r, b, x);
  EXPECT_GT(std::count(b[count - 1], b[count - 1] + count, 0.0), count / 2);
  for (int j = strict; j < count; ++j) {
    EXPECT_LT(details::norm2(r[j], strict), 1e-14);
    EXPECT_LE(details::norm2(r[j], j), 0.5);
  }
}

TEST(OrthoManagers, PassBelosOwnTester) {
  const auto map = uniformMap(200);
  const auto output = rcp(new Belos::OutputManager<double>);
  for (const double span : {1.0, 1e4}) {
    for (const auto& manager : allManagers<double>()) {
      if (span > 1) manager->setWeights(*scatter<double>(map, {spreadWeights<double>(200, span)}));
      using Tester = Belos::Test::OrthoManagerTester<double, MultiVector<double>>;
      EXPECT_EQ(
          Tester::runTests(manager, true, rcp(new MultiVector<double>(map, 5)), 11, 13, output), 0);
    }
  }
}

TEST(OrthoManagers, AgreeWithStockIcgsOnAWeightMatrix) {
  const auto map = uniformMap(200);
  const auto w = spreadWeights<double>(200, 1e10);
  const auto x = nearlyParallel<double>(200, 6, 1);
  const auto expected = scatter(map, x);
  Belos::ICGSOrthoManager<double, MultiVector<double>, Operator<double>> stock;
  stock.setOp(distribute(diagonal(w), map));
  stock.normalize(*expected, Teuchos::null);
  for (const auto& manager : allManagers<double>()) {
    manager->setWeights(*scatter<double>(map, {w}));
    const auto v = scatter(map, x);
    manager->normalize(*v, Teuchos::null);
    EXPECT_LT(relativeDifference(gather(*v, 5), gather(*expected, 5)), 1e-12);
  }
}

TEST(OrthoManagers, RefuseBadInput) {
  const auto map = uniformMap(4);
  BelosWeighted::ICGSOrthoManager<double> manager;
  EXPECT_THROW(manager.setWeights(*scatter<double>(map, {{1, 1, 0, 1}})), std::invalid_argument);
  EXPECT_THROW(manager.normalize(*scatter<double>(map, {{1, 1, NAN, 1}}), Teuchos::null),
               Belos::OrthoError);
  manager.setWeights(*scatter<double>(uniformMap(3), {{1, 2, 3}}));
  const auto x = scatter<double>(map, {{1, 2, 3, 4}});
  EXPECT_THROW(manager.normalize(*x, Teuchos::null), std::invalid_argument);
  manager.setOp(distribute(convection(4), map));
  EXPECT_THROW(manager.normalize(*x, Teuchos::null), std::invalid_argument);
}

}  // namespace
}  // namespace tests
