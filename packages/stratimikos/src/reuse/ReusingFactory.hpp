#pragma once

#include <Thyra_DefaultPreconditioner.hpp>

#include "PreconditionerCache.hpp"
#include "ReuseKey.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

/// What the factories of one builder share.
struct BuilderState {
  PreconditionerCache cache;
  bool isReuseAsked = false;  ///< By the list of some solver factory.
};

/// Stands in front of a preconditioner's factory. With "Preconditioner Reuse" it builds, refreshes
/// or keeps. Otherwise it passes the call on, and only enters the set-up in the run's summary.
class ReusingFactory : public PreconditionerFactory {
 public:
  using Source = Thyra::LinearOpSourceBase<Scalar>;
  using List = Teuchos::ParameterList;

  ReusingFactory(const RCP<PreconditionerFactory>& inner, std::shared_ptr<BuilderState> state)
      : inner_(inner), state_(std::move(state)) {}

  /// The factory behind one of ours, or else the same.
  static RCP<PreconditionerFactory> unwrapped(const RCP<PreconditionerFactory>& factory) {
    const auto* ours = dynamic_cast<const ReusingFactory*>(factory.get());
    return ours ? ours->inner_ : factory;
  }

  /// These classes have no member of their own for which an application would cast them.
  static bool isSafeToWrap(const PreconditionerFactory& factory) {
    const ForeignClass known = classOf(factory);
    return known == ForeignClass::MueLuFactory || known == ForeignClass::Ifpack2Factory ||
           known == ForeignClass::FROSchFactory;
  }

  /// Applications do cast Teko's. Its sub-preconditioners come from factories of ours instead.
  static bool isWanted(const PreconditionerFactory& factory, bool isReuseAsked) {
    const ForeignClass known = classOf(factory);
    if (known == ForeignClass::TekoFactory) return false;
    const bool isOfTrilinos = isSafeToWrap(factory) || known == ForeignClass::OtherOfThyra;
    return isReuseAsked || (isOfTrilinos && RunSummary::isOn());
  }

  void initializePrec(const RCP<const Source>& source, Preconditioner* object,
                      Thyra::ESupportSolveUse use) const override {
    auto* const plain = asPlain(object);
    const auto kept =
        plain ? FactoryPreconditioner::behind(plain->getUnspecifiedPrecOp()) : nullptr;
    const RCP<const Matrix> a = matrixToReuse(source, plain);
    if (a.is_null()) {
      if (kept) plain->uninitialize();
      SetUpMeter meter;
      inner_->initializePrec(source, object, use);
      return meter.count(SetUp::Built);
    }
    const Recipe recipe{inner_, source->getOp()->range(), source->getOp()->domain(), use};
    const auto preconditioner = kept ? kept : state_->cache.take(recipe, *a);
    preconditioner->update(recipe, *a);
    handOut(*preconditioner, *plain);
  }

  void uninitializePrec(Preconditioner* object, RCP<const Source>* source,
                        Thyra::ESupportSolveUse* use) const override {
    inner_->uninitializePrec(object, source, use);
  }

  RCP<Preconditioner> createPrec() const override { return inner_->createPrec(); }
  bool isCompatible(const Source& source) const override { return inner_->isCompatible(source); }
  bool applySupportsConj(Thyra::EConj conj) const override {
    return inner_->applySupportsConj(conj);
  }
  bool applyTransposeSupportsConj(Thyra::EConj conj) const override {
    return inner_->applyTransposeSupportsConj(conj);
  }

  void setParameterList(const RCP<List>& list) override { inner_->setParameterList(list); }
  RCP<List> getNonconstParameterList() override { return inner_->getNonconstParameterList(); }
  RCP<List> unsetParameterList() override { return inner_->unsetParameterList(); }
  RCP<const List> getParameterList() const override { return inner_->getParameterList(); }
  RCP<const List> getValidParameters() const override { return inner_->getValidParameters(); }
  std::string description() const override { return inner_->description(); }

