// Xpetra's and Thyra's types, round Tpetra's objects.
#include <BelosWeighted/Xpetra.hpp>

#include <BelosWeighted/Thyra.hpp>

#include <BelosSolverFactory_Generic.hpp>
#include <Thyra_TpetraThyraWrappers.hpp>

#include "EveryType.hpp"
#include "TpetraObjects.hpp"

namespace Release {

template <template <class, class, class, class> class Template>
using Of = Template<double, Map::local_ordinal_type, Index, Map::node_type>;

struct OnXpetra {
  using MV = Of<Xpetra::MultiVector>;
  using OP = Belos::OperatorT<MV>;
  using Factory = Belos::SolverFactory<double, MV, OP>;

  /// Belos::XpetraOp has no transpose, which a transform needs.
  struct Negation : OP {
    void Apply(const MV& x, MV& y, Belos::ETrans) const override { y.update(-1, x, 0); }
  };

  static RCP<const OP> matrix(Entry entry) {
    const RCP<Of<Xpetra::CrsMatrix>> inner =
        rcp(new Of<Xpetra::TpetraCrsMatrix>(tpetraMatrix(entry)));
    const RCP<Of<Xpetra::Matrix>> outer = rcp(new Of<Xpetra::CrsMatrixWrap>(inner));
    return rcp(new Of<Belos::XpetraOp>(outer));
  }

  static RCP<const OP> unitary() { return rcp(new Negation); }

  static RCP<MV> vectors(Entry entry, int columns) {
    return Xpetra::toXpetra(tpetraVectors(entry, columns));
  }
};

struct OnThyra {
  using MV = Thyra::MultiVectorBase<double>;
  using OP = Thyra::LinearOpBase<double>;
  using Factory = Belos::GenericSolverFactory<double, MV, OP>;

  static RCP<const OP> matrix(Entry entry) {
    const RCP<const Tpetra::Operator<double>> inner = tpetraMatrix(entry);
    return Thyra::createConstLinearOp(inner);
  }

  static RCP<const OP> unitary() { return matrix(reflection); }

  static RCP<MV> vectors(Entry entry, int columns) {
    return Thyra::createMultiVector(tpetraVectors(entry, columns));
  }
};

}  // namespace Release

int main(int argc, char** argv) {
  using namespace Release;
  return run<Tpetra::ScopeGuard>(
      argc, argv, {CHECK_NAMED(everyCheck<OnXpetra>), CHECK_NAMED(everyCheck<OnThyra>)});
}
