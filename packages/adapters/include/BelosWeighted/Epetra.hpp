// GmresSolMgr, registerSolvers and replaceStockSolvers for Epetra_MultiVector and Epetra_Operator.
// Link BelosWeighted::Epetra.
#pragma once

#include <BelosEpetraAdapter.hpp>

#include "BelosWeighted.hpp"
#include "BelosWeighted/adapters/AdaptedSolMgr.hpp"
#include "BelosWeighted/adapters/epetra/EpetraBridge.hpp"
#include "BelosWeighted/solver/Registration_def.hpp"

namespace BelosWeighted {

template <>
inline constexpr bool Details::isSupported<double, Epetra_MultiVector, Epetra_Operator> = true;

template <>
struct Details::VectorMagnitude<Epetra_MultiVector> {
  using Type = double;
};

/// GmresSolMgr for Epetra. Include `<BelosWeighted/Epetra.hpp>`.
template <>
class GmresSolMgr<double, Epetra_MultiVector, Epetra_Operator>
    : public Details::AdaptedSolMgr<double, Epetra_MultiVector, Epetra_Operator> {
 public:
  using AdaptedSolMgr::AdaptedSolMgr;
};

}  // namespace BelosWeighted
