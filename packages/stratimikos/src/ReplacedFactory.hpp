#pragma once

#include <Teuchos_StandardParameterEntryValidators.hpp>
#include <Thyra_BelosLinearOpWithSolveFactory.hpp>

#include "BelosWeighted/dropin/ManagerChoice.hpp"
#include "Makers.hpp"
#include "ReplacedOp.hpp"
#include "Settings.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// Takes our own keys out of a solver's sublist while it lives. A stock manager throws on them when
/// it gets the list a second time.
class HiddenKeys {
 public:
  HiddenKeys(Teuchos::ParameterList& list, StockSolver solver) : list_(list), hidden_(list) {
    for (const auto& item : withoutOurKeys(solver, list)) hidden_.remove(item.first);
    for (const auto& item : hidden_) list.remove(item.first);
  }

  HiddenKeys(const HiddenKeys&) = delete;
  HiddenKeys& operator=(const HiddenKeys&) = delete;

  ~HiddenKeys() { list_.setParameters(hidden_); }

 private:
  Teuchos::ParameterList& list_;
  Teuchos::ParameterList hidden_;
};

/// Stratimikos' factory of the type "Belos", whose GMRES and GCRODR operators get our manager.
class ReplacedFactory : public Thyra::BelosLinearOpWithSolveFactory<Scalar> {
 public:
  using Stock = Thyra::BelosLinearOpWithSolveFactory<Scalar>;
  using Op = Thyra::LinearOpWithSolveBase<Scalar>;
  using Source = Thyra::LinearOpSourceBase<Scalar>;

  explicit ReplacedFactory(std::shared_ptr<BuilderState> state) : state_(std::move(state)) {}

  void setParameterList(const RCP<Teuchos::ParameterList>& list) override {
    Stock::setParameterList(list);
    name_ = Teuchos::getStringValue<Thyra::EBelosSolverType>(*list, SolverType_name);
    testFrequency_ = std::max(list->get<int>(ConvergenceTestFrequency_name), 1);
    list_ = list;
    suitPreconditionerFactory();
  }

  void setPreconditionerFactory(const RCP<PreconditionerFactory>& maker,
                                const std::string& name) override {
    Stock::setPreconditionerFactory(maker, makerName_ = name);
    reachInside(maker, state_);
    if (!list_.is_null()) suitPreconditionerFactory();
  }

  void unsetPreconditionerFactory(RCP<PreconditionerFactory>* maker, std::string* name) override {
    Stock::unsetPreconditionerFactory(maker, name);
    if (maker) *maker = ReusingFactory::unwrapped(*maker);
  }

  RCP<Teuchos::ParameterList> unsetParameterList() override {
    list_ = Teuchos::null;
    return Stock::unsetParameterList();
  }

  RCP<Op> createOp() const override { return Teuchos::rcp(new ReplacedOp); }

  void initializeOp(const RCP<const Source>& matrix, Op* op,
                    Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    Stock::initializeOp(matrix, op, use);
  }

  void initializeAndReuseOp(const RCP<const Source>& matrix, Op* op) const override {
    const auto scope = prepare(matrix, op);
    Stock::initializeAndReuseOp(matrix, op);
  }

  void initializePreconditionedOp(
      const RCP<const Source>& matrix,
      const RCP<const Thyra::PreconditionerBase<Scalar>>& preconditioner, Op* op,
      Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    Stock::initializePreconditionedOp(matrix, usable(preconditioner, op), op, use);
  }

  void initializeApproxPreconditionedOp(const RCP<const Source>& matrix,
                                        const RCP<const Source>& approximation, Op* op,
                                        Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    Stock::initializeApproxPreconditionedOp(matrix, approximation, op, use);
  }

 protected:
  const std::shared_ptr<BuilderState>& state() const { return state_; }
  const std::string& solverName() const { return name_; }
  const std::string& preconditionerName() const { return makerName_; }

