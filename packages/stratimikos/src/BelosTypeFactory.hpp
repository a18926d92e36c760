#pragma once

#include "Factory.hpp"
#include "ReplacedFactory.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// What Stratimikos builds for the type "Belos" after replaceStockSolvers. While its "Solver Type"
/// is one of our own names, it passes its calls on to a factory of the type "Belos Weighted".
class BelosTypeFactory : public ReplacedFactory {
  using List = Teuchos::ParameterList;
  using Use = Thyra::ESupportSolveUse;

 public:
  using ReplacedFactory::ReplacedFactory;

  void setParameterList(const RCP<List>& list) override {
    const auto* name = list.is_null() ? nullptr : list->getPtr<std::string>(solverTypeKey);
    if (name != nullptr && isOurName(*name)) return selectOwnName(list);
    ours_ = Teuchos::null;
    if (!list.is_null()) allowOurSublists(*list);
    ReplacedFactory::setParameterList(list);
    warnOfIgnoredSublists(*list, solverName(), solverName(), *this);
  }

  RCP<List> getNonconstParameterList() override {
    return ours_ ? ours_->getNonconstParameterList() : Stock::getNonconstParameterList();
  }
  RCP<const List> getParameterList() const override {
    return ours_ ? ours_->getParameterList() : Stock::getParameterList();
  }
  RCP<List> unsetParameterList() override {
    const auto stockList = ReplacedFactory::unsetParameterList();
    return ours_ ? std::exchange(ours_, {})->unsetParameterList() : stockList;
  }
  RCP<const List> getValidParameters() const override {
    return ours_ ? ours_->getValidParameters() : valid_;
  }

  void setPreconditionerFactory(const RCP<PreconditionerFactory>& maker,
                                const std::string& name) override {
    ReplacedFactory::setPreconditionerFactory(maker, name);
    if (ours_) ours_->setPreconditionerFactory(maker, name);
  }
  RCP<PreconditionerFactory> getPreconditionerFactory() const override {
    return ours_ ? ours_->getPreconditionerFactory() : Stock::getPreconditionerFactory();
  }
  void unsetPreconditionerFactory(RCP<PreconditionerFactory>* maker, std::string* name) override {
    ReplacedFactory::unsetPreconditionerFactory(maker, name);
    if (ours_) ours_->unsetPreconditionerFactory(nullptr, nullptr);
  }

  bool isCompatible(const Source& source) const override {
    return ours_ ? ours_->isCompatible(source) : Stock::isCompatible(source);
  }
  RCP<Op> createOp() const override {
    return ours_ ? ours_->createOp() : ReplacedFactory::createOp();
  }

  void initializeOp(const RCP<const Source>& matrix, Op* op, Use use) const override {
    ours_ ? own().initializeOp(matrix, op, use) : ReplacedFactory::initializeOp(matrix, op, use);
  }
  void initializeAndReuseOp(const RCP<const Source>& matrix, Op* op) const override {
    ours_ ? own().initializeAndReuseOp(matrix, op)
          : ReplacedFactory::initializeAndReuseOp(matrix, op);
  }
  void initializePreconditionedOp(const RCP<const Source>& matrix,
                                  const RCP<const Preconditioner>& given, Op* op,
                                  Use use) const override {
    ours_ ? own().initializePreconditionedOp(matrix, given, op, use)
          : ReplacedFactory::initializePreconditionedOp(matrix, given, op, use);
  }
  void initializeApproxPreconditionedOp(const RCP<const Source>& matrix,
                                        const RCP<const Source>& approximation, Op* op,
                                        Use use) const override {
    ours_ ? own().initializeApproxPreconditionedOp(matrix, approximation, op, use)
          : ReplacedFactory::initializeApproxPreconditionedOp(matrix, approximation, op, use);
  }
  void uninitializeOp(Op* op, RCP<const Source>* matrix, RCP<const Preconditioner>* given,
                      RCP<const Source>* approximation, Use* use) const override {
    ours_ ? ours_->uninitializeOp(op, matrix, given, approximation, use)
          : Stock::uninitializeOp(op, matrix, given, approximation, use);
  }

 private:
  void selectOwnName(const RCP<List>& list) {
    const auto made = Teuchos::rcp(new Factory(state()));
    const auto maker = Stock::getPreconditionerFactory();
    if (!maker.is_null()) made->setPreconditionerFactory(maker, preconditionerName());
    withOurOutput(*made).setParameterList(list);
    Teuchos::readVerboseObjectSublist(list.get(), this);
    ours_ = made;
  }

  /// Stock refuses a sublist that is not valid, and adds each valid one that the list lacks.
  void allowOurSublists(const List& list) {
    valid_ = Stock::getValidParameters();
    for (const std::string& name : ourSublistsIn(list)) {
      const auto wider = Teuchos::parameterList(*valid_);
      wider->sublist(solverTypesKey).sublist(name).disableRecursiveValidation();
      valid_ = wider;
    }
  }

  Factory& withOurOutput(Factory& factory) const {
    factory.setOStream(getOStream());
    factory.setVerbLevel(getVerbLevel());
    return factory;
  }
  Factory& own() const { return withOurOutput(*ours_); }

  RCP<Factory> ours_;
  RCP<const List> valid_ = Stock::getValidParameters();
};

}  // namespace BelosWeighted::Details::ThyraAdapter
