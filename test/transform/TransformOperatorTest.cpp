// What Tpetra::Operator promises, for each of the transforms.
#include "BelosWeighted/transform/CosineTransforms.hpp"
#include "transform/Support.hpp"

namespace transform_test {
namespace {

template <class Scalar>
class TransformOperator : public testing::Test {
 protected:
  using MV = Tpetra::MultiVector<Scalar>;

  static auto makeAll(const MapPtr& map) {
    using namespace BelosWeighted::Details;
    return std::vector{makeBlockDct<MV>(map, 8), makeKokkosBlockDct<MV>(map, 8),
                       makeGlobalDct<MV>(map), makeKokkosGlobalDct<MV>(map)};
  }

  static MV filled(const MapPtr& map, int columns, int salt) {
    MV v(map, columns);
    salt += 10 * map->getComm()->getRank();
    for (int j = 0; j < columns; ++j) {
      setColumn(v, j, irregularValues<Scalar>(v.getLocalLength(), salt + j));
    }
    return v;
  }
};
TYPED_TEST_SUITE(TransformOperator, Scalars);

TYPED_TEST(TransformOperator, ScalesAndAddsInEachColumn) {
  for (const int n : {2, 83}) {
    const MapPtr map = uniformMap(n);
    for (const auto& transform : this->makeAll(map)) {
      const auto x = this->filled(map, 3, 0), before = this->filled(map, 3, 5);
      auto y = Tpetra::createCopy(before);
      transform->apply(x, y, Teuchos::TRANS, TypeParam(2), TypeParam(-0.5));
      for (int j = 0; j < 3; ++j) {
        Values expected = product(*transform, getColumn(x, j), true);
        const Values old = getColumn(before, j);
        for (std::size_t i = 0; i < old.size(); ++i) expected[i] = 2.0 * expected[i] - 0.5 * old[i];
        EXPECT_LE(distance(getColumn(y, j), expected), roundingBound<TypeParam>(n));
      }
    }
  }
}

TYPED_TEST(TransformOperator, WritesOnlyTheColumnsOfAView) {
  const MapPtr map = uniformMap(83);
  const std::vector<std::size_t> from{3, 0}, to{0, 2};
  for (const auto& transform : this->makeAll(map)) {
    const auto x = this->filled(map, 4, 0);
    auto y = this->filled(map, 4, 5);
    const Values untouched = getColumn(y, 1);
    transform->apply(*x.subView(from), *y.subViewNonConst(to));
    transform->apply(*x.getVector(1), *y.getVectorNonConst(3));
    EXPECT_EQ(getColumn(y, 0), product(*transform, getColumn(x, 3), false));
    EXPECT_EQ(getColumn(y, 1), untouched);
    EXPECT_EQ(getColumn(y, 2), product(*transform, getColumn(x, 0), false));
    EXPECT_EQ(getColumn(y, 3), product(*transform, getColumn(x, 1), false));
  }
}

TYPED_TEST(TransformOperator, RepeatsExactlyEvenAfterANaN) {
  const MapPtr map = uniformMap(211);
  const Values x = getColumn(this->filled(map, 1, 0), 0);
  const auto used = this->makeAll(map), fresh = this->makeAll(map);
  typename TestFixture::MV poison(map, 1), sink(map, 1);
  poison.putScalar(Teuchos::ScalarTraits<TypeParam>::nan());
  for (std::size_t i = 0; i < used.size(); ++i) {
    used[i]->apply(poison, sink);
    EXPECT_EQ(product(*used[i], x, false), product(*fresh[i], x, false));
  }
}

TYPED_TEST(TransformOperator, RefusesVectorsOfAnotherShape) {
  const MapPtr map = uniformMap(24);
  typename TestFixture::MV one(map, 1), two(map, 2), longer(uniformMap(240), 1);
  for (const auto& transform : this->makeAll(map)) {
    expectRefusal([&] { transform->apply(one, two); }, "as many columns");
    expectRefusal([&] { transform->apply(longer, one); }, "its own Map");
  }
}

}  // namespace
}  // namespace transform_test
