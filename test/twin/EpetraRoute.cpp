#include <Epetra_CrsMatrix.h>
#include <BelosWeighted/Epetra.hpp>

#include "twin/Route.hpp"

namespace twin {
namespace {

void copyEntries(const Epetra_MultiVector& from, MV& to) {
  for (int j = 0; j < from.NumVectors(); ++j) {
    std::copy_n(from[j], from.MyLength(), to.getDataNonConst(j).begin());
  }
}

void copyEntries(const MV& from, Epetra_MultiVector& to) {
  for (int j = 0; j < to.NumVectors(); ++j) {
    std::copy_n(from.getData(j).begin(), to.MyLength(), to[j]);
  }
}

class EpetraHostOperator : public Epetra_Operator {
 public:
  EpetraHostOperator(ApplicationCode code, const Epetra_Map& map)
      : code_(std::move(code)), map_(map) {}

  int Apply(const Epetra_MultiVector& x, Epetra_MultiVector& y) const override {
    MV in(code_.stage().map, x.NumVectors()), out(code_.stage().map, x.NumVectors());
    copyEntries(x, in);
    code_.apply(in, out);
    copyEntries(out, y);
    return 0;
  }

  int ApplyInverse(const Epetra_MultiVector&, Epetra_MultiVector&) const override { return -1; }
  int SetUseTranspose(bool transposes) override { return transposes ? -1 : 0; }
  bool UseTranspose() const override { return false; }
  double NormInf() const override { return 0; }
  bool HasNormInf() const override { return false; }
  const char* Label() const override { return "application"; }
  const Epetra_Comm& Comm() const override { return map_.Comm(); }
  const Epetra_Map& OperatorDomainMap() const override { return map_; }
  const Epetra_Map& OperatorRangeMap() const override { return map_; }

 private:
  ApplicationCode code_;
  Epetra_Map map_;
};

class EpetraWatchedMatrix : public Epetra_CrsMatrix {
 public:
  EpetraWatchedMatrix(const Epetra_Map& map, ApplicationCode code)
      : Epetra_CrsMatrix(Copy, map, 5), code_(std::move(code)) {}

  int Apply(const Epetra_MultiVector& x, Epetra_MultiVector& y) const override {
    return code_.enter(x.NumVectors()) ? y.PutScalar(NAN) : Epetra_CrsMatrix::Apply(x, y);
  }

 private:
  ApplicationCode code_;
};

class EpetraRoute : public FactoryRoute<Epetra_MultiVector, Epetra_Operator> {
 public:
  using FactoryRoute::FactoryRoute;

  void makeOperators() override {
    const auto& comm = dynamic_cast<const Teuchos::MpiComm<int>&>(*stage_.map->getComm());
    const int rows = MV(stage_.map, 1).getLocalLength();
    map_ = rcp(new Epetra_Map(-1, rows, 0, Epetra_MpiComm(*comm.getRawMpiComm())));
    const ApplicationCode code = matrixCode(stage_, scenario_.form);
    if (isStored()) {
      matrix_ = rcp(scenario_.form == Form::PlainMatrix ? new Epetra_CrsMatrix(Copy, *map_, 5)
                                                        : new EpetraWatchedMatrix(*map_, code));
      refill();
    }
    setOperators(isStored() ? RCP<Epetra_Operator>(matrix_) : wrap(code),
                 wrap(preconditioner(Side::Left)), wrap(preconditioner(Side::Right)));
  }

  void refill() override {
    if (!isStored()) return;
    for (int local = 0; local < map_->NumMyElements(); ++local) {
      const int i = map_->GID(local);
      for (const auto& [global, value] : stage_.a[i]) {
        const int j = global;
        matrix_->Filled() ? matrix_->ReplaceGlobalValues(i, 1, &value, &j)
                          : matrix_->InsertGlobalValues(i, 1, &value, &j);
      }
    }
    matrix_->FillComplete();
  }

  bool solve(const RCP<MV>& b, const RCP<MV>& x) override {
    const auto solution = toEpetra(*x);
    const bool hasConverged = solveWith(toEpetra(*b), solution);
    copyEntries(*solution, *x);
    return hasConverged;
  }

 private:
  RCP<Epetra_Operator> wrap(const std::optional<ApplicationCode>& code) const {
    return rcp<Epetra_Operator>(code ? new EpetraHostOperator(*code, *map_) : nullptr);
  }

  RCP<Epetra_MultiVector> toEpetra(const MV& vectors) const {
    auto result = rcp(new Epetra_MultiVector(*map_, vectors.getNumVectors()));
    copyEntries(vectors, *result);
    return result;
  }

  RCP<Epetra_Map> map_;
  RCP<Epetra_CrsMatrix> matrix_;
};

}  // namespace

std::unique_ptr<Route> epetraRoute(const Scenario& scenario, Stage& stage) {
  return std::make_unique<EpetraRoute>(scenario, stage);
}

}  // namespace twin
