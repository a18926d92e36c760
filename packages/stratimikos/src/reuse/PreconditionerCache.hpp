#pragma once

#include <Thyra_DefaultPreconditioner.hpp>

#include "BelosWeighted/dropin/Configuration.hpp"
#include "KeptPreconditioner.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// An operator's "Preconditioner Reuse", from one initialisation to the next.
class PreconditionerCache {
 public:
  struct Request {
    RCP<PreconditionerFactory> maker;
    RCP<const ThyraOp> matrix;
    const Teuchos::ParameterList& solverList;
    StockSolver name;
    Thyra::ESupportSolveUse use;
    bool mustKeep;  ///< The application has called initializeAndReuseOp.
  };

  bool isActive() const { return !kept_.is_null(); }
  void dismiss() { kept_ = Teuchos::null; }
  void releaseMatrix() {
    if (isActive()) kept_->releaseMatrix();
  }

  /// Before each solve: the preconditioner that it may set up anew, or null.
  RCP<LaggedPreconditioner> forSolve(Thyra::EOpTransp mode) const {
    if (!isActive() || isSided_) return Teuchos::null;
    kept_->prepareFor(mode);
    return kept_;
  }

  /// A right preconditioner for this matrix, or null if the set-up is to go its usual way.
  RCP<const Preconditioner> prepare(const Request& request) {
    const RCP<const Matrix> a = plainMatrixIn(*request.matrix);
    const auto settings = settingsIfWanted(request, a);
    if (!settings || (isActive() && !kept_->fits(*request.maker, *a, request.use))) dismiss();
    if (!settings) return Teuchos::null;
    const RCP<KeptPreconditioner> earlier = std::exchange(kept_, {});  // A set-up may throw.
    if (!earlier.is_null()) earlier->update(a, *settings, request.mustKeep);
    const auto kept = !earlier.is_null() ? earlier
                                         : Teuchos::rcp(new KeptPreconditioner(
                                               request.maker, a, request.use, settings->setUpCost));
    kept_ = kept;
    isSided_ = !kept->isUnsided();
    if (isSided_) return kept->original();
    return Thyra::unspecifiedPrec<Scalar>(Thyra::createConstLinearOp(
        RCP<const OP>(kept), request.matrix->domain(), request.matrix->range()));
  }

 private:
  /// Of any other operator no copy can be had.
  static RCP<const Matrix> plainMatrixIn(const ThyraOp& op) {
    using Wrapper = Wrapped<Thyra::TpetraLinearOp>;
    if (typeid(op) != typeid(Wrapper)) return Teuchos::null;
    const auto inner = dynamic_cast<const Wrapper&>(op).getConstTpetraOperator();
    if (!isPlainMatrix(*inner)) return Teuchos::null;
    return Teuchos::rcp_dynamic_cast<const Matrix>(inner);
  }

  std::optional<SequenceOptions> settingsIfWanted(const Request& request,
                                                  const RCP<const Matrix>& a) const {
    if (request.maker.is_null() || a.is_null() || !a->isFillComplete() || isSided_) return {};
    if (request.mustKeep && !isActive()) return {};
    Configuration configuration(Method::WeightedGcrodr, false, request.name);
    configuration.requireGoodDefaults(*a->getComm());
    configuration.adopt(request.solverList, configuration.merged(request.solverList));
    const SequenceOptions options = optionsFor(configuration.listed());
    if (!options.reusesPreconditioner) return {};
    const Map& rows = *a->getRowMap();
    const bool isUsual = !hasReuseSetting(SetUps::listOf(*request.maker)) &&
                         rows.locallySameAs(*a->getDomainMap()) &&
                         rows.locallySameAs(*a->getRangeMap());
    if (!holdsEverywhere(rows, isUsual)) return {};
    return options;
  }

  RCP<KeptPreconditioner> kept_;
  bool isSided_ = false;  ///< The factory has shown that it names a side.
};

/// For callers of Thyra.
inline void addSetUp(const SolveReport& report, Teuchos::ParameterList& status) {
  if (report.setUp != SetUp::ByHost) status.set("Belos Weighted/Setup", toString(report.setUp));
  if (report.advisesRebuild) status.set("Belos Weighted/Advises Rebuild", true);
}

}  // namespace BelosWeighted::Details::ThyraAdapter
