// GmresSolMgr, registerSolvers and replaceStockSolvers for Thyra::MultiVectorBase<double> and
// Thyra::LinearOpBase<double>. Link BelosWeighted::Thyra.
#pragma once

#include <BelosThyraAdapter.hpp>

#include "BelosWeighted.hpp"
#include "BelosWeighted/adapters/AdaptedSolMgr.hpp"
#include "BelosWeighted/adapters/thyra/ThyraBridge.hpp"
#include "BelosWeighted/solver/Registration_def.hpp"

namespace BelosWeighted {

template <>
inline constexpr bool
    Details::isSupported<double, Thyra::MultiVectorBase<double>, Thyra::LinearOpBase<double>> =
        true;

template <>
struct Details::VectorMagnitude<Thyra::MultiVectorBase<double>> {
  using Type = double;
};

/// GmresSolMgr for Thyra. Include `<BelosWeighted/Thyra.hpp>`.
template <>
class GmresSolMgr<double, Thyra::MultiVectorBase<double>, Thyra::LinearOpBase<double>>
    : public Details::AdaptedSolMgr<double, Thyra::MultiVectorBase<double>,
                                    Thyra::LinearOpBase<double>> {
 public:
  using AdaptedSolMgr::AdaptedSolMgr;
};

}  // namespace BelosWeighted
