#pragma once

#include <Thyra_DefaultLinearOpSource.hpp>
#include <Thyra_PreconditionerFactoryBase.hpp>
#if __has_include(<Ifpack2_Preconditioner.hpp>)
#include <Ifpack2_Preconditioner.hpp>
#define BELOSWEIGHTED_SEES_IFPACK2
#endif

#include "BelosWeighted/linalg/OperatorTypes.hpp"
#include "BelosWeighted/policy/PreconditionerLag.hpp"
#include "MueLuWarnings.hpp"
#include "PreconditionerList.hpp"

namespace BelosWeighted::Details::ThyraAdapter {

using Matrix = Tpetra::CrsMatrix<Scalar>;

inline ForeignClass classOf(const PreconditionerFactory& maker) {
  return foreignClassOf(typeid(maker));
}

/// What the application has asked of a factory, apart from the matrix.
struct Recipe {
  RCP<PreconditionerFactory> maker;
  RCP<const ThyraSpace> range;
  RCP<const ThyraSpace> domain;
  Thyra::ESupportSolveUse use;
};

/// Builds and refreshes one preconditioner, in the ways that its type allows.
class SetUps {
 public:
  /// On this rank: whether it would build as the last did. Another factory of the same class may.
  bool fits(const Recipe& recipe) const {
    if (object_.is_null()) return false;
    const PreconditionerFactory& other = *recipe.maker;
    try {
      return *makersType_ == typeid(other) && recipe.use == recipe_.use &&
             holdSameValues(listOf(other), list_);
    } catch (const std::exception&) {
      return false;
    }
  }

  /// With `isNew`, nothing of earlier set-ups holds.
  void follow(const Recipe& recipe, bool isNew) {
    recipe_ = recipe;
    if (!isNew) return;
    const PreconditionerFactory& maker = *recipe.maker;
    makersType_ = &typeid(maker);
    const bool isMueLu = classOf(maker) == ForeignClass::MueLuFactory;
    object_ = Teuchos::null;
    mayRefresh_ = true;
    refreshesMueLu_ = isMueLu && !recipe.maker->getParameterList().is_null() &&
                      allowsMueLuRefresh(listOf(*recipe.maker));
  }

  /// Null after a set-up that threw.
  const RCP<Preconditioner>& preconditioner() const { return object_; }

  SetUpCost cost(double ofUser) const {
    const SetUpCost usual = SetUpCost::of(kind_, ofUser);
    return mayRefresh_ ? usual : SetUpCost{usual.build, usual.build};
  }

  /// As stock would, in the same object, so that a reuse setting in the list acts.
  void build(const RCP<const Matrix>& a) {
    const auto& maker = recipe_.maker;
    RCP<Preconditioner> object = std::exchange(object_, {});
    if (refreshesMueLu_) {  // MueLu refuses the key beside some others.
      object = maker->createPrec();
      refreshesMueLu_ = succeedsEverywhere(a->getComm(), [&] { initializeForReuse(a, *object); });
      if (!refreshesMueLu_) object = Teuchos::null;
    }
    if (object.is_null()) object = maker->createPrec();
    if (!refreshesMueLu_) initialize(a, *object);
    object_ = object;
    list_ = listOf(*maker);  // A factory may fill in defaults.
    kind_ = kind();
    mayRefresh_ = !Collective<int>(a->getComm()).any(!mayRefresh_ || !hasRefresh(*a));
  }

  /// For the matrix of the last build, with new values. If it fails, only a build may follow.
  bool refresh(const RCP<const Matrix>& a) {
    [[maybe_unused]] const WithoutMueLuWarnings quiet;
    mayRefresh_ = succeedsEverywhere(a->getComm(), [&] {
      refreshesMueLu_ ? initializeForReuse(a, *object_) : computeIfpack2();
    });
    return mayRefresh_;
  }

 private:
  using Kind = SetUpCost::Kind;

  Kind kind() const {
    if (classOf(*recipe_.maker) == ForeignClass::MueLuFactory) return Kind::Multigrid;
    if (classOf(*recipe_.maker) == ForeignClass::FROSchFactory) return Kind::Schwarz;
    const OP* op = ifpack2();
    if (!op) return Kind::Unknown;
    const ForeignClass known = foreignClassOf(typeid(*op));
    if (known == ForeignClass::Relaxation) return Kind::Relaxation;
    return known == ForeignClass::Factorization ? Kind::Factorization : Kind::Schwarz;
  }

  bool hasRefresh(const Matrix& a) const {
    const OP* op = ifpack2();
    if (!op) return refreshesMueLu_;
    if (kind_ != Kind::Schwarz) return true;
    return foreignClassOf(typeid(*op)) == ForeignClass::Schwarz &&
           allowsSchwarzRefresh(list_, a.getComm()->getSize());
  }

  void initialize(const RCP<const Matrix>& a, Preconditioner& object) const {
    const RCP<const ThyraOp> op =
        Thyra::createConstLinearOp(RCP<const OP>(a), recipe_.range, recipe_.domain);
    recipe_.maker->initializePrec(Thyra::defaultLinearOpSource(op), &object, recipe_.use);
  }

  /// With the transfer operators that the object has. The application's list stays as it is.
  void initializeForReuse(const RCP<const Matrix>& a, Preconditioner& object) const {
    const auto applications = recipe_.maker->getNonconstParameterList();
    const auto restore = [&](PreconditionerFactory* maker) {
      maker->setParameterList(applications);
    };
    const std::unique_ptr<PreconditionerFactory, decltype(restore)> scope(recipe_.maker.get(),
                                                                          restore);
    const auto ours = Teuchos::parameterList(*applications);
    ours->set("reuse: type", "RP");
    recipe_.maker->setParameterList(ours);
    initialize(a, object);
  }

#ifdef BELOSWEIGHTED_SEES_IFPACK2
  using Ifpack2Object = Ifpack2::Preconditioner<Scalar, Map::local_ordinal_type,
                                                Map::global_ordinal_type, Map::node_type>;

  const Ifpack2Object* ifpack2() const {
    if (classOf(*recipe_.maker) != ForeignClass::Ifpack2Factory) return nullptr;
    const auto* wrapper =
        dynamic_cast<const Wrapped<Thyra::TpetraLinearOp>*>(object_->getUnspecifiedPrecOp().get());
    return wrapper ? dynamic_cast<const Ifpack2Object*>(wrapper->getConstTpetraOperator().get())
                   : nullptr;
  }

  void computeIfpack2() const {
    const_cast<Ifpack2Object*>(ifpack2())->compute();
  }
#else
  const OP* ifpack2() const {
    return nullptr;
  }
  void computeIfpack2() const {
    refuse("this build cannot refresh Ifpack2.");
  }
#endif

  Recipe recipe_{};
  const std::type_info* makersType_ = nullptr;  ///< The last maker may have gone.
  Teuchos::ParameterList list_;
  RCP<Preconditioner> object_;
  Kind kind_ = Kind::Unknown;
  bool refreshesMueLu_ = false;
  bool mayRefresh_ = true;
};

}  // namespace BelosWeighted::Details::ThyraAdapter
