#pragma once

#include "twin/Route.hpp"

namespace twin {

using CrsMatrix = Tpetra::CrsMatrix<double>;

class WatchedMatrix : public CrsMatrix {
 public:
  WatchedMatrix(const CrsMatrix& matrix, ApplicationCode code)
      : CrsMatrix(matrix), code_(std::move(code)) {}

  void apply(const MV& x, MV& y, Teuchos::ETransp mode, double alpha, double beta) const override {
    const bool isSpoilt = code_.enter(x.getNumVectors());
    CrsMatrix::apply(x, y, mode, alpha, beta);
    if (isSpoilt) y.putScalar(NAN);
  }

 private:
  ApplicationCode code_;
};

inline RCP<OP> tpetraOperator(const std::optional<ApplicationCode>& code, bool mayBeAsked) {
  return rcp<OP>(code ? new HostOperator(*code, mayBeAsked) : nullptr);
}

inline RCP<OP> tpetraMatrix(Stage& stage, Form form, bool mayBeAsked) {
  if (form > Form::MatrixSubclass) return tpetraOperator(matrixCode(stage, form), mayBeAsked);
  auto matrix = tests::distribute(stage.a, stage.map);
  if (form == Form::PlainMatrix) return matrix;
  return rcp(new WatchedMatrix(*matrix, matrixCode(stage, form)));
}

inline void refillInPlace(OP& op, const Stage& stage) {
  auto* matrix = dynamic_cast<CrsMatrix*>(&op);
  if (!matrix) return;
  matrix->resumeFill();
  for (tests::Global i = 0; i < tests::Global(stage.a.size()); ++i) {
    if (!stage.map->isNodeGlobalElement(i)) continue;
    for (const auto& [j, value] : stage.a[i]) matrix->replaceGlobalValues(i, 1, &value, &j);
  }
  matrix->fillComplete();
}

}  // namespace twin
