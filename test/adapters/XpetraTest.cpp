#include <BelosWeighted/Xpetra.hpp>
#include <Xpetra_BlockedMultiVector.hpp>

#include "Suite.hpp"

namespace tests {

struct XpetraKind {
  template <template <class, class, class, class> class Template>
  using Of = Template<double, Map::local_ordinal_type, Global, Map::node_type>;
  using MV = Of<Xpetra::MultiVector>;
  using OP = Belos::OperatorT<MV>;
  using Factory = Belos::SolverFactory<double, MV, OP>;
  static constexpr bool showsMatrix = true;

  static RCP<MV> vectors(const MultiVector<double>& flat) {
    return Xpetra::toXpetra(rcp(new MultiVector<double>(flat, Teuchos::Copy)));
  }

  static std::vector<double> values(const MV& vectors, int j) {
    return gather(Xpetra::toTpetra(vectors), j);
  }

  static RCP<const OP> matrix(const Rows<double>& rows) {
    const RCP<Of<Xpetra::CrsMatrix>> inner =
        rcp(new Of<Xpetra::TpetraCrsMatrix>(distribute(rows, uniformMap(rows.size()))));
    return rcp(new Of<Belos::XpetraOp>(rcp(new Of<Xpetra::CrsMatrixWrap>(inner))));
  }

  static RCP<const OP> opaque(const RCP<const OP>& op) {
    struct Opaque : OP {
      explicit Opaque(const RCP<const OP>& inner) : inner(inner) {}
      void Apply(const MV& in, MV& out, Belos::ETrans) const override { inner->Apply(in, out); }
      RCP<const OP> inner;
    };
    return rcp(new Opaque(op));
  }

  /// Belos::XpetraOp refuses a transpose.
  static RCP<const OP> symmetric(const RCP<const OP>& op) { return opaque(op); }
};

INSTANTIATE_TYPED_TEST_SUITE_P(Xpetra, Adapter, XpetraKind);

TEST(XpetraBridge, SharesTheVectorsAndTheMatrix) {
  const auto x = XpetraKind::vectors(MultiVector<double>(uniformMap(10), 2));
  const BelosWeighted::Details::Bridge<XpetraKind::MV> bridge(*x);
  const auto flat = bridge.edit(*x);
  EXPECT_EQ(flat.get(), &Xpetra::toTpetra(*x));
  EXPECT_EQ(&Xpetra::toTpetra(*bridge.show(*flat)), flat.get());
  const auto inner = bridge.unwrap(*XpetraKind::matrix(convection(10)));
  EXPECT_NE(dynamic_cast<const Tpetra::CrsMatrix<double>*>(inner.get()), nullptr);
}

TEST(XpetraBridge, RefusesABlockedVector) {
  using Blocks = Xpetra::BlockedMap<Map::local_ordinal_type, Global, Map::node_type>;
  const auto map = Xpetra::toXpetra(uniformMap(10));
  const XpetraKind::Of<Xpetra::BlockedMultiVector> blocked(rcp(new Blocks(map, {map})), 1);
  BelosWeighted::GmresSolMgr<double, XpetraKind::MV, XpetraKind::OP> solver;
  expectComplaint([&] { solver.setWeights(blocked); }, {"Tpetra's underneath"});
}

}  // namespace tests
