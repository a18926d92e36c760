// Tpetra's objects as Epetra's, on contiguous Maps.
#pragma once

#include <BelosWeighted/Epetra.hpp>

#include <Epetra_CrsMatrix.h>
#include <Epetra_SerialComm.h>

#include "Operators.hpp"

namespace bench {

inline Teuchos::RCP<Epetra_CrsMatrix> toEpetra(const Matrix& matrix) {
#ifdef HAVE_TEUCHOS_MPI
  const Epetra_MpiComm comm(MPI_COMM_WORLD);
#else
  const Epetra_SerialComm comm;
#endif
  const auto local = matrix.getLocalMatrixHost();
  const Epetra_Map map(-1, static_cast<int>(local.numRows()), 0, comm);
  auto a = Teuchos::rcp(new Epetra_CrsMatrix(Epetra_DataAccess::Copy, map, 7));
  for (int i = 0; i < map.NumMyElements(); ++i) {
    for (auto k = local.graph.row_map(i); k < local.graph.row_map(i + 1); ++k) {
      const int column = matrix.getColMap()->getGlobalElement(local.graph.entries(k));
      a->InsertGlobalValues(map.GID(i), 1, &local.values(k), &column);
    }
  }
  a->FillComplete();
  return a;
}

inline void copyToEpetra(const MV& from, Epetra_MultiVector& to) {
  for (int j = 0; j < to.NumVectors(); ++j)
    std::copy_n(from.getData(j).get(), to.MyLength(), to[j]);
}

inline void copyToTpetra(const Epetra_MultiVector& from, MV& to) {
  for (int j = 0; j < from.NumVectors(); ++j) {
    std::copy_n(from[j], from.MyLength(), to.getDataNonConst(j).get());
  }
}

inline Teuchos::RCP<Epetra_MultiVector> toEpetra(const MV& vectors, const Epetra_Map& map) {
  auto copy = Teuchos::rcp(new Epetra_MultiVector(map, static_cast<int>(vectors.getNumVectors())));
  copyToEpetra(vectors, *copy);
  return copy;
}

class TpetraInEpetra : public Epetra_Operator {
 public:
  TpetraInEpetra(const Teuchos::RCP<const OP>& op, const Epetra_Map& map) : op_(op), map_(map) {}

  int Apply(const Epetra_MultiVector& x, Epetra_MultiVector& y) const override {
    MV in(op_->getDomainMap(), x.NumVectors()), out(op_->getRangeMap(), x.NumVectors());
    copyToTpetra(x, in);
    op_->apply(in, out);
    copyToEpetra(out, y);
    return 0;
  }

  int ApplyInverse(const Epetra_MultiVector&, Epetra_MultiVector&) const override { return -1; }
  int SetUseTranspose(bool transposes) override { return transposes ? -1 : 0; }
  bool UseTranspose() const override { return false; }
  double NormInf() const override { return 0; }
  bool HasNormInf() const override { return false; }
  const char* Label() const override { return "Tpetra"; }
  const Epetra_Comm& Comm() const override { return map_.Comm(); }
  const Epetra_Map& OperatorDomainMap() const override { return map_; }
  const Epetra_Map& OperatorRangeMap() const override { return map_; }

 private:
  Teuchos::RCP<const OP> op_;
  Epetra_Map map_;
};

}  // namespace bench