 private:
  bool isOnLeft() const { return !list_.is_null() && list_->get(leftIfUnspecifiedKey, false); }
  Teuchos::ParameterList& solverList() const {
    return list_->sublist(SolverTypes_name).sublist(name_);
  }

  /// The keys may have changed since the last call, so an initialisation makes it too.
  void suitPreconditionerFactory() const {
    const StockSolver solver = listedSolver();
    const bool isAsked =
        solver != StockSolver::None && !isOnLeft() &&
        asksForReuse(list_.is_null() ? Teuchos::ParameterList() : solverList(), solver);
    const auto present = Stock::getPreconditionerFactory();
    const auto suited = suitedFactory(present, isAsked, state_);
    if (suited != present)
      const_cast<ReplacedFactory*>(this)->Stock::setPreconditionerFactory(suited, makerName_);
  }

  /// A kept preconditioner may be stale only as the right one of our manager.
  RCP<const Preconditioner> usable(const RCP<const Preconditioner>& given, Op* op) const {
    if (given.is_null()) return given;
    if (FactoryPreconditioner::behind(given->getLeftPrecOp()))
      return Thyra::leftPrec(upToDate(given->getLeftPrecOp()));
    const auto* replaced = dynamic_cast<const ReplacedOp*>(op);
    const bool isOurs = replaced && !replaced->manager().is_null();
    if (!isOurs && FactoryPreconditioner::behind(given->getRightPrecOp()))
      return Thyra::rightPrec(upToDate(given->getRightPrecOp()));
    if ((!isOurs || isOnLeft()) && FactoryPreconditioner::behind(given->getUnspecifiedPrecOp()))
      return Thyra::unspecifiedPrec(upToDate(given->getUnspecifiedPrecOp()));
    return given;
  }

  StockSolver listedSolver() const {
    return name_ == PseudoBlockGMRES_name ? StockSolver::PseudoBlockGmres
           : name_ == BlockGMRES_name     ? StockSolver::BlockGmres
           : name_ == GCRODR_name         ? StockSolver::Gcrodr
                                          : StockSolver::None;
  }

  static bool canTake(const RCP<const Source>& source) {
    if (source.is_null() || source->getOp().is_null()) return false;
    const auto matrix = source->getOp();
    return flattensFaithfully(matrix->domain()) && flattensFaithfully(matrix->range());
  }

  /// Our manager can leave single solves to stock's. It gains nothing if that would be all of them.
  ReplacedOp::Plan planFor(const RCP<const Source>& matrix) const {
    const StockSolver solver = listedSolver();
    const bool isExcluded = isStockRequested() || !canTake(matrix);
    const auto* list = list_.is_null() ? nullptr : &solverList();
    const double order = isExcluded ? 0 : matrix->getOp()->range()->dim();
    const ManagerChoice choice = chooseManager({solver, isExcluded, list, order});
    const bool isOurs = choice != ManagerChoice::OnlyStock &&
                        !(choice == ManagerChoice::Stock && solver == StockSolver::BlockGmres);
    const auto* label = list ? list->getPtr<std::string>("Timer Label") : nullptr;
    return {isOurs ? solver : StockSolver::None, whyStock(solver, choice), label ? *label : "Belos",
            testFrequency_};
  }

  /// Puts our manager in, or takes it out. The result must outlive the initialisation.
  std::optional<HiddenKeys> prepare(const RCP<const Source>& matrix, Op* op) const {
    suitPreconditionerFactory();
    auto* replaced = dynamic_cast<ReplacedOp*>(op);
    if (replaced) replaced->prepare(planFor(matrix));
    const bool isOurs = replaced && !replaced->manager().is_null();
    if (isOurs || listedSolver() == StockSolver::None || list_.is_null()) return std::nullopt;
    return std::optional<HiddenKeys>(std::in_place, solverList(), listedSolver());
  }

  std::shared_ptr<BuilderState> state_;
  std::string makerName_;
  RCP<Teuchos::ParameterList> list_;
  std::string name_ = SolverType_default;
  int testFrequency_ = 1;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
