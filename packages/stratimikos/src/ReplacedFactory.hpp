#pragma once

#include <Teuchos_StandardParameterEntryValidators.hpp>
#include <Thyra_BelosLinearOpWithSolveFactory.hpp>

#include "BelosWeighted/dropin/ManagerChoice.hpp"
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

  void setParameterList(const RCP<Teuchos::ParameterList>& list) override {
    Stock::setParameterList(list);
    name_ = Teuchos::getStringValue<Thyra::EBelosSolverType>(*list, SolverType_name);
    testFrequency_ = std::max(list->get<int>(ConvergenceTestFrequency_name), 1);
    list_ = list;
  }

  RCP<Teuchos::ParameterList> unsetParameterList() override {
    list_ = Teuchos::null;
    return Stock::unsetParameterList();
  }

  RCP<Op> createOp() const override { return Teuchos::rcp(new ReplacedOp); }

  void initializeOp(const RCP<const Source>& matrix, Op* op,
                    Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    if (!initializeWithKept(matrix, op, use, false)) Stock::initializeOp(matrix, op, use);
  }

  void initializeAndReuseOp(const RCP<const Source>& matrix, Op* op) const override {
    const auto scope = prepare(matrix, op);
    const auto* replaced = dynamic_cast<const ReplacedOp*>(op);
    if (replaced && initializeWithKept(matrix, op, replaced->supportSolveUse(), true)) return;
    Stock::initializeAndReuseOp(matrix, op);
  }

  void initializePreconditionedOp(
      const RCP<const Source>& matrix,
      const RCP<const Thyra::PreconditionerBase<Scalar>>& preconditioner, Op* op,
      Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    if (PreconditionerCache* cache = cacheOf(op)) cache->dismiss();
    Stock::initializePreconditionedOp(matrix, preconditioner, op, use);
  }

  void initializeApproxPreconditionedOp(const RCP<const Source>& matrix,
                                        const RCP<const Source>& approximation, Op* op,
                                        Thyra::ESupportSolveUse use) const override {
    const auto scope = prepare(matrix, op);
    if (PreconditionerCache* cache = cacheOf(op)) cache->dismiss();
    Stock::initializeApproxPreconditionedOp(matrix, approximation, op, use);
  }

  /// Stock takes a kept preconditioner for the application's, but the application must not get it.
  void uninitializeOp(Op* op, RCP<const Source>* matrix, RCP<const Preconditioner>* preconditioner,
                      RCP<const Source>* approximation,
                      Thyra::ESupportSolveUse* use) const override {
    PreconditionerCache* cache = cacheOf(op);
    Stock::uninitializeOp(op, matrix, preconditioner, approximation, use);
    if (!cache || !cache->isActive()) return;
    cache->releaseMatrix();
    if (preconditioner) *preconditioner = Teuchos::null;
  }

 private:
  static PreconditionerCache* cacheOf(Op* op) {
    auto* replaced = dynamic_cast<ReplacedOp*>(op);
    return replaced ? &replaced->cache() : nullptr;
  }

  /// Returns false if the set-up is stock's to do.
  bool initializeWithKept(const RCP<const Source>& matrix, Op* op, Thyra::ESupportSolveUse use,
                          bool mustKeep) const {
    auto* replaced = dynamic_cast<ReplacedOp*>(op);
    if (!replaced) return false;
    if (replaced->manager().is_null() || list_.is_null() ||
        list_->get(leftIfUnspecifiedKey, false)) {
      replaced->cache().dismiss();
      return false;
    }
    const auto kept = replaced->cache().prepare({getPreconditionerFactory(), matrix->getOp(),
                                                 list_->sublist(SolverTypes_name).sublist(name_),
                                                 listedSolver(), use, mustKeep});
    if (!kept.is_null()) Stock::initializePreconditionedOp(matrix, kept, op, use);
    return !kept.is_null();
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
  bool involvesOurs(StockSolver solver, const RCP<const Source>& matrix) const {
    const bool isExcluded = isStockRequested() || !canTake(matrix);
    const auto* list = list_.is_null() || solver == StockSolver::None
                           ? nullptr
                           : &list_->sublist(SolverTypes_name).sublist(name_);
    const double order = isExcluded ? 0 : matrix->getOp()->range()->dim();
    const ManagerChoice choice = chooseManager({solver, isExcluded, list, order});
    return choice != ManagerChoice::OnlyStock &&
           !(choice == ManagerChoice::Stock && solver == StockSolver::BlockGmres);
  }

  /// Puts our manager in, or takes it out. The result must outlive the initialisation.
  std::optional<HiddenKeys> prepare(const RCP<const Source>& matrix, Op* op) const {
    const StockSolver solver = listedSolver();
    auto* replaced = dynamic_cast<ReplacedOp*>(op);
    const bool isOurs = replaced && involvesOurs(solver, matrix);
    if (replaced) replaced->replace(isOurs ? solver : StockSolver::None, testFrequency_);
    if (isOurs || solver == StockSolver::None || list_.is_null()) return std::nullopt;
    return std::optional<HiddenKeys>(std::in_place, list_->sublist(SolverTypes_name).sublist(name_),
                                     solver);
  }

  RCP<Teuchos::ParameterList> list_;
  std::string name_ = SolverType_default;
  int testFrequency_ = 1;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
