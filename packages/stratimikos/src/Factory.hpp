#pragma once

#include <Thyra_LinearOpWithSolveFactoryBase.hpp>

#include "IgnoredSublists.hpp"
#include "LinearOpWithSolve.hpp"
#include "Makers.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// What Stratimikos builds for "Linear Solver Type" = "Belos Weighted".
class Factory : public Thyra::LinearOpWithSolveFactoryBase<Scalar> {
 public:
  using Op = Thyra::LinearOpWithSolveBase<Scalar>;
  using Source = Thyra::LinearOpSourceBase<Scalar>;

  explicit Factory(std::shared_ptr<BuilderState> state) : state_(std::move(state)) {}

  void setParameterList(const RCP<Teuchos::ParameterList>& list) override {
    if (list.is_null()) refuse("the parameter list is null.");
    const auto inForce = listInForce(list);
    const Settings chosen = readSettings(*inForce, *valid_);
    // Making a manager reports a bad entry now, and not at the first solve.
    LinearOpWithSolve(chosen).manager(Thyra::NOTRANS);
    Teuchos::readVerboseObjectSublist(inForce.get(), this);
    warnOfIgnoredSublists(*inForce, chosen.solverName, chosen.sublistName, *this);
    list_ = list;
    suitMaker(chosen);
  }

  RCP<Teuchos::ParameterList> getNonconstParameterList() override { return list_; }
  RCP<Teuchos::ParameterList> unsetParameterList() override { return std::exchange(list_, {}); }
  RCP<const Teuchos::ParameterList> getParameterList() const override { return list_; }
  RCP<const Teuchos::ParameterList> getValidParameters() const override { return valid_; }
  std::string description() const override { return typeName; }

  bool acceptsPreconditionerFactory() const override { return true; }
  RCP<PreconditionerFactory> getPreconditionerFactory() const override { return maker_; }

  void setPreconditionerFactory(const RCP<PreconditionerFactory>& maker,
                                const std::string& name) override {
    if (maker.is_null()) refuse("the preconditioner factory is null.");
    maker_ = maker;
    makerName_ = name;
    reachInside(maker, state_);
    suitMaker(settings());
  }

  void unsetPreconditionerFactory(RCP<PreconditionerFactory>* maker, std::string* name) override {
    handBack(ReusingFactory::unwrapped(std::exchange(maker_, {})), maker);
    handBack(std::exchange(makerName_, {}), name);
  }

  bool supportsPreconditionerInputType(Thyra::EPreconditionerInputType type) const override {
    return type == Thyra::PRECONDITIONER_INPUT_TYPE_AS_OPERATOR || !maker_.is_null();
  }

  bool isCompatible(const Source& source) const override {
    const auto op = source.getOp();
    return !op.is_null() && canFlatten(op->domain()) && canFlatten(op->range()) &&
           op->domain()->dim() == op->range()->dim() &&
           (maker_.is_null() || maker_->isCompatible(source));
  }

  RCP<Op> createOp() const override { return Teuchos::rcp(new LinearOpWithSolve(settings())); }

  void initializeOp(const RCP<const Source>& matrix, Op* op,
                    Thyra::ESupportSolveUse use) const override {
    initialize({matrix, {}, {}, use}, ours(op), false);
  }

  void initializeAndReuseOp(const RCP<const Source>& matrix, Op* op) const override {
    Sources sources = ours(op).sources();
    sources.matrix = matrix;
    initialize(sources, ours(op), true);
  }

  void initializePreconditionedOp(const RCP<const Source>& matrix,
                                  const RCP<const Preconditioner>& preconditioner, Op* op,
                                  Thyra::ESupportSolveUse use) const override {
    initialize({matrix, preconditioner, {}, use}, ours(op), false);
  }

  void initializeApproxPreconditionedOp(const RCP<const Source>& matrix,
                                        const RCP<const Source>& approximation, Op* op,
                                        Thyra::ESupportSolveUse use) const override {
    if (maker_.is_null()) refuse("an approximate operator needs a \"Preconditioner Type\".");
    initialize({matrix, {}, approximation, use}, ours(op), false);
  }

  void uninitializeOp(Op* op, RCP<const Source>* matrix, RCP<const Preconditioner>* preconditioner,
                      RCP<const Source>* approximation,
                      Thyra::ESupportSolveUse* use) const override {
    const Sources sources = ours(op).uninitialize();
    handBack(sources.matrix, matrix);
    handBack(sources.preconditioner, preconditioner);
    handBack(sources.approximation, approximation);
    handBack(sources.use, use);
  }

 private:
  template <class T>
  static void handBack(const T& value, T* destination) {
    if (destination != nullptr) *destination = value;
  }

  static LinearOpWithSolve& ours(Op* op) {
    auto* result = dynamic_cast<LinearOpWithSolve*>(op);
    if (result == nullptr) refuse("the operator to initialise must come from createOp.");
    return *result;
  }

  /// Read anew each time, since the caller may edit the list that it shares with us.
  Settings settings() const {
    return list_.is_null() ? Settings() : readSettings(*listInForce(list_), *valid_);
  }

  void suitMaker(const Settings& current) const {
    const bool isAsked =
        !current.leftIfUnspecified && asksForReuse(current.solverParameters, StockSolver::None);
    maker_ = suitedFactory(maker_, isAsked, state_);
  }

  void initialize(const Sources& sources, LinearOpWithSolve& op, bool reuse) const {
    if (sources.matrix.is_null() || sources.matrix->getOp().is_null()) {
      refuse("the operator is null.");
    }
    const auto matrix = sources.matrix->getOp();
    if (matrix->domain()->dim() != matrix->range()->dim()) refuse("the operator is not square.");
    const Settings current = settings();
    suitMaker(current);
    auto preconditioner = sources.preconditioner;
    if (preconditioner.is_null() && !maker_.is_null()) {
      preconditioner = makePreconditioner(sources, op.ownPreconditioner(), reuse);
    }
    op.initialize(current, sources,
                  withPreconditioner(matrix, preconditioner, current.leftIfUnspecified));
    op.setOStream(getOStream());
    op.setVerbLevel(getVerbLevel());
  }

  RCP<const Preconditioner> makePreconditioner(const Sources& sources, OwnPreconditioner& own,
                                               bool reuse) const {
    const bool exists = own.maker == ReusingFactory::unwrapped(maker_);
    if (exists && reuse) return own.object;
    const auto object = exists ? own.object : maker_->createPrec();
    own = {};  // A set-up that throws must not leave something to reuse.
    maker_->initializePrec(sources.approximation.is_null() ? sources.matrix : sources.approximation,
                           object.get(), sources.use);
    own = {ReusingFactory::unwrapped(maker_), object};
    return object;
  }

  RCP<const Teuchos::ParameterList> valid_ = makeValidParameters();
  RCP<Teuchos::ParameterList> list_;
  std::shared_ptr<BuilderState> state_;
  mutable RCP<PreconditionerFactory> maker_;
  std::string makerName_;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
