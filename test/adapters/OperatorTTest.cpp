#if __cplusplus < 202002L  // In Trilinos 13.2 it includes a header that is not valid C++20.
#include <BelosSolverFactory_Generic.hpp>
#endif
#include <BelosWeighted.hpp>

#include "Suite.hpp"

namespace tests {

struct OperatorTKind {
  using MV = MultiVector<double>;
  using OP = Belos::OperatorT<MV>;
#if __cplusplus < 202002L
  using Factory = Belos::GenericSolverFactory<double, MV, OP>;
#else
  struct Factory : Belos::SolverFactory<double, MV, OP> {};
#endif
  static constexpr bool showsMatrix = false;

  struct Wrapper : OP {
    explicit Wrapper(const RCP<const Tpetra::Operator<double>>& inner) : inner(inner) {}
    void Apply(const MV& in, MV& out, Belos::ETrans transpose) const override {
      inner->apply(in, out, transpose == Belos::NOTRANS ? Teuchos::NO_TRANS : Teuchos::TRANS);
    }
    RCP<const Tpetra::Operator<double>> inner;
  };

  static RCP<MV> vectors(const MV& flat) {
    return rcp(new MV(flat, Teuchos::Copy));
  }
  static std::vector<double> values(const MV& vectors, int j) {
    return gather(vectors, j);
  }
  static RCP<const OP> matrix(const Rows<double>& rows) {
    return rcp(new Wrapper(distribute(rows, uniformMap(rows.size()))));
  }
  static RCP<const OP> opaque(const RCP<const OP>& op) {
    return op;
  }
  static RCP<const OP> symmetric(const RCP<const OP>& op) {
    return op;
  }
};

INSTANTIATE_TYPED_TEST_SUITE_P(OperatorT, Adapter, OperatorTKind);

}  // namespace tests