  const VerboseObject& setVerbLevel(Teuchos::EVerbosityLevel level) const override {
    return inner_->setVerbLevel(level);
  }
  Teuchos::EVerbosityLevel getVerbLevel() const override { return inner_->getVerbLevel(); }
  const VerboseObjectBase& setOStream(const RCP<Teuchos::FancyOStream>& out) const override {
    return inner_->setOStream(out);
  }
  RCP<Teuchos::FancyOStream> getOStream() const override { return inner_->getOStream(); }

 private:
  using Plain = Thyra::DefaultPreconditioner<Scalar>;

  /// A subclass has a state that only its own factory can set.
  static Plain* asPlain(Preconditioner* object) {
    return object && typeid(*object) == typeid(Plain) ? dynamic_cast<Plain*>(object) : nullptr;
  }

  /// A copy is of Tpetra's own class, so a factory that we do not know must have been given that.
  RCP<const Matrix> matrixIn(const RCP<const Source>& source) const {
    using Wrapper = Wrapped<Thyra::TpetraLinearOp>;
    const RCP<const ThyraOp> op = source.is_null() ? Teuchos::null : source->getOp();
    if (op.is_null()) return Teuchos::null;
    if (const ThyraOp& object = *op; typeid(object) != typeid(Wrapper)) return Teuchos::null;
    const auto a = Teuchos::rcp_dynamic_cast<const Matrix>(
        dynamic_cast<const Wrapper&>(*op).getConstTpetraOperator());
    const bool isUsable =
        !a.is_null() && a->isFillComplete() && (isPlainMatrix<OP>(*a) || isSafeToWrap(*inner_));
    return isUsable ? a : Teuchos::null;
  }

  /// Null if the set-up is to go its usual way.
  RCP<const Matrix> matrixToReuse(const RCP<const Source>& source, const Plain* plain) const {
    if (!state_->isReuseAsked && !isReuseAskedBeside(inner_->getNonconstParameterList())) return {};
    const RCP<const Matrix> a = matrixIn(source);
    const bool hasOwnReuse =
        classOf(*inner_) == ForeignClass::MueLuFactory && reusesInMueLu(listOf(*inner_));
    const char* const obstacle = a.is_null() ? "the preconditioner's matrix is no Tpetra::CrsMatrix"
                                 : !plain ? "the preconditioner is no Thyra::DefaultPreconditioner"
                                 : hasOwnReuse ? "MueLu's list has a \"reuse: type\" of its own"
                                               : nullptr;
    if (obstacle) RunSummary::recordIdleKey(reuseKey, obstacle);
    return obstacle ? Teuchos::null : a;
  }

  /// One that names its side is never kept.
  static void handOut(FactoryPreconditioner& kept, Plain& object) {
    if (kept.isUnsided())
      return object.initializeUnspecified(Teuchos::rcp_const_cast<ThyraOp>(kept.handOut()));
    const auto left = kept.original().getLeftPrecOp(), right = kept.original().getRightPrecOp();
    if (left.is_null() && right.is_null()) return;
    left.is_null()    ? object.initializeRight(right)
    : right.is_null() ? object.initializeLeft(left)
                      : object.initializeLeftRight(left, right);
  }

  RCP<PreconditionerFactory> inner_;
  std::shared_ptr<BuilderState> state_;
};

/// What a solver factory should use in place of `present`, which may be null.
inline RCP<PreconditionerFactory> suitedFactory(const RCP<PreconditionerFactory>& present,
                                                bool isReuseAsked,
                                                const std::shared_ptr<BuilderState>& state) {
  state->isReuseAsked = state->isReuseAsked || isReuseAsked;
  const auto inner = ReusingFactory::unwrapped(present);
  if (inner.is_null() || !ReusingFactory::isWanted(*inner, isReuseAsked)) return inner;
  if (inner != present) return present;
  return Teuchos::rcp(new ReusingFactory(inner, state));
}

}  // namespace BelosWeighted::Details::ThyraAdapter
